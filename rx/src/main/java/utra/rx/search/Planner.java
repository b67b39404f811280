package utra.rx.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import utra.core.Mode;
import utra.core.modes.AirInterfaces;
import utra.dsp.Decibels;
import utra.rx.cell.Detection;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;
import utra.rx.search.Hypothesis.Method;
import utra.rx.search.Hypothesis.Offsets;

/** Turns the settings and one capture's spectrum into hypotheses, {@link SearchStage} by stage. */
final class Planner {
  /** The spectrum places a carrier to within 400 kHz, even through echoes. */
  private static final int NOMINALS_BESIDE = 4;

  /** An image lies 10 dB or more under its cell, whose pilot is 2 dB or more under the whole. */
  private static final double LOUDEST_IMAGE_EC_IO = Decibels.toPower(-12);

  private final Map<Mode, SearchSteps> steps;
  private final SearchSettings settings;
  private final Capture capture;
  private final List<Carrier> known;
  private final List<Boolean> orders;
  private final Raster channels;

  private final Map<Double, List<Double>> placesHz = new HashMap<>();

  /** {@code known} are the carriers that held cells before. */
  Planner(
      Map<Mode, SearchSteps> steps, SearchSettings settings, Capture capture, List<Carrier> known) {
    this.steps = steps;
    this.settings = settings;
    this.capture = capture;
    this.known = known;
    orders = known.isEmpty() ? settings.iqOrder().toTry() : List.of(known.get(0).swapped());
    channels = Raster.ofChannels(settings.carrierHz());
  }

  List<Hypothesis> of(SearchStage stage, List<Detection> found) {
    List<Boolean> tried =
        switch (stage.order) {
          case FIRST -> orders.subList(0, 1);
          case SECOND -> orders.subList(1, orders.size());
          case BOTH -> orders;
        };
    // Between two nominal carriers, a cell is up to half a step from either.
    double reachHz =
        stage.where == SearchStage.Where.CENTRE
            ? settings.maxOffsetHz()
            : Math.max(settings.maxOffsetHz(), channels.halved().stepHz() / 2);
    // Modes of one chip rate share their carriers. The narrowest cost least, and go first.
    return steps.keySet().stream()
        .map(mode -> AirInterfaces.of(mode).chipRateHz())
        .distinct()
        .sorted()
        .flatMap(chipRateHz -> carriers(stage, chipRateHz, tried, found))
        .flatMap(carrier -> on(carrier, stage.methods, stage.offsets(), reachHz))
        .toList();
  }

  /**
   * What a carrier's cells lead to. Cancelling them may uncover others, which are looked for with
   * every means near them, and with cheap ones afar. And the strongest may be an image.
   */
  List<Hypothesis> after(CellScan scan, Scope scope) {
    if (scan.count() == 0) {
      return List.of();
    }
    Detection cell = scan.detections().get(0);
    Carrier carrier = cell.cell().carrier();
    Mode mode = cell.cell().identity().mode();
    double reachHz =
        Math.max(settings.maxOffsetHz(), Math.abs(cell.offsetHz() - carrier.centreHz()));
    List<Hypothesis> next = new ArrayList<>();
    if (settings.cell().isEmpty()) {
      on(carrier, List.of(Method.SYNC), Offsets.NEAR, reachHz)
          .sorted(Comparator.comparing(one -> one.mode() != mode))
          .forEach(next::add);
      if (scope != Scope.KNOWN) {
        List<Method> afar = List.of(Method.BEACON, settings.deep() ? Method.SYNC : Method.STRONG);
        on(carrier, afar, Offsets.LIKELY, reachHz).forEach(next::add);
      }
    }
    if (orders.size() > 1 && mayBeAnImage(cell)) {
      Method method = settings.cell().isEmpty() ? Method.STRONG : Method.PILOTS;
      next.add(new Hypothesis(mode, carrier.image(), method, Offsets.LIKELY, reachHz));
    }
    return next;
  }

  List<Hypothesis> atOtherOffsetsOfKnown() {
    return known.stream()
        .flatMap(one -> on(one, SearchStage.OTHER.methods, Offsets.OTHER, settings.maxOffsetHz()))
        .toList();
  }

  boolean isMirrored(Hypothesis hypothesis) {
    return hypothesis.carrier().swapped() != orders.get(0);
  }

  /** Whether the user or an earlier dwell pointed to the carrier, in this order of I and Q. */
  boolean isNamed(Carrier carrier) {
    return known.contains(carrier) || carrier.equals(carrier.centred(orders.get(0)));
  }

