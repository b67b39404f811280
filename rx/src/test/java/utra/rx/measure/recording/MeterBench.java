package utra.rx.measure.recording;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Excerpt;
import utra.rx.front.Excerpts;
import utra.rx.front.InputClock;
import utra.rx.front.Resolution;
import utra.rx.measure.Conditions;
import utra.rx.measure.MeasureSettings;
import utra.rx.modes.ModeReceivers;
import utra.rx.result.Analysis;
import utra.rx.result.BaseStationClass;
import utra.rx.result.Figure;
import utra.rx.result.Plot;

/** Runs the recording's meter on samples in memory, as a base station's of one mode. */
public record MeterBench(Mode mode, double rateHz, Conditions conditions, OptionalDouble centreHz) {
  /** What came out. */
  public record Result(List<Figure> figures, List<Plot> plots, List<String> warnings) {
    static Result of(RecordingMeter meter) {
      RecordingMeter.Readings readings = meter.readings();
      return new Result(readings.figures(), readings.plots(), readings.warnings());
    }

    public static Result of(Analysis analysis) {
      return new Result(analysis.figures(), analysis.plots(), analysis.search().warnings());
    }

    public Figure figure(String id) {
      return figures.stream()
          .filter(one -> one.id().equals(id))
          .findAny()
          .orElseThrow(() -> new AssertionError("no " + id + " in " + ids()));
    }

    public double value(String id) {
      return figure(id).value().orElseThrow(() -> new AssertionError(figure(id).toString()));
    }

    public Figure.Verdict verdict(String id) {
      return figure(id).verdict();
    }

    public List<String> ids() {
      return figures.stream().map(Figure::id).toList();
    }

    public List<Figure> failures() {
      return figures.stream().filter(one -> one.verdict() == Figure.Verdict.FAIL).toList();
    }

    public Plot plot(String id) {
      return plots.stream().filter(one -> one.id().equals(id)).findFirst().orElseThrow();
    }
  }

  MeterBench(Mode mode, double rateHz, double powerDbm) {
    this(
        mode,
        rateHz,
        new Conditions(
            false,
            OptionalDouble.of(powerDbm),
            OptionalDouble.empty(),
            BaseStationClass.WIDE_AREA,
            false),
        OptionalDouble.empty());
  }

  MeterBench at(double hz) {
    return new MeterBench(mode, rateHz, conditions, OptionalDouble.of(hz));
  }

  MeterBench with(Conditions other) {
    return new MeterBench(mode, rateHz, other, centreHz);
  }

  /** With a described carrier at the centre, and any more that the spectrum shows. */
  Result measure(IqBuffer... excerpts) {
    return measure(excerpts.length, i -> excerpts[i]);
  }

  Result measure(int count, IntFunction<IqBuffer> excerpts) {
    return run(List.of(new Emission.Place(0, true, Optional.empty())), count, excerpts)
        .orElseThrow();
  }

  /** Empty if the spectrum shows no carrier. */
  Optional<Result> measureBare(IqBuffer samples) {
    return run(List.of(), 1, i -> samples);
  }

  Result measureWithNoCarrier(IqBuffer samples) {
    return Result.of(RecordingMeter.withNoCarrier(setup(), excerpt(samples, 0)));
  }

  private Optional<Result> run(
      List<Emission.Place> carriers, int count, IntFunction<IqBuffer> excerpts) {
    IqBuffer first = excerpts.apply(0);
    Emission emission =
        new Emission(
            ModeReceivers.of(mode).transmitterRules(true), carriers, Emission.Standing.ALONE);
    Optional<RecordingMeter> meter =
        RecordingMeter.of(setup(), excerpt(first, 0), List.of(emission));
    long at = first.length();
    for (int i = 1; i < count; i++) {
      IqBuffer next = excerpts.apply(i);
      meter.orElseThrow().add(excerpt(next, at));
      at += next.length();
    }
    return meter.map(Result::of);
  }

  private Excerpt excerpt(IqBuffer samples, long at) {
    return Excerpts.of(samples, rateHz, (double) at / rateHz).using(Kernels.fastest());
  }

  private RecordingSetup setup() {
    MeasureSettings settings =
        new MeasureSettings(MeasureSettings.Extent.EVERY_SLOT, conditions, InputClock.PLAIN);
    return new RecordingSetup(settings, centreHz, rateHz, Resolution.of(SampleFormat.CF32));
  }
}
