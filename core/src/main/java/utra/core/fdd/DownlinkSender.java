package utra.core.fdd;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import utra.core.air.CellPowers;
import utra.core.fdd.FddSlotFormat.Use;
import utra.core.traffic.TrafficSource;

/**
 * One downlink channel from one antenna: its bits as levels (TS 25.213 5.1.1.1 to 5.1.4), on their
 * way to a spreader.
 */
final class DownlinkSender {
  /** TS 25.213 5.1: 0 is +1, 1 is -1, and DTX is 0. */
  static final float[] LEVEL_OF_BIT = {1, -1, 0};

  private final FddChannelPlan plan;

  private final List<Integer> codes;
  private final FrameBits bits;
  private final @Nullable Sttd sttd;
  private final boolean[] isData;
  private final float[] firstAntenna;
  private final float gainRe;
  private final float gainIm;

  /** By the parity of the frame, and by code. A channel with an offset needs two frames. */
  private final float[][][] levels;

  private final long[] heldFrames = {Long.MIN_VALUE, Long.MIN_VALUE};
  private CellPowers heldPowers = CellPowers.AS_PLANNED;

  /**
   * @param shared whether both antennas send it, each at half its power
   */
  DownlinkSender(FddChannelPlan plan, int antenna, boolean shared, TrafficSource traffic) {

    this.plan = plan;

    FddSlotFormat format = plan.format();
    codes = plan.description().codes();
    bits = new FrameBits(plan, traffic);
    sttd = antenna == 1 ? ((DownlinkChannel) plan.description()).secondAntenna() : null;
    isData = new boolean[format.frameBits()];
    for (int place : format.places(Use.DATA)) {
      isData[place] = true;
    }
    firstAntenna = new float[isData.length];
    levels = new float[2][codes.size()][isData.length];
    // A symbol and a chip of the scrambling code each have a power of 2.
    double amplitude = Math.sqrt(shared ? 0.5 : 1) / 2;
    gainRe = (float) (amplitude * Math.cos(Math.toRadians(plan.phaseDegrees())));
    gainIm = (float) (amplitude * Math.sin(Math.toRadians(plan.phaseDegrees())));
  }

  int sf() {
    return plan.format().sf();
  }

  /** A power that is set holds from the P-CCPCH's frame border, so also for the rest of a frame. */
  @SuppressWarnings("ReferenceEquality")
  void send(long frameCount, float gain, CellPowers powers, TreeSpreader spreader) {
    if (heldPowers != powers) {
      heldPowers = powers;
      Arrays.fill(heldFrames, Long.MIN_VALUE);
    }
    // An offset may be negative, or longer than a frame.
    int offsetChips = plan.description().offsetChips();
    long starting = frameCount - Math.floorDiv(offsetChips, Fdd.CHIPS_PER_FRAME);
    int startChip = Math.floorMod(offsetChips, Fdd.CHIPS_PER_FRAME);
    if (startChip > 0) {
      send(starting - 1, startChip - Fdd.CHIPS_PER_FRAME, gain, spreader);
    }
    send(starting, startChip, gain, spreader);
  }

  private void send(long frameCount, int startChip, float gain, TreeSpreader spreader) {
    int parity = (int) (frameCount & 1);
    if (heldFrames[parity] != frameCount) {
      modulate(frameCount, levels[parity]);
      heldFrames[parity] = frameCount;
    }
    for (int i = 0; i < codes.size(); i++) {
      spreader.add(sf(), codes.get(i), levels[parity][i], startChip, gain * gainRe, gain * gainIm);
    }
  }

  private void modulate(long frameCount, float[][] ofCodes) {
    bits.make(frameCount);
    float data = (float) Math.sqrt(plan.dataPower(frameCount, heldPowers));
    float control = (float) Math.sqrt(plan.controlPower(frameCount, heldPowers));
    for (int code = 0; code < ofCodes.length; code++) {
      float[] out = sttd == null ? ofCodes[code] : firstAntenna;
      bits.levels(code, out);
      for (int bit = 0; bit < out.length; bit++) {
        out[bit] *= isData[bit] ? data : control;
      }
      if (sttd != null) {
        sttd.encode(firstAntenna, ofCodes[code]);
      }
    }
  }
}
