package utra.rx.measure.tdd;

import java.util.List;
import utra.dsp.kernel.IqBuffer;
import utra.rx.demod.tdd.Response;
import utra.rx.measure.modulation.SlotAligner;
import utra.rx.measure.modulation.SlotFrequency;

/**
 * One slot against its ideal chips.
 *
 * @param ideal the sum of the model's antennas
 * @param equalised the first antenna's ideal chips, with the error that no linear channel explains
 * @param channels the first antenna's and then the others', at the scale of the aligned chips
 * @param equalisedRatio the power of that error against the signal's
 * @param linear whether a linear channel explains more of the error than chance would
 */
record MeasuredBurst(
    ExpectedSlot slot,
    BurstModel model,
    SlotAligner.Aligned aligned,
    IqBuffer ideal,
    IqBuffer equalised,
    List<Response> channels,
    double equalisedRatio,
    boolean linear,
    SlotFrequency frequency) {
  Response channel() {
    return channels.get(0);
  }

  /** Against full scale, that of chips of unit power on one of the model's other paths. */
  double powerOf(SecondPath path) {
    int source = 1 + model.others().indexOf(path);
    return aligned.powerGain() * (linear ? channels.get(source).power() : path.gain().power());
  }

  /** From the scale of one of the model's codes to the recording's. */
  double powerGainOf(DecidedCode code) {
    for (var beam : model.beams()) {
      if (beam.codes().contains(code)) {
        return powerOf(beam.path());
      }
    }
    return powerGain();
  }

  /** From the scale of {@link #equalised} to the recording's. */
  double powerGain() {
    return aligned.powerGain() * (linear ? channel().power() : 1);
  }

  /** Whether its slot shows several beams, or is described with one. */
  boolean hasBeam() {
    return !model.beams().isEmpty()
        || slot.bursts().stream().anyMatch(one -> one.beam().isPresent());
  }
}
