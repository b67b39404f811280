package utra.rx.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import utra.core.Mode;
import utra.core.SampleSource;
import utra.core.plan.PlacedCell;
import utra.rx.cell.Detection;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;
import utra.rx.front.Excerpt;
import utra.rx.front.Resolution;
import utra.rx.measure.Measurand;
import utra.rx.measure.MeasureSettings;
import utra.rx.measure.TransmitterRules;
import utra.rx.measure.modulation.SlotFrequencies;
import utra.rx.measure.recording.CarrierLock;
import utra.rx.measure.recording.Emission;
import utra.rx.measure.recording.RecordingMeter;
import utra.rx.measure.recording.RecordingSetup;
import utra.rx.modes.ModeReceivers;
import utra.rx.report.AnalysisReading;
import utra.rx.result.Figure;
import utra.rx.result.TimeSpan;
import utra.rx.search.IqOrder;
import utra.rx.search.SearchSettings;

/**
 * Measures the recording itself: a cell's transmitter, or else a bare carrier, or else all of it.
 */
final class RecordingWatch {
  /**
   * Where not every slot is wanted, a bare carrier is measured until it has lasted about a capture.
   */
  private static final double ENOUGH_SECONDS = 0.09;

  /** A cell that comes on so shortly before a capture ends may be found only in the next. */
  private static final double SURE_CELL_SECONDS = 0.02;

  /** Of a transmitter's power. What came before it and is weaker is the recorder's noise. */
  private static final double ON_SHARE = 0.25;

  private final RecordingSetup setup;

  /** What a carrier with no cell may be: one for each chip rate that is searched. */
  private final List<Emission> bareCarriers;

  private boolean swapped;
  private Optional<Emission> transmitter = Optional.empty();
  private Optional<RecordingMeter> meter = Optional.empty();
  private Subject subject = Subject.ANYTHING;
  private Optional<RecordingMeter> beforeTheCell = Optional.empty();
  private double measuredToSeconds;

  /** What the meter is of. Each gives way to those after it. */
  private enum Subject {
    ANYTHING,
    BARE_CARRIER,
    CELL
  }

  RecordingWatch(SampleSource source, SearchSettings search, MeasureSettings settings) {
    setup =
        new RecordingSetup(
            settings,
            source.centreFrequencyHz(),
            source.sampleRateHz(),
            Resolution.of(source.format()));
    swapped = search.iqOrder() == IqOrder.SWAPPED;
    Emission.Standing standing =
        search.modes().size() == 1 ? Emission.Standing.ALONE : Emission.Standing.UNKNOWN_KIND;
    Map<Double, Emission> byChipRate = new TreeMap<>();
    for (Mode mode : search.modes()) {
      TransmitterRules rules = ModeReceivers.of(mode).transmitterRules(true);
      // Rules with no slots assume less.
      if (rules.slots().isEmpty() || !byChipRate.containsKey(rules.chipRateHz())) {
        byChipRate.put(rules.chipRateHz(), new Emission(rules, List.of(), standing));
      }
    }
    bareCarriers = List.copyOf(byChipRate.values());
  }

  /** The transmitter is that of the first of the cells, with every carrier of its mode. */
  void takeCells(List<Detection> seen, List<PlacedCell> described) {
    if (transmitter.isPresent()) {
      return;
    }
    Detection main = seen.get(0);
    TransmitterRules rules = ModeReceivers.of(main.cell().identity().mode()).transmitterRules(true);
    List<Emission.Place> carriers = new ArrayList<>();
    for (Detection cell : seen) {
      if (cell.cell().identity().mode() == rules.mode()
          && carriers.stream().noneMatch(one -> isOn(cell, one.offsetHz(), rules))) {
        OptionalDouble describedHz = describedHz(cell, described);
        CarrierLock lock = new CarrierLock(setup, cell, describedHz);
        carriers.add(
            new Emission.Place(cell.offsetHz(), describedHz.isPresent(), Optional.of(lock)));
      }
    }
    boolean shared =
        seen.stream()
            .skip(1)
            .filter(cell -> isOn(cell, main.offsetHz(), rules))
            .anyMatch(
                cell -> describedHz(cell, described).isEmpty() || !carriers.get(0).described());
    transmitter =
        Optional.of(
            new Emission(
                rules, carriers, shared ? Emission.Standing.SHARED : Emission.Standing.ALONE));
    swapped = main.cell().carrier().swapped();
  }

  /** For a described signal that the search does not list. */
  void takeDescribed(Mode mode, PlacedCell cell, boolean isSwapped) {
    if (transmitter.isEmpty()) {
      TransmitterRules rules = ModeReceivers.of(mode).transmitterRules(cell.content().downlink());
      Emission.Place place = new Emission.Place(cell.offsetHz(), true, Optional.empty());
      transmitter = Optional.of(new Emission(rules, List.of(place), Emission.Standing.ALONE));
      swapped = isSwapped;
    }
  }

