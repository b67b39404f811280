package utra.core.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import utra.core.air.CellPowers;
import utra.core.coding.PhysicalCapacity;
import utra.core.traffic.TrafficSource;
import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** Puts a PRACH's preambles and message in their access slots (TS 25.213 4.2.2). */
final class PrachSender implements UplinkChips {
  private final FddChannelPlan plan;
  private final FddPrach prach;
  private final PreambleRamp ramp;
  private final IqBuffer[] preambles;
  private final FrameBits bits;
  private final IqBuffer scrambling;
  private final int controlCode;
  private final int messageFrames;
  private final long messageFrame;

  /** Against the first preamble. */
  private final double controlPower;

  private final double dataPower;

  /** The message's frame that was made last, for a first preamble of power 1. */
  private final IqBuffer own = new IqBuffer(CHIPS_PER_FRAME);

  private long heldFrame = Long.MIN_VALUE;

  PrachSender(FddChannelPlan plan, FddPrach prach, TrafficSource traffic) {
    this.plan = plan;
    this.prach = prach;
    ramp = prach.ramp();
    Map<Integer, IqBuffer> bySignature = new HashMap<>();
    preambles =
        IntStream.range(0, ramp.count())
            .mapToObj(ramp::signature)
            .map(
                one ->
                    bySignature.computeIfAbsent(
                        one, s -> Preambles.chips(prach.scramblingCode(), s)))
            .toArray(IqBuffer[]::new);
    bits = new FrameBits(plan, traffic);
    scrambling = Preambles.messageScrambling(prach.scramblingCode());
    controlCode = prach.codes().get(0);
    messageFrames = plan.frames().length();
    messageFrame = prach.messageFrame();
    PrachMessage.Gains gains =
        prach.message().map(PrachMessage::gains).orElse(PrachMessage.Gains.USUAL);
    controlPower = Decibels.toPower(ramp.gainDb(ramp.count() - 1) + gains.offsetDb());
    dataPower = controlPower * gains.dataOverControl();
  }

  /** An attempt is no longer than its period, so at most two reach into a frame. */
  @Override
  public void addTo(long frameCount, float gain, CellPowers powers, IqBuffer chips) {
    double amplitude = gain * Math.sqrt(plan.dataPower(frameCount, powers));
    long periodChips = (long) prach.periodFrames() * CHIPS_PER_FRAME;
    long frameStart = frameCount * CHIPS_PER_FRAME - prach.offsetChips();
    long latest = Math.floorDiv(frameStart + CHIPS_PER_FRAME - 1 - ramp.startChip(0), periodChips);
    for (long attempt = latest - 1; attempt <= latest; attempt++) {
      long periodStart = attempt * periodChips - frameStart;
      for (int n = 0; n < preambles.length; n++) {
        double ramped = amplitude * Decibels.toAmplitude(ramp.gainDb(n));
        add(preambles[n], periodStart + ramp.startChip(n), ramped, chips);
      }
      for (int n = 0; n < messageFrames; n++) {
        long start = periodStart + ramp.messageChip() + (long) n * CHIPS_PER_FRAME;
        if (Math.abs(start) < CHIPS_PER_FRAME) {
          modulate(attempt * prach.periodFrames() + messageFrame + n);
          add(own, start, amplitude, chips);
        }
      }
    }
  }

  /** Adds what lies in the frame of a burst that starts at this chip of it. */
  private static void add(IqBuffer burst, long start, double amplitude, IqBuffer chips) {
    long from = Math.max(0, start);
    long count = Math.min(CHIPS_PER_FRAME, start + burst.length()) - from;
    if (count > 0) {
      int skipped = (int) (from - start);
      Kernels kernels = Kernels.scalar();
      kernels.addScaled(burst.re, skipped, (float) amplitude, chips.re, (int) from, (int) count);
      kernels.addScaled(burst.im, skipped, (float) amplitude, chips.im, (int) from, (int) count);
    }
  }

  /** The data part is in I, and the control part in Q. */
  private void modulate(long frameCount) {
    if (heldFrame == frameCount) {
      return;
    }
    heldFrame = frameCount;
    bits.make(frameCount);
    own.clear();
    UplinkSender.spread(bits.fields(0), plan.format().sf(), controlCode, controlPower, own.im);
    if (!bits.codes().isEmpty()) {
      PhysicalCapacity data = bits.codes().get(0);
      UplinkSender.spread(bits.data(0), data.sf(), data.code(), dataPower, own.re);
    }
    Kernels.scalar().multiply(own, 0, scrambling, 0, own, 0, CHIPS_PER_FRAME);
  }
}
