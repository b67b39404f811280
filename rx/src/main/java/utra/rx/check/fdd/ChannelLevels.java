package utra.rx.check.fdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import utra.core.coding.CctrchEncoder;
import utra.core.coding.CodingChain;
import utra.core.fdd.ChannelProcessor;
import utra.core.fdd.FddChannelPlan;
import utra.core.fdd.FddSlotFormat;
import utra.core.fdd.Signalling;
import utra.rx.check.DescribedChannel;
import utra.rx.decode.ReceivedTfci;
import utra.rx.demod.fdd.DespreadFrame;

/** Measures the codes of one downlink channel, over the bits that it sends. */
public final class ChannelLevels {
  private final FddChannelPlan plan;
  private final boolean known;
  private final boolean hasSignature;
  private final List<CodeLevel> codes = new ArrayList<>();
  private final boolean[] isData;
  private final ChannelProcessor processor;
  private final Optional<CctrchEncoder> encoder;
  private final byte[][] data;

  /**
   * What a bit should have on each antenna, against the pilot's symbol there.
   *
   * @param perPower a squared amplitude over the power that it stands for
   */
  public record Amplitudes(double data, double control, double perPower) {}

  public ChannelLevels(FddChannelPlan plan) {
    this.plan = plan;
    known = DescribedChannel.isKnown(plan);
    plan.description().codes().forEach(code -> codes.add(new CodeLevel(plan.format().sf(), code)));
    hasSignature = plan.description().signalling().filter(Signalling::hasSignature).isPresent();
    isData = new boolean[plan.format().frameBits()];
    for (int place : plan.format().places(FddSlotFormat.Use.DATA)) {
      isData[place] = true;
    }
    processor = plan.description().processor();
    // Only the places of DTX matter, so any blocks will do.
    encoder = plan.coding().map(coding -> coding.chain().encoder((trch, frame, format, out) -> {}));
    data =
        plan.options().get(0).stream()
            .map(code -> new byte[code.dataBits()])
            .toArray(byte[][]::new);
  }

  public List<CodeLevel> codes() {
    return codes;
  }

  /** Of the bit at this place in a frame. */
  public double amplitude(int place, Amplitudes amplitudes) {
    return isData[place] ? amplitudes.data() : amplitudes.control();
  }

  /** Takes one frame of each code. */
  public void add(
      long frameCount,
      Optional<ReceivedTfci> received,
      List<DespreadFrame> frames,
      Amplitudes amplitudes) {
    OptionalInt tfci = combination(frameCount, received);
    encoder.ifPresent(
        coded -> {
          Arrays.stream(data).forEach(code -> Arrays.fill(code, CodingChain.DTX));
          tfci.ifPresent(value -> coded.encode(frameCount, value, data));
        });
    if (plan.description().dataHasSilence()) {
      plan.rawBits(frameCount, 0, data[0]);
    }
    byte[][] fields = processor.process(frameCount, 0, data);
    for (int i = 0; i < codes.size(); i++) {
      add(frames.get(i), fields[i], amplitudes, codes.get(i));
    }
  }

  /** Where nothing tells it frame by frame, only the control bits are measured. */
  private OptionalInt combination(long frameCount, Optional<ReceivedTfci> received) {
    if (received.isPresent() && received.get().isUnlisted()) {
      return OptionalInt.empty();
    }
    if (known || plan.coding().map(coding -> coding.chain().set().size()).orElse(1) == 1) {
      return OptionalInt.of(plan.tfci(frameCount));
    }
    return received.stream().mapToInt(ReceivedTfci::value).findAny();
  }

  private void add(DespreadFrame frame, byte[] bits, Amplitudes amplitudes, CodeLevel to) {
    float[] each = new float[bits.length];
    processor.levels(bits, each);
    double squares = 0;
    int sentBits = 0;
    for (int i = 0; i < bits.length; i++) {
      if (bits[i] != CodingChain.DTX) {
        float one = (float) amplitude(i, amplitudes);
        each[i] *= one;
        squares += one * one;
        sentBits += each[i] != 0 ? 1 : 0;
      }
    }
    to.add(
        hasSignature ? frame.energyAlong(each) : frame.energy(each),
        squares / amplitudes.perPower(),
        sentBits);
  }
}