  /** Takes each capture, after its cells have been looked for. */
  void measure(Capture capture) {
    if (!setup.settings().isWanted()) {
      return;
    }
    Excerpt whole = excerptOf(capture);
    Excerpt fresh = whole.from(measuredToSeconds);
    if (!startsAnew(capture, whole) && fresh.length() > 0 && wantsMore()) {
      follow(capture);
      meter.ifPresentOrElse(
          one -> one.add(fresh),
          () -> meter = Optional.of(RecordingMeter.withNoCarrier(setup, fresh)));
    }
    measuredToSeconds = Math.max(measuredToSeconds, whole.secondsAt(whole.length()));
  }

  /** Gives each carrier the slots of its cell, before the readings are asked for. */
  void takeFrequencies(List<SlotFrequencies> ofCells) {
    transmitter.stream()
        .flatMap(emission -> emission.carriers().stream())
        .flatMap(carrier -> carrier.lock().stream())
        .forEach(lock -> lock.takeOwn(ofCells));
  }

  void finish(Capture last) {
    if (meter.isEmpty() && setup.settings().isWanted()) {
      meter = Optional.of(RecordingMeter.withNoCarrier(setup, excerptOf(last)));
    }
  }

  /** With what failed in a carrier that was on before its cell could be found. */
  RecordingMeter.Readings readings() {
    RecordingMeter.Readings own =
        meter.map(RecordingMeter::readings).orElse(RecordingMeter.Readings.NONE);
    Stream<Figure> earlier =
        beforeTheCell.stream()
            .flatMap(bare -> bare.readings().figures().stream())
            .filter(figure -> figure.verdict() == Figure.Verdict.FAIL)
            .map(figure -> Measurand.of("before the cell", figure));
    return new RecordingMeter.Readings(
        Stream.concat(own.figures().stream(), earlier).toList(), own.plots(), own.warnings());
  }

  /** A line for each time and each carrier that has a signal, but no cell to judge. */
  List<String> unjudged() {
    List<String> lines = new ArrayList<>();
    beforeTheCell
        .filter(any -> subject == Subject.CELL)
        .ifPresent(
            one ->
                lines.add(
                    String.format(
                        Locale.ROOT,
                        "from %.1f to %.1f ms a signal is on, but no cell is found in it",
                        1e3 * one.startSeconds(),
                        1e3 * one.endSeconds())));
    for (double hz : meter.map(RecordingMeter::bareCarriersHz).orElse(List.of())) {
      lines.add(
          String.format(Locale.ROOT, "no cell is found in the carrier at %+.1f MHz", hz / 1e6));
    }
    return lines;
  }

  /** What the readings are about, once there are any. */
  Optional<TimeSpan> span() {
    return meter.map(one -> new AnalysisReading.Times(one.startSeconds(), one.endSeconds()));
  }

  /** Whether the capture is the first to show a better subject. If so, it is measured whole. */
  private boolean startsAnew(Capture capture, Excerpt whole) {
    Subject next = transmitter.isPresent() ? Subject.CELL : Subject.BARE_CARRIER;
    if (subject == next || capture.isSilent()) {
      return false;
    }
    Optional<RecordingMeter> started =
        RecordingMeter.of(
            setup.asUsedIn(whole), whole, transmitter.map(List::of).orElse(bareCarriers));
    if (started.isPresent()) {
      if (setup.settings().takesEverySlot()) {
        double leastPower = subject == Subject.ANYTHING ? ON_SHARE * started.get().meanPower() : 0;
        Optional<RecordingMeter> earlier =
            meter
                .filter(one -> one.endSeconds() - one.startSeconds() > SURE_CELL_SECONDS)
                .filter(one -> one.meanPower() > leastPower);
        beforeTheCell = earlier.or(() -> beforeTheCell);
      }
      meter = started;
      subject = next;
      follow(capture);
    }
    return started.isPresent();
  }

  private boolean wantsMore() {
    return setup.settings().takesEverySlot()
        || (subject == Subject.BARE_CARRIER
            && setup.settings().clock().inputSeconds(measuredToSeconds)
                    - meter.orElseThrow().startSeconds()
                < ENOUGH_SECONDS);
  }

  /** Only the main carrier's clock is needed, and only to tell where its slots lie. */
  private void follow(Capture capture) {
    transmitter
        .filter(emission -> emission.rules().slots().isPresent())
        .flatMap(emission -> emission.carriers().get(0).lock())
        .ifPresent(lock -> lock.follow(capture));
  }

  private Excerpt excerptOf(Capture capture) {
    return capture.input().during(capture.main(), swapped).using(capture.main().kernels());
  }

  private static boolean isOn(Detection cell, double carrierHz, TransmitterRules rules) {
    return Math.abs(cell.offsetHz() - carrierHz) <= rules.spacingHz() / 2;
  }

  /** A cell that was recorded elsewhere is not held to its described offset. */
  private static OptionalDouble describedHz(Detection seen, List<PlacedCell> described) {
    return described.stream()
        .filter(cell -> cell.content().number() == seen.cell().identity().cell())
        .mapToDouble(PlacedCell::offsetHz)
        .filter(hz -> Math.abs(seen.offsetHz() - hz) < Carrier.RASTER_HZ / 2)
        .findFirst();
  }
}
