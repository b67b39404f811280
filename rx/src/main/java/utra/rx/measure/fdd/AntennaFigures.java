package utra.rx.measure.fdd;

import java.util.List;
import utra.core.fdd.Fdd;
import utra.dsp.Decibels;
import utra.rx.channel.ComplexGain;
import utra.rx.measure.Measurand;
import utra.rx.result.Figure;

/** What can be told apart of two antennas whose sum is recorded. Their errors cannot. */
final class AntennaFigures {
  private static final Measurand POWER = new Measurand("power_dbfs", "Power", "dBFS");
  private static final Measurand GAIN = new Measurand("cpich_db", "P-CPICH power", "dB");
  private static final Measurand PHASE = new Measurand("phase_deg", "P-CPICH phase", "deg");
  private static final Measurand TIME_ALIGNMENT =
      new Measurand("time_alignment_error_ns", "Time alignment error", "ns");
  private static final String AGAINST_FIRST = "against antenna 1, with the cables and the combiner";

  private long slots;
  private double firstPower;
  private double secondPower;
  private double powerGain;
  private ComplexGain gain = ComplexGain.ZERO;
  private double delayChips;

  void add(FittedSlot.Antennas slot) {
    slots++;
    firstPower += slot.firstPower();
    secondPower += slot.secondPower();
    powerGain += slot.gain().power();
    gain = gain.plus(slot.gain());
    delayChips += slot.delayChips();
  }

  /** Each antenna has an IQ modulator of its own, and the sum shows neither's faults alone. */
  static Figure unlessOfOneModulator(Figure figure) {
    return figure.id().startsWith("iq_")
        ? new Measurand(figure.id(), figure.title(), figure.unit())
            .notMeasured("the recording holds both antennas; record one alone")
        : figure;
  }

  List<Figure> figures() {
    double delayNs = 1e9 * delayChips / (double) slots / Fdd.CHIP_RATE_HZ;
    return List.of(
        Measurand.of("antenna 1", POWER.notJudged(meanDb(firstPower), "")),
        Measurand.of("antenna 2", POWER.notJudged(meanDb(secondPower), "")),
        Measurand.of("antenna 2", GAIN.notJudged(meanDb(powerGain), AGAINST_FIRST)),
        Measurand.of("antenna 2", PHASE.notJudged(Math.toDegrees(gain.radians()), AGAINST_FIRST)),
        Measurand.of("antenna 2", TIME_ALIGNMENT.notJudged(delayNs, AGAINST_FIRST)));
  }

  private double meanDb(double sum) {
    return Decibels.ofPower(Math.max(sum / (double) slots, Float.MIN_NORMAL));
  }
}
