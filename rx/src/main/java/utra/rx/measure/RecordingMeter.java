package utra.rx.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import utra.core.air.Checks;
import utra.dsp.Decibels;
import utra.rx.front.Excerpt;
import utra.rx.result.Figure;
import utra.rx.result.Plot;

/** Measures an excerpt in frequency and in time. */
public final class RecordingMeter {
  private static final Measurand FREQUENCY_ERROR =
      new Measurand("frequency_error_hz", "Frequency error", "Hz");
  private static final Measurand CLOCK_ERROR =
      new Measurand("clock_error_ppm", "Clock error", "ppm");
  private static final Measurand MASK = new Measurand("mask_margin_db", "Mask margin", "dB");
  private static final Measurand MEAN_POWER =
      new Measurand("mean_power_dbfs", "Mean power", "dBFS");

  /** A Hann window spreads a tone over four bins, which the mask's 30 kHz must hold. */
  private static final double WIDEST_BIN_HZ = EmissionMask.NARROW_FILTER_HZ / 4;

  private final Conditions conditions;
  private final OptionalDouble centreHz;

  /** The figures and plots of a recording. */
  public record Readings(List<Figure> figures, List<Plot> plots, List<String> warnings) {
    public static final Readings NONE = new Readings(List.of(), List.of(), List.of());

    public Readings {
      figures = List.copyOf(figures);
      plots = List.copyOf(plots);
    }
  }

  /** {@code centreHz} is the radio frequency at the centre of the input. */
  public RecordingMeter(Conditions conditions, OptionalDouble centreHz) {
    this.conditions = conditions;
    // Some programs write a frequency of zero when they do not know it.
    this.centreHz = centreHz.stream().filter(hz -> hz > 0).findAny();
  }

  /** With no cell there is no channel, and so no limit. */
  public Readings measure(Excerpt excerpt) {
    List<Span> all = List.of(Span.all(excerpt));
    List<Figure> figures = new ArrayList<>();
    List<Plot> plots = new ArrayList<>();
    plots.add(SpectrumPlots.spectrum(excerpt, spectrum(excerpt, all), Optional.empty()));
    plots.add(SpectrumPlots.spectrogram(excerpt));
    plots.add(PowerProfile.overExcerpt(excerpt));
    double power = Span.meanPower(excerpt, all);
    if (power > 0) {
      Ccdf ccdf = new Ccdf(excerpt, all);
      figures.add(MEAN_POWER.notJudged(Decibels.ofPowerFloored(power), ""));
      figures.addAll(ccdf.figures(excerpt.rateHz()));
      plots.add(ccdf.plot());
    }
    return new Readings(figures, plots, List.of());
  }

  public Readings measure(Excerpt excerpt, Emission emission) {
    TransmitterRules rules = emission.rules();
    Gates gates = Gates.of(excerpt, emission);
    ChannelFigures channel = new ChannelFigures(excerpt, spectrum(excerpt, gates.on()), emission);
    if (channel.carrierPower() == 0) {
      return measure(excerpt);
    }
    Optional<EmissionMask> mask =
        rules.maskFromDbm().isPresent()
            ? Optional.of(new EmissionMask(channel, conditions.powerDbm()))
            : Optional.empty();
    Ccdf ccdf = new Ccdf(excerpt, gates.on());

    List<Figure> figures = new ArrayList<>(errors(emission));
    figures.addAll(channel.figures());
    figures.addAll(
        mask.map(EmissionMask::figures)
            .orElse(List.of(MASK.notMeasured("no mask is known for this kind of transmitter"))));
    figures.addAll(ccdf.figures(rules.chipRateHz()));
    rules.slots().ifPresent(slots -> figures.add(PowerProfile.onOffRatio(excerpt, gates)));

    List<Plot> plots = new ArrayList<>();
    plots.add(
        SpectrumPlots.spectrum(excerpt, channel.spectrum(), mask.flatMap(EmissionMask::trace)));
    plots.add(SpectrumPlots.spectrogram(excerpt));
    if (rules.slots().isPresent() && emission.lock().isPresent()) {
      plots.addAll(
          PowerProfile.overSlots(excerpt, rules.slots().get(), emission.lock().get().clock()));
    } else {
      plots.add(PowerProfile.overExcerpt(excerpt));
    }
    plots.add(ccdf.plot());
    return new Readings(figures, plots, List.of());
  }

  private static Spectrum spectrum(Excerpt excerpt, List<Span> spans) {
    int size = 2 * Integer.highestOneBit((int) Math.ceil(excerpt.rateHz() / WIDEST_BIN_HZ) - 1);
    return new Periodogram(excerpt, size).of(spans, Integer.MAX_VALUE);
  }

  private List<Figure> errors(Emission emission) {
    if (emission.lock().isEmpty()) {
      String why = "it is measured on a downlink";
      return List.of(FREQUENCY_ERROR.notMeasured(why), CLOCK_ERROR.notMeasured(why));
    }
    Emission.Lock lock = emission.lock().get();
    return List.of(
        frequencyError(lock.frequencyErrorHz(), emission),
        lock.clockPpm().isPresent()
            ? CLOCK_ERROR.notJudged(lock.clockPpm().orElseThrow(), "")
            : CLOCK_ERROR.notMeasured("it takes two bursts or more"));
  }

  private Figure frequencyError(double errorHz, Emission emission) {
    TransmitterRules rules = emission.rules();
    if (rules.frequencyErrorPpm().isEmpty()) {
      return FREQUENCY_ERROR.notJudged(errorHz, TransmitterRules.NO_LIMIT);
    }
    if (!conditions.lockedReference()) {
      return FREQUENCY_ERROR.notJudged(
          errorHz,
          "it includes the recorder's; a verdict needs a locked reference (--locked-reference)");
    }
    if (centreHz.isEmpty()) {
      return FREQUENCY_ERROR.notJudged(errorHz, "a verdict needs the radio frequency (--freq)");
    }
    double ppm = rules.frequencyErrorPpm().orElseThrow();
    double carrierHz = centreHz.orElseThrow() + emission.carriersHz().get(0);
    return FREQUENCY_ERROR.within(
        errorHz, new Limit(ppm * carrierHz / 1e6, Checks.plain(ppm) + " ppm; " + rules.source()));
  }
}
