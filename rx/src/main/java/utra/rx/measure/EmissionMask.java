package utra.rx.measure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import utra.core.air.Checks;
import utra.dsp.Decibels;
import utra.rx.result.Figure;
import utra.rx.result.Plot;

/** The spectrum emission mask of a 3.84 Mcps base station (TS 25.104 and TS 25.105). */
final class EmissionMask {
  static final double NARROW_FILTER_HZ = 30e3;

  private static final double WIDE_FILTER_HZ = 1e6;
  private static final double ASSUMED_DBM = 43;
  private static final List<Part> PARTS =
      List.of(
          new Part("near", 2.515e6, 4e6, NARROW_FILTER_HZ),
          new Part("middle", 4e6, 8e6, WIDE_FILTER_HZ),
          new Part("far", 8e6, 12.5e6, WIDE_FILTER_HZ));

  private final ChannelFigures channel;
  private final double carrierHz;
  private final boolean powerStated;
  private final double powerDbm;

  /** What to add to a level in dBm to have it in dBFS. */
  private final double toDbfs;

  /** The offsets are those of the filter's centre. */
  private record Part(String name, double fromHz, double toHz, double filterHz) {
    /** The last is just short of the end, which belongs to the next part. */
    double[] offsetsHz(double stepHz) {
      int steps = (int) Math.ceil((toHz - fromHz) / stepHz);
      return IntStream.rangeClosed(0, steps)
          .mapToDouble(i -> fromHz + (toHz - 1 - fromHz) * i / steps)
          .toArray();
    }
  }

  EmissionMask(ChannelFigures channel, OptionalDouble statedDbm) {
    this.channel = channel;
    carrierHz = channel.emission().carriersHz().get(0);
    powerStated = statedDbm.isPresent();
    powerDbm = statedDbm.orElse(ASSUMED_DBM);
    toDbfs = Decibels.ofPowerFloored(channel.carrierPower()) - powerDbm;
  }

  /** Each of the table's rows follows the power between two bounds, and is fixed outside them. */
  static double limitDbm(double offsetHz, double powerDbm) {
    if (offsetHz >= 8e6) {
      return Math.max(31, Math.min(43, powerDbm)) - 56;
    }
    double bounded = Math.max(31, Math.min(39, powerDbm));
    if (offsetHz >= 4e6) {
      return bounded - 52;
    }
    return bounded - 53 - 15 * Math.max(0, Math.min(0.8, offsetHz / 1e6 - 2.715));
  }

  List<Figure> figures() {
    return PARTS.stream().map(this::margin).toList();
  }

  /** In dBFS in 30 kHz, against MHz from the centre of the input. None for a cut carrier. */
  Optional<Plot.Series> trace() {
    return channel.cutOff(carrierHz).isPresent() ? Optional.empty() : Optional.of(limits());
  }

  private Plot.Series limits() {
    List<double[]> points = new ArrayList<>();
    for (int side : new int[] {-1, 1}) {
      for (Part part : PARTS) {
        for (double offsetHz : part.offsetsHz(50e3)) {
          double hz = carrierHz + side * offsetHz;
          if (channel.spectrum().holds(hz, 0)) {
            double narrowing = Decibels.ofPowerFloored(NARROW_FILTER_HZ / part.filterHz);
            points.add(new double[] {hz / 1e6, limitDbm(offsetHz, powerDbm) + toDbfs + narrowing});
          }
        }
      }
    }
    points.add(new double[] {carrierHz / 1e6, Double.NaN});
    points.sort(Comparator.comparingDouble(point -> point[0]));
    return Chart.Trace.limit(
        "Mask at " + (powerStated ? "" : "an assumed ") + Checks.plain(powerDbm) + " dBm",
        points.stream().mapToDouble(point -> point[0]).toArray(),
        points.stream().mapToDouble(point -> point[1]).toArray());
  }

  /** The least distance under the mask, on either side. */
  private Figure margin(Part part) {
    Spectrum spectrum = channel.spectrum();
    Measurand margin =
        new Measurand(
            "mask_" + part.name + "_margin_db",
            "Mask margin, "
                + Checks.plain(part.fromHz / 1e6)
                + " to "
                + Checks.plain(part.toHz / 1e6)
                + " MHz",
            "dB");
    if (channel.cutOff(carrierHz).isPresent()) {
      return margin.notMeasured(channel.cutOff(carrierHz).orElseThrow());
    }
    double leastDb = Double.POSITIVE_INFINITY;
    boolean surelyOver = false;
    for (double offsetHz : part.offsetsHz(spectrum.binHz() / 2)) {
      double allowed = Decibels.toPower(limitDbm(offsetHz, powerDbm) + toDbfs);
      for (double hz : new double[] {carrierHz - offsetHz, carrierHz + offsetHz}) {
        if (spectrum.holds(hz, part.filterHz)) {
          double power = spectrum.bandPower(hz, part.filterHz);
          leastDb = Math.min(leastDb, -Decibels.ofPowerFloored(power / allowed));
          surelyOver |= power > allowed && !channel.roundingExplains(power, allowed, part.filterHz);
        }
      }
    }
    double furthestHz = Math.abs(carrierHz) + part.toHz;
    String wider = ChannelFigures.needsRate(furthestHz, part.filterHz);
    if (Double.isInfinite(leastDb)) {
      return margin.notMeasured(wider);
    }
    if (leastDb < 0 && !surelyOver) {
      return margin.notMeasured(channel.blameFormat());
    }
    if (!powerStated) {
      return margin.notJudged(
          leastDb, "as if the power were 43 dBm; a verdict needs the true one (--power)");
    }
    TransmitterRules rules = channel.emission().rules();
    if (powerDbm < rules.maskFromDbm().orElseThrow()) {
      return margin.notJudged(
          leastDb, "against the mask of tdd384; this mode's is not known at that power");
    }
    return surelyOver || spectrum.holds(furthestHz, part.filterHz)
        ? margin.atLeast(leastDb, new Limit(0, rules.source()))
        : margin.notJudged(leastDb, "of the offsets that were recorded; for a verdict " + wider);
  }
}
