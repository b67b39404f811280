package utra.rx.measure.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import utra.core.air.Checks;
import utra.rx.front.Excerpt;
import utra.rx.measure.EmissionMask;
import utra.rx.measure.Limit;
import utra.rx.measure.TransmitterRules;
import utra.rx.result.Figure;
import utra.rx.result.Plot;

/**
 * The spectrum of the times in which a receiver found a UE on. It is a mean of powers, so the
 * strongest slots count most, as in a test at full power.
 */
public final class GatedSpectrum {
  /** From then on, one segment of each slot does. */
  private static final double DENSE_SECONDS = 0.25;

  /** That of power class 3. The mask is then in dBc throughout. */
  private static final double FULL_POWER_DBM = 24;

  private final TransmitterRules rules;
  private final Periodogram periodogram;
  private final Spectrum.Sum sum;

  public GatedSpectrum(TransmitterRules rules, Excerpt like) {
    this.rules = rules;
    periodogram = new Periodogram(like);
    sum = periodogram.newSum();
  }

  /** What the excerpt does not hold whole is left out. */
  public void add(Excerpt excerpt, double fromSeconds, double toSeconds) {
    Span span = new Span(excerpt.indexAt(fromSeconds), excerpt.indexAt(toSeconds));
    if (span.liesIn(excerpt)) {
      int most = sum.seconds() < DENSE_SECONDS ? Integer.MAX_VALUE : 1;
      periodogram.transform(excerpt, span, most, (from, bins, seconds) -> sum.add(bins, seconds));
    }
  }

  /** The flat noise beside the carrier, as a power in the channel. Empty if none was recorded. */
  public OptionalDouble floorInChannel() {
    return RecorderFloor.beside(sum.mean(), rules).stream()
        .mapToDouble(floor -> floor.density() * rules.chipRateHz())
        .findAny();
  }

  /**
   * The bandwidth, the ACLR and the mask's margins, and a plot.
   *
   * @param leakageFromDbm the power in a neighbouring channel up to which the ACLR does not apply
   */
  public RecordingMeter.Readings readings(
      RecordingSetup stated,
      double carrierHz,
      List<EmissionMask.Section> mask,
      Optional<Limit> leakageFromDbm) {
    Spectrum whole = sum.mean();
    if (whole.totalPower() == 0) {
      return RecordingMeter.Readings.NONE;
    }
    Emission emission =
        new Emission(rules, List.of(Emission.Place.at(carrierHz)), Emission.Standing.ALONE);
    MaskScale scale = MaskScale.of(stated.conditions(), emission, whole);
    RecordingSetup setup =
        (scale.stated() ? stated : stated.atPowerDbm(FULL_POWER_DBM))
            .over(RecorderFloor.beside(whole, rules));
    List<Figure> figures = new ArrayList<>();
    for (Gauge gauge : new ChannelFigures(setup, emission).gauges()) {
      Figure figure = gauge.figure(gauge.measurand(), whole, whole);
      boolean exempt =
          gauge instanceof LeakageGauge leakage
              && figure.verdict() == Figure.Verdict.FAIL
              && scale.stated()
              && leakageFromDbm
                  .filter(least -> scale.dbm(leakage.leaked(whole)) <= least.value())
                  .isPresent();
      figures.add(exempt ? tooWeak(gauge, figure, leakageFromDbm.orElseThrow()) : figure);
    }
    SortedMap<Double, Double> levels = new TreeMap<>();
    for (EmissionMask.Section section : mask) {
      String remark = scale.stated() ? "" : "as at full power, since the true one is not stated";
      MaskGauge gauge = new MaskGauge(setup, emission, MaskDemands.plain(section, remark));
      figures.add(gauge.figure(gauge.measurand(), whole, whole));
      levels.putAll(gauge.trace(whole));
    }
    if (mask.isEmpty()) {
      figures.add(ChannelFigures.NO_MASK);
    }
    List<Plot.Series> traces =
        levels.isEmpty() ? List.of() : List.of(MaskGauge.series("Mask", levels, carrierHz));
    return new RecordingMeter.Readings(
        figures,
        List.of(SpectrumPlots.spectrum(whole, traces)),
        scale.disagreement(stated.conditions()).stream().toList());
  }

  private static Figure tooWeak(Gauge gauge, Figure figure, Limit least) {
    return gauge
        .measurand()
        .notJudged(
            figure.value().orElseThrow(),
            "it applies only if over "
                + Checks.plain(least.value())
                + " dBm leaks; "
                + least.source());
  }
}
