package utra.rx.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import utra.dsp.Decibels;
import utra.dsp.kernel.Kernels;
import utra.rx.cell.Detection;
import utra.rx.cell.HeldCell;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;
import utra.rx.front.Window;

/**
 * Searches a capture's 3.84 Mcps carriers. One survey at a time is open in each order of I and Q.
 */
final class WideFinder {
  /** An image lies 10 dB or more under its cell, whose pilot is 2 dB or more under the whole. */
  private static final double LOUDEST_IMAGE_EC_IO = Decibels.toPower(-12);

  /** The spectrum places a carrier to within two steps of the raster, even through echoes. */
  private static final double PLACE_DOUBT_HZ = 2.5 * Carrier.RASTER_HZ;

  /** What 20 ppm to either side span at 2 GHz. */
  private static final double OFF_RASTER_STEP_HZ = 80e3;

  /** So many of the spectrum's carriers get more than a first look. */
  private static final int THOROUGH_CARRIERS = 2;

  private final Supplier<WindowFinder> newFinder;
  private final Map<Boolean, WindowFinder> bySwapped = new HashMap<>();
  private final SearchSettings settings;
  private final Evidence evidence;
  private final Kernels kernels;

  WideFinder(
      List<ModeReceiver> receivers, SearchSettings settings, Evidence evidence, Kernels kernels) {
    this.settings = settings;
    this.evidence = evidence;
    this.kernels = kernels;
    newFinder = () -> new WindowFinder(receivers, settings, evidence, kernels);
  }

  /**
   * Measures the carrier's held cells, or failing them takes a first look. Empty for a silent
   * window.
   *
   * @param orItsImage whether to go over to the carrier's image, if the cell turns out to be there
   */
  Optional<CellScan> begin(
      Capture capture, Carrier carrier, List<HeldCell> held, boolean orItsImage) {
    WindowFinder finder = finder(carrier);
    CellScan survey = finder.open(capture.window(carrier, kernels)).orElse(null);
    if (survey == null) {
      return Optional.empty();
    }
    held.stream().filter(cell -> cell.carrier().equals(carrier)).forEach(survey::admit);
    // The PSC is its own mirror image. So a peak that no strong cell explains hints at a swap.
    if (survey.count() == 0
        && finder.firstLook(survey)
        && orItsImage
        && bestEcIo(survey) < LOUDEST_IMAGE_EC_IO) {
      return begin(capture, carrier.image(), List.of(), false)
          .filter(image -> image.detections().stream().anyMatch(Detection::isBeyondDoubt))
          .filter(image -> bestEcIo(image) > bestEcIo(survey))
          .or(() -> Optional.of(survey));
    }
    return Optional.of(survey);
  }

  /** Does nothing once the survey has a cell. */
  void searchLikely(CellScan survey) {
    if (survey.count() == 0) {
      finder(survey.carrier()).searchLikely(survey);
    }
  }

  /** The same. */
  void searchUnlikely(CellScan survey) {
    if (survey.count() == 0 && !settings.oneCrystal()) {
      finder(survey.carrier()).searchUnlikely(survey);
    }
  }

  /** Ends a survey with the neighbours of its cells. */
  List<Detection> finish(CellScan survey, boolean onlyNear) {
    if (survey.count() > 0 && onlyNear) {
      finder(survey.carrier()).exhaustNear(survey);
    } else if (survey.count() > 0) {
      finder(survey.carrier()).exhaustAll(survey);
    }
    survey.refine();
    return survey.detections();
  }

