package utra.rx.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import utra.core.Mode;
import utra.core.SampleSource;
import utra.core.plan.PlacedCell;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.Detection;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;
import utra.rx.front.Excerpt;
import utra.rx.front.InputClock;
import utra.rx.measure.Emission;
import utra.rx.measure.MeasureSettings;
import utra.rx.measure.RecordingMeter;
import utra.rx.measure.TransmitterRules;
import utra.rx.modes.ModeReceivers;
import utra.rx.report.AnalysisReading;
import utra.rx.report.CellReport;
import utra.rx.result.TimeSpan;
import utra.rx.search.IqOrder;
import utra.rx.search.SearchSettings;

/** Measures the recording itself, in one capture. */
final class RecordingWatch {
  private final RecordingMeter meter;
  private final InputClock clock;
  private Optional<TimeSpan> span = Optional.empty();
  private boolean due;
  private boolean swapped;
  private Optional<Emission> transmitter = Optional.empty();
  private RecordingMeter.Readings readings = RecordingMeter.Readings.NONE;

  RecordingWatch(SampleSource source, SearchSettings search, MeasureSettings settings) {
    swapped = search.iqOrder() == IqOrder.SWAPPED;
    meter = new RecordingMeter(settings.conditions(), source.centreFrequencyHz());
    clock = settings.clock();
    due = settings.isWanted();
  }

  RecordingMeter.Readings readings() {
    return readings;
  }

  /** Measures the transmitter of the first of the cells, which is the strongest. */
  void takeCells(List<Detection> seen, List<PlacedCell> described) {
    if (transmitter.isPresent()) {
      return;
    }
    Detection strongest = seen.get(0);
    CellIdentity identity = strongest.cell().identity();
    TransmitterRules rules = ModeReceivers.of(identity.mode()).transmitterRules(true);
    List<Double> carriersHz = new ArrayList<>();
    for (Detection cell : seen) {
      if (cell.cell().identity().mode() == identity.mode()
          && carriersHz.stream()
              .allMatch(hz -> Math.abs(hz - cell.offsetHz()) > rules.spacingHz() / 2)) {
        carriersHz.add(cell.offsetHz());
      }
    }
    double errorHz =
        described.stream()
            .filter(cell -> cell.content().number() == identity.cell())
            .mapToDouble(cell -> strongest.offsetHz() - cell.offsetHz())
            .filter(hz -> Math.abs(hz) < Carrier.RASTER_HZ / 2)
            .findFirst()
            .orElse(fromNominalHz(strongest));
    Emission.Lock lock =
        new Emission.Lock(
            strongest.measurement().clock(), errorHz, CellReport.of(strongest).clockPpm());
    transmitter = Optional.of(new Emission(rules, carriersHz, Optional.of(lock)));
    swapped = strongest.cell().carrier().swapped();
  }

  /** Off the centre, a cell may be held on a nominal carrier beside its own. */
  private static double fromNominalHz(Detection cell) {
    double offsetHz = cell.measurement().clock().offsetHz();
    return cell.cell().carrier().centreHz() == 0
        ? offsetHz
        : Math.IEEEremainder(offsetHz, Carrier.RASTER_HZ / 2);
  }

  /** For a described signal that the search does not list. */
  void takeDescribed(Mode mode, PlacedCell cell, boolean isSwapped) {
    if (transmitter.isEmpty()) {
      TransmitterRules rules = ModeReceivers.of(mode).transmitterRules(false);
      transmitter = Optional.of(new Emission(rules, List.of(cell.offsetHz()), Optional.empty()));
      swapped = isSwapped;
    }
  }

  /** Takes each capture, after its cells have been looked for. */
  void measure(Capture capture) {
    transmitter.ifPresent(
        emission -> measure(capture, excerpt -> meter.measure(excerpt, emission)));
  }

  void finish(Capture last) {
    measure(last, meter::measure);
  }

  /** What the readings are about, once there are any. */
  Optional<TimeSpan> span() {
    return span;
  }

  private void measure(Capture capture, Function<Excerpt, RecordingMeter.Readings> how) {
    if (due) {
      due = false;
      Excerpt excerpt = capture.input().during(capture.main(), swapped);
      readings = how.apply(excerpt);
      span =
          Optional.of(
              new AnalysisReading.Times(
                  clock.inputSeconds(excerpt.startSeconds()),
                  clock.inputSeconds(excerpt.secondsAt(excerpt.length()))));
    }
  }
}
