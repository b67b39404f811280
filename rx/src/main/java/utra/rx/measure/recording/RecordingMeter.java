package utra.rx.measure.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import utra.dsp.Decibels;
import utra.rx.channel.CellClock;
import utra.rx.front.Excerpt;
import utra.rx.measure.Measurand;
import utra.rx.measure.TransmitterRules;
import utra.rx.result.Figure;
import utra.rx.result.Plot;

/** Measures consecutive excerpts in frequency and in time, in bounded memory. */
public final class RecordingMeter {
  private static final Measurand MEAN_POWER =
      new Measurand("mean_power_dbfs", "Mean power", "dBFS");
  private static final Measurand ON_OFF =
      new Measurand("on_off_ratio_db", "Active slots over guard periods", "dB");

  private final RecordingSetup setup;
  private final Optional<Transmitter> transmitter;
  private final SpectrumSeries spectra;
  private final SpectrumPlots spectrumPlots;
  private final PowerProfile profile;
  private final Ccdf ccdf = new Ccdf();
  private double guardEnergy;
  private long guardSamples;
  private double startSeconds = Double.POSITIVE_INFINITY;
  private double endSeconds;

  /** The figures and plots of a recording. */
  public record Readings(List<Figure> figures, List<Plot> plots, List<String> warnings) {
    public static final Readings NONE = new Readings(List.of(), List.of(), List.of());

    public Readings {
      figures = List.copyOf(figures);
      plots = List.copyOf(plots);
      warnings = List.copyOf(warnings);
    }
  }

  private record Transmitter(Emission emission, Acquisition acquired, ChannelFigures channel) {
    static Transmitter of(RecordingSetup setup, Acquisition acquired) {
      Emission emission = acquired.census().emission();
      return new Transmitter(emission, acquired, new ChannelFigures(setup, emission));
    }
  }

  private RecordingMeter(RecordingSetup setup, Excerpt first, Optional<Transmitter> transmitter) {
    this.setup = setup;
    this.transmitter = transmitter;
    Periodogram periodogram = new Periodogram(first);
    spectra =
        new SpectrumSeries(
            periodogram,
            setup.clock(),
            transmitter.map(one -> one.channel.gauges()).orElse(List.of()),
            transmitter.map(one -> one.acquired.sketch()).orElse(periodogram.newSum().mean()));
    spectrumPlots = new SpectrumPlots(setup.clock(), first);
    profile =
        new PowerProfile(
            setup.clock(),
            first,
            cellClock().flatMap(any -> transmitter).flatMap(one -> one.emission.rules().slots()));
    add(first);
  }

  /** With no carrier there is no channel, and so no limit. */
  public static RecordingMeter withNoCarrier(RecordingSetup setup, Excerpt first) {
    return new RecordingMeter(setup, first, Optional.empty());
  }

  /** Of the candidate that the first excerpt bears out best; empty if it has no carrier of any. */
  public static Optional<RecordingMeter> of(
      RecordingSetup setup, Excerpt first, List<Emission> candidates) {
    return Acquisition.best(setup.clock(), first, candidates)
        .map(
            acquired ->
                new RecordingMeter(setup, first, Optional.of(Transmitter.of(setup, acquired))));
  }

  /** Takes the next excerpt, once the cells' locks have followed it. */
  public void add(Excerpt excerpt) {
    Gates.Parts parts =
        transmitter
            .map(one -> one.acquired.gates().in(excerpt, cellClock()))
            .orElse(new Gates.Parts(List.of(Span.all(excerpt)), List.of()));
    transmitter.ifPresent(one -> one.acquired.gates().pass(excerpt, parts));
    for (Span span : parts.on()) {
      spectra.add(excerpt, span);
      ccdf.add(excerpt, span);
      startSeconds =
          Math.min(startSeconds, setup.clock().inputSeconds(excerpt.secondsAt(span.from())));
      endSeconds = setup.clock().inputSeconds(excerpt.secondsAt(span.to()));
    }
    guardEnergy += parts.guards().stream().mapToDouble(span -> span.energy(excerpt)).sum();
    guardSamples += Span.samples(parts.guards());
    spectrumPlots.add(excerpt);
    profile.add(excerpt, cellClock());
  }

  /** In the input's time, where what was measured starts. */
  public double startSeconds() {
    return startSeconds;
  }

  public double endSeconds() {
    return endSeconds;
  }

  /** While it was on. */
  public double meanPower() {
    return ccdf.meanPower();
  }

  /** Where the carriers lie that hold no cell, beside one that does. */
  public List<Double> bareCarriersHz() {
    return transmitter.stream()
        .filter(one -> !one.emission.isBare())
        .flatMap(one -> one.emission.carriers().stream())
        .filter(Emission.Place::isBare)
        .map(Emission.Place::offsetHz)
        .toList();
  }

  /** Nothing may be added afterwards. */
  public Readings readings() {
    Spectrum whole = spectra.whole();
    List<Figure> figures = new ArrayList<>();
    List<Plot> plots = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    plots.add(
        SpectrumPlots.spectrum(
            whole, transmitter.map(one -> one.channel.maskTraces(whole)).orElse(List.of())));
    plots.add(spectrumPlots.spectrogram());
    plots.addAll(profile.plots());
    if (ccdf.meanPower() == 0) {
      return new Readings(figures, plots, warnings);
    }
    plots.add(ccdf.plot());
    if (transmitter.map(one -> one.emission.isBare()).orElse(true)) {
      figures.add(MEAN_POWER.notJudged(Decibels.ofPowerFloored(ccdf.meanPower()), ""));
    }
    transmitter.ifPresent(
        one -> {
          figures.addAll(one.channel.figures(spectra));
          warnings.addAll(one.acquired.census().warnings());
          warnings.addAll(one.channel.warnings(whole));
        });
    Optional<TransmitterRules> rules = transmitter.map(one -> one.emission.rules());
    figures.addAll(
        ccdf.figures(
            setup.rateHz(), rules.map(TransmitterRules::chipRateHz).orElse(setup.rateHz())));
    rules.flatMap(TransmitterRules::slots).ifPresent(slots -> figures.add(onOffRatio()));
    return new Readings(figures, plots, warnings);
  }

  private Optional<CellClock> cellClock() {
    return transmitter.flatMap(one -> one.emission.clock());
  }

  private Figure onOffRatio() {
    if (guardSamples == 0) {
      return ON_OFF.notMeasured("only a downlink tells where the guard periods lie");
    }
    double on = ccdf.meanPower();
    double off = guardEnergy / (double) guardSamples;
    double resolved = Math.max(setup.resolution().noise(), on * Decibels.LEAST_POWER);
    return ON_OFF.notJudged(
        Decibels.ofPowerFloored(on / Math.max(off, resolved)),
        // A silence in cu8 lies half a step from zero, which is three times the rounding noise.
        off < 4 * resolved
            ? "or more: " + setup.resolution().name() + " resolves no less power"
            : "");
  }
}