  /** A method that needs no tuning may find a cell of the next channel. */
  boolean isAskedFor(Detection cell) {
    double slackHz = settings.maxOffsetHz() + channels.stepHz() / 2;
    return Math.abs(cell.offsetHz()) <= reachHz(cell.cell().carrier().chipRateHz()) + slackHz;
  }

  private boolean mayBeAnImage(Detection cell) {
    Carrier carrier = cell.cell().carrier();
    double hz = carrier.recordedHz(0);
    double rateHz = carrier.chipRateHz();
    double mirroredOverOwn =
        hz == 0 ? 1 : capture.spectrum().power(-hz, rateHz) / capture.spectrum().power(hz, rateHz);
    return cell.measurement().rscp()
        < LOUDEST_IMAGE_EC_IO * cell.measurement().io() * mirroredOverOwn;
  }

  private Stream<Hypothesis> on(
      Carrier carrier, List<Method> methods, Offsets offsets, double reachHz) {
    return methods.stream()
        .flatMap(
            method ->
                modesAt(carrier.chipRateHz())
                    .filter(mode -> stepsOf(mode).methods().contains(method))
                    .filter(mode -> offsets != Offsets.OTHER || stepsOf(mode).hasOtherOffsets())
                    .map(mode -> new Hypothesis(mode, carrier, method, offsets, reachHz)));
  }

  private Stream<Carrier> carriers(
      SearchStage stage, double chipRateHz, List<Boolean> tried, List<Detection> found) {
    Raster nominal = channels.halved();
    Predicate<Double> unexplained =
        hz -> found.stream().noneMatch(cell -> cell.overlaps(chipRateHz, hz));
    Stream<Double> recordedHz =
        switch (stage.where) {
          case KNOWN ->
              known.stream()
                  .filter(one -> one.chipRateHz() == chipRateHz)
                  .map(one -> one.recordedHz(0));
          case CENTRE -> Stream.of(0.0);
          case PLACES -> places(stage, chipRateHz, found).map(nominal::nearestHz);
          case BESIDE_PLACES ->
              places(stage, chipRateHz, found)
                  .filter(unexplained)
                  .flatMap(hz -> nominal.aroundHz(hz, NOMINALS_BESIDE).stream());
          case CHANNELS ->
              places(stage, chipRateHz, found)
                  .filter(unexplained)
                  .flatMap(hz -> Stream.of(channels.nearestHz(hz), nominal.nearestHz(hz)))
                  .filter(hz -> hz != 0);
        };
    return recordedHz
        .filter(hz -> stage.where == SearchStage.Where.KNOWN || Math.abs(hz) <= reachHz(chipRateHz))
        .flatMap(hz -> tried.stream().map(swapped -> Carrier.recordedAt(chipRateHz, hz, swapped)))
        .distinct();
  }

  private Stream<Double> places(SearchStage stage, double chipRateHz, List<Detection> found) {
    if (found.stream().anyMatch(cell -> leavesNoPlace(cell, chipRateHz))) {
      return Stream.empty();
    }
    SearchSteps any = stepsOf(modesAt(chipRateHz).findFirst().orElseThrow());
    return placesHz
        .computeIfAbsent(chipRateHz, rate -> any.placesHz(capture, reachHz(rate)))
        .stream()
        .filter(hz -> capture.spectrum().share(hz, chipRateHz) >= stage.leastShare());
  }

  /** A cell rules out the carriers of its chip rate that it overlaps, and those may be all. */
  private boolean leavesNoPlace(Detection cell, double chipRateHz) {
    double reachHz = reachHz(chipRateHz);
    return cell.cell().carrier().chipRateHz() == chipRateHz
        && cell.overlaps(chipRateHz, -reachHz)
        && cell.overlaps(chipRateHz, reachHz);
  }

  /** The band's edge may cut off a quarter. On a channel, only narrow carriers lie apart. */
  private double reachHz(double chipRateHz) {
    double inBandHz = capture.input().rateHz() / 2 - chipRateHz / 4 + channels.stepHz() / 2;
    boolean narrow = modesAt(chipRateHz).anyMatch(mode -> AirInterfaces.of(mode).isNarrowband());
    return narrow || Double.isInfinite(settings.carriersWithinHz())
        ? Math.min(settings.carriersWithinHz(), inBandHz)
        : 0;
  }

  private Stream<Mode> modesAt(double chipRateHz) {
    return steps.keySet().stream()
        .filter(mode -> AirInterfaces.of(mode).chipRateHz() == chipRateHz);
  }

  SearchSteps stepsOf(Mode mode) {
    return Objects.requireNonNull(steps.get(mode));
  }
}