  /**
   * The cells on the carriers that the spectrum shows away from the centre. The strongest goes
   * first, so a cell is met before its image, and settles the order of I and Q for the rest.
   */
  List<Detection> offCentre(Capture capture, List<Boolean> orders, boolean thorough) {
    double reachHz = Raster.reachHz(Carrier.WIDE, capture.input().rateHz(), settings);
    if (reachHz < Carrier.RASTER_HZ || Double.isFinite(settings.carriersWithinHz())) {
      return List.of();
    }
    List<Double> placesHz = new CarrierShapes(capture).placesHz(reachHz + Carrier.RASTER_HZ / 2);
    List<Detection> seen = new ArrayList<>();
    for (int i = 0; i < placesHz.size(); i++) {
      double placeHz = placesHz.get(i);
      evidence.sawCarrier(placeHz);
      SearchStage.RASTER.announce(capture, settings, (double) i / placesHz.size());
      List<Boolean> open =
          seen.isEmpty() ? orders : List.of(seen.get(0).cell().carrier().swapped());
      List<Detection> there = firstAmong(capture, near(capture, placeHz, open), false);
      if (there.isEmpty() && thorough && (i < THOROUGH_CARRIERS || settings.deep())) {
        List<Carrier> nearest =
            open.stream()
                .flatMap(swapped -> near(capture, placeHz, List.of(swapped)).stream().limit(1))
                .filter(carrier -> Math.abs(placeHz) > Carrier.RASTER_HZ / 2)
                .toList();
        there = firstAmong(capture, nearest, true);
      }
      if (there.isEmpty() && thorough && i == 0) {
        there = firstAmong(capture, offRaster(placeHz, open), false);
      }
      there.stream()
          .filter(cell -> seen.stream().noneMatch(cell::isCopyOf))
          .toList()
          .forEach(seen::add);
    }
    return seen;
  }

  /** The raster's carriers by their distance from a place. */
  private List<Carrier> near(Capture capture, double placeHz, List<Boolean> orders) {
    ToDoubleFunction<Carrier> apartHz = carrier -> Math.abs(carrier.recordedHz(0) - placeHz);
    List<Carrier> carriers = new ArrayList<>();
    for (boolean swapped : orders) {
      carriers.addAll(
          Raster.of(
              new Carrier(Window.CHIP_RATE_HZ, 0, swapped), capture.input().rateHz(), settings));
    }
    carriers.removeIf(carrier -> apartHz.applyAsDouble(carrier) > PLACE_DOUBT_HZ);
    carriers.sort(Comparator.comparingDouble(apartHz));
    carriers.removeIf(carrier -> carrier.centreHz() == 0);
    return carriers;
  }

  /** For a radio that was tuned off the raster, to a frequency that is not known. */
  private static List<Carrier> offRaster(double placeHz, List<Boolean> orders) {
    List<Carrier> carriers = new ArrayList<>();
    for (double hz : List.of(placeHz, placeHz - OFF_RASTER_STEP_HZ, placeHz + OFF_RASTER_STEP_HZ)) {
      orders.forEach(swapped -> carriers.add(Carrier.recordedAt(Window.CHIP_RATE_HZ, hz, swapped)));
    }
    return Math.abs(placeHz) > Carrier.RASTER_HZ ? carriers : List.of();
  }

  /** The cells of the first of the carriers that has any. */
  private List<Detection> firstAmong(Capture capture, List<Carrier> carriers, boolean thorough) {
    for (Carrier carrier : carriers) {
      Optional<CellScan> survey = begin(capture, carrier, List.of(), false);
      if (thorough) {
        survey.ifPresent(this::searchLikely);
      }
      List<Detection> seen = survey.map(one -> finish(one, false)).orElse(List.of());
      if (seen.stream().anyMatch(Detection::isBeyondDoubt)) {
        return seen;
      }
      capture.release(carrier);
    }
    return List.of();
  }

  private static double bestEcIo(CellScan survey) {
    return survey.detections().stream()
        .mapToDouble(seen -> seen.measurement().rscp() / seen.measurement().io())
        .max()
        .orElse(0);
  }

  private WindowFinder finder(Carrier carrier) {
    return bySwapped.computeIfAbsent(carrier.swapped(), any -> newFinder.get());
  }
}
