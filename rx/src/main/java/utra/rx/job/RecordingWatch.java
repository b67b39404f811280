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
import utra.rx.channel.CellClock;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;
import utra.rx.front.Excerpt;
import utra.rx.measure.Emission;
import utra.rx.measure.MeasureSettings;
import utra.rx.measure.RecordingMeter;
import utra.rx.measure.TransmitterRules;
import utra.rx.modes.ModeReceivers;
import utra.rx.report.CellReport;

/** Measures the recording itself, in one capture. */
final class RecordingWatch {
  private final RecordingMeter meter;
  private boolean due;
  private RecordingMeter.Readings readings = RecordingMeter.Readings.NONE;

  RecordingWatch(SampleSource source, MeasureSettings settings) {
    meter = new RecordingMeter(settings.conditions(), source.centreFrequencyHz());
    due = settings.isWanted();
  }

  RecordingMeter.Readings readings() {
    return readings;
  }

  /** Measures the transmitter of the first of the cells, which is the strongest. */
  void measureDownlink(Capture capture, List<Detection> seen, List<PlacedCell> described) {
    if (!due) {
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
    CellClock clock = strongest.measurement().clock();
    double errorHz =
        described.stream()
            .filter(cell -> cell.content().number() == identity.cell())
            .mapToDouble(cell -> strongest.offsetHz() - cell.offsetHz())
            .filter(hz -> Math.abs(hz) < Carrier.RASTER_HZ / 2)
            .findFirst()
            .orElse(fromNominalHz(strongest));
    Emission.Lock lock = new Emission.Lock(clock, errorHz, CellReport.of(strongest).clockPpm());
    Emission emission = new Emission(rules, carriersHz, Optional.of(lock));
    measure(
        capture, strongest.cell().carrier().swapped(), excerpt -> meter.measure(excerpt, emission));
  }

  /** Off the centre, a cell may be held on a nominal carrier beside its own. */
  private static double fromNominalHz(Detection cell) {
    double offsetHz = cell.measurement().clock().offsetHz();
    return cell.cell().carrier().centreHz() == 0
        ? offsetHz
        : Math.IEEEremainder(offsetHz, Carrier.RASTER_HZ / 2);
  }

  void measureUplink(Capture capture, Mode mode, double carrierHz, boolean swapped) {
    Emission emission =
        new Emission(
            ModeReceivers.of(mode).transmitterRules(false), List.of(carrierHz), Optional.empty());
    measure(capture, swapped, excerpt -> meter.measure(excerpt, emission));
  }

  void measureWithNoCell(Capture capture, boolean swapped) {
    measure(capture, swapped, meter::measure);
  }

  private void measure(
      Capture capture, boolean swapped, Function<Excerpt, RecordingMeter.Readings> how) {
    if (due) {
      due = false;
      readings = how.apply(capture.input().during(capture.main(), swapped));
    }
  }
}
