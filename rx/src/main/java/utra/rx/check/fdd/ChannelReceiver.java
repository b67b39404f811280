package utra.rx.check.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import utra.core.fdd.DownlinkChannel;
import utra.core.fdd.FddChannelPlan;
import utra.core.fdd.FddSlotFormat;
import utra.core.fdd.FrameBits;
import utra.core.fdd.Sttd;
import utra.core.traffic.Cctrch;
import utra.dsp.kernel.Kernels;
import utra.rx.decode.DecodeSettings;
import utra.rx.demod.fdd.DespreadFrame;
import utra.rx.demod.fdd.Despreader;
import utra.rx.demod.fdd.EqualisedChips;
import utra.rx.result.ChannelReading;

/** Despreads one described channel frame by frame, measures its level, and has its bits checked. */
public final class ChannelReceiver {
  private final FddChannelPlan plan;
  private final Reference reference;
  private final Despreader despreader;
  private final Optional<Sttd> sttd;
  private final Optional<FddChannelCheck> check;
  private final FrameBits sent;
  private final boolean[] isData;
  private final List<CodeLevel> levels = new ArrayList<>();
  private long nextFrame = Long.MIN_VALUE;

  /** A CPICH, and the chips as it shows them. */
  public record Reference(FddChannelPlan pilot, EqualisedChips chips) {}

  public ChannelReceiver(
      FddChannelPlan plan,
      Reference reference,
      Despreader despreader,
      DecodeSettings settings,
      Kernels kernels) {
    this.plan = plan;
    this.reference = reference;
    this.despreader = despreader;
    DownlinkChannel channel = (DownlinkChannel) plan.description();
    boolean shared = plan.isCpich() ? reference.chips().antennas() == 2 : channel.sttd();
    sttd = shared ? Optional.of(channel.secondAntenna()) : Optional.empty();
    check =
        plan.isCpich() || plan.isPadding()
            ? Optional.empty()
            : Optional.of(new FddChannelCheck(plan, settings, kernels));
    sent = new FrameBits(plan);
    isData = new boolean[plan.format().frameBits()];
    for (int place : plan.format().places(FddSlotFormat.Use.DATA)) {
      isData[place] = true;
    }
    channel.codes().forEach(code -> levels.add(new CodeLevel(plan.format().sf(), code)));
  }

  /** Takes the frames that are now whole. The cell's chip 0 starts the frame {@code firstCount}. */
  public void receive(long firstCount) {
    EqualisedChips chips = reference.chips();
    int offsetChips = plan.description().offsetChips();
    nextFrame =
        Math.max(nextFrame, -Math.floorDiv(offsetChips - chips.firstChip(), CHIPS_PER_FRAME));
    for (; (nextFrame + 1) * CHIPS_PER_FRAME + offsetChips <= chips.endChip(); nextFrame++) {
      frame(firstCount + nextFrame, nextFrame * CHIPS_PER_FRAME + offsetChips);
    }
  }

  public FddChannelPlan plan() {
    return plan;
  }

  public Reference reference() {
    return reference;
  }

  public List<CodeLevel> levels() {
    return levels;
  }

  public Optional<ChannelReading> reading() {
    return check.map(FddChannelCheck::reading);
  }

  private void frame(long frameCount, long firstChip) {
    sent.make(frameCount);
    double pilotPower = reference.pilot().dataPower(frameCount);
    boolean steadyPilot =
        pilotPower > 0
            && (plan.description().offsetChips() == 0
                || pilotPower == reference.pilot().dataPower(frameCount + 1));
    // Squared amplitudes of a bit on one antenna are so many times the channel's powers.
    double perPower = reference.chips().antennas() / (sttd.isPresent() ? 4.0 : 2.0);
    double data = Math.sqrt(perPower * plan.dataPower(frameCount) / pilotPower);
    double control = Math.sqrt(perPower * plan.controlPower(frameCount) / pilotPower);
    float[][] soft = new float[levels.size()][];
    for (int i = 0; i < soft.length; i++) {
      CodeLevel level = levels.get(i);
      DespreadFrame frame =
          despreader.frame(reference.chips(), firstChip, plan.format().sf(), level.code(), sttd);
      soft[i] = frame.softBits(data > 0 && pilotPower > 0 ? data : 1);
      if (steadyPilot) {
        measure(frame, sent.fields(i), (float) data, (float) control, perPower, level);
      }
    }
    check.ifPresent(bits -> bits.frame(frameCount, soft));
  }

  private void measure(
      DespreadFrame frame, byte[] bits, float data, float control, double perPower, CodeLevel to) {
    float[] amplitudes = new float[bits.length];
    double power = 0;
    int sentBits = 0;
    for (int i = 0; i < bits.length; i++) {
      if (bits[i] != Cctrch.DTX) {
        amplitudes[i] = isData[i] ? data : control;
        power += amplitudes[i] * amplitudes[i] / perPower;
        sentBits += amplitudes[i] > 0 ? 1 : 0;
      }
    }
    to.add(frame.energy(amplitudes), power, sentBits);
  }
}
