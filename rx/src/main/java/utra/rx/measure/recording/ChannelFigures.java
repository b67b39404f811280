package utra.rx.measure.recording;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import utra.core.air.Checks;
import utra.rx.measure.EmissionMask;
import utra.rx.measure.Measurand;
import utra.rx.result.Figure;
import utra.rx.result.Plot;

/** What the spectrum says of a transmitter: its carriers, their width, and what leaks from them. */
final class ChannelFigures {
  static final Figure NO_MASK =
      new Measurand("mask_margin_db", "Mask margin", "dB")
          .notMeasured("no mask is known for this kind of transmitter");
  private static final String UNKNOWN_KIND =
      "with no cell, the kind of transmitter is unknown; --mode judges it as a base station";

  private final RecordingSetup setup;
  private final Emission emission;
  private final List<MaskGauge> masks;

  ChannelFigures(RecordingSetup setup, Emission emission) {
    this.setup = setup;
    this.emission = emission;
    masks =
        emission.rules().limits().mask().stream()
            .flatMap(mask -> MaskDemands.of(setup, emission, mask).stream())
            .map(demand -> new MaskGauge(setup, emission, demand))
            .toList();
  }

  List<Gauge> gauges() {
    List<Gauge> gauges = new ArrayList<>(List.of(new BandwidthGauge(setup, emission)));
    for (int neighbour = 1; neighbour <= 2; neighbour++) {
      gauges.add(new LeakageGauge(setup, emission, -1, neighbour));
      gauges.add(new LeakageGauge(setup, emission, 1, neighbour));
    }
    gauges.addAll(masks);
    return gauges;
  }

  /** The series is of {@link #gauges}. */
  List<Figure> figures(SpectrumSeries series) {
    List<Figure> figures =
        new ArrayList<>(new CarrierFigures(setup, emission, series.whole()).figures());
    boolean judged = emission.standing() != Emission.Standing.UNKNOWN_KIND;
    series.figures().forEach(figure -> figures.add(judged ? figure : withoutVerdict(figure)));
    if (masks.isEmpty()) {
      figures.add(NO_MASK);
    }
    return figures;
  }

  List<String> warnings(Spectrum whole) {
    return Stream.of(
            new CarrierFigures(setup, emission, whole).offChannel(),
            MaskScale.of(setup.conditions(), emission, whole).disagreement(setup.conditions()))
        .flatMap(Optional::stream)
        .toList();
  }

  /** A trace for the mask, and one for a second mask that applies. */
  List<Plot.Series> maskTraces(Spectrum whole) {
    MaskScale scale = MaskScale.of(setup.conditions(), emission, whole);
    String name =
        "Mask at "
            + (scale.stated() ? "" : "an assumed ")
            + Checks.plain(Math.rint(10 * scale.powerDbm()) / 10)
            + " dBm";
    Map<String, SortedMap<Double, Double>> traces = new LinkedHashMap<>();
    Collection<EmissionMask.Section> seconds =
        emission.rules().limits().mask().map(mask -> mask.byBand().values()).orElse(List.of());
    for (MaskGauge mask : masks) {
      boolean second = seconds.stream().anyMatch(one -> one.id().equals(mask.measurand().id()));
      traces
          .computeIfAbsent(second ? "The band's mask" : name, any -> new TreeMap<>())
          .putAll(mask.trace(whole));
    }
    traces.values().removeIf(Map::isEmpty);
    return traces.entrySet().stream()
        .map(
            trace -> MaskGauge.series(trace.getKey(), trace.getValue(), emission.main().offsetHz()))
        .toList();
  }

  private static Figure withoutVerdict(Figure figure) {
    if (figure.value().isEmpty()) {
      return figure;
    }
    String note = figure.limit().isPresent() ? UNKNOWN_KIND : UNKNOWN_KIND + "; " + figure.note();
    return Measurand.withoutVerdict(figure, note);
  }
}
