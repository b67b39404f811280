package utra.rx.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import utra.dsp.Decibels;
import utra.rx.cell.Detection;
import utra.rx.cell.HeldCell;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;

/**
 * Searches the carriers that are as wide as a capture's main one. One scan at a time is open in
 * each order of I and Q.
 */
final class WideFinder {
  /** An image lies 10 dB or more under its cell, whose pilot is 2 dB or more under the whole. */
  private static final double LOUDEST_IMAGE_EC_IO = Decibels.toPower(-12);

  /** The spectrum places a carrier to within two steps of the raster, even through echoes. */
  private static final double PLACE_DOUBT_HZ = 2.5 * Carrier.RASTER_HZ;

  /** What 20 ppm to either side span at 2 GHz. */
  private static final double OFF_RASTER_STEP_HZ = 80e3;

  /** So many of the spectrum's carriers get more than a first dwell. */
  private static final int THOROUGH_CARRIERS = 2;

  private final List<PscSteps> modes;
  private final Map<Boolean, WindowFinder> bySwapped = new HashMap<>();
  private final SearchSettings settings;
  private final Evidence evidence;

  WideFinder(List<PscSteps> modes, SearchSettings settings, Evidence evidence) {
    this.settings = settings;
    this.evidence = evidence;
    this.modes = modes;
  }

  /**
   * Measures the carrier's held cells, or failing them takes a first dwell. Empty for a silent
   * window.
   *
   * @param orItsImage whether to go over to the carrier's image, if the cell turns out to be there
   */
  Optional<CellScan> begin(
      Capture capture, Carrier carrier, List<HeldCell> held, boolean orItsImage) {
    WindowFinder finder = finder(carrier);
    CellScan cellScan = finder.open(capture.window(carrier)).orElse(null);
    if (cellScan == null) {
      return Optional.empty();
    }
    held.stream().filter(cell -> cell.carrier().equals(carrier)).forEach(cellScan::admit);
    // The PSC is its own mirror image. So a peak that no strong cell explains hints at a swap.
    if (cellScan.count() == 0
        && finder.firstDwell(cellScan)
        && orItsImage
        && bestEcIo(cellScan) < LOUDEST_IMAGE_EC_IO) {
      return begin(capture, carrier.image(), List.of(), false)
          .filter(image -> image.detections().stream().anyMatch(Detection::isBeyondDoubt))
          .filter(image -> bestEcIo(image) > bestEcIo(cellScan))
          .or(() -> Optional.of(cellScan));
    }
    return Optional.of(cellScan);
  }

  /** Does nothing once the scan has a cell. */
  void searchLikely(CellScan cellScan) {
    if (cellScan.count() == 0) {
      finder(cellScan.carrier()).searchLikely(cellScan);
    }
  }

  /** The same. */
  void searchUnlikely(CellScan cellScan) {
    if (cellScan.count() == 0 && !settings.oneCrystal()) {
      finder(cellScan.carrier()).searchUnlikely(cellScan);
    }
  }

  /** Ends a scan with the neighbours of its cells. */
  List<Detection> finish(CellScan cellScan, boolean onlyNear) {
    if (cellScan.count() > 0 && onlyNear) {
      finder(cellScan.carrier()).exhaustNear(cellScan);
    } else if (cellScan.count() > 0) {
      finder(cellScan.carrier()).exhaustAll(cellScan);
    }
    cellScan.refine();
    return cellScan.detections();
  }

  /**
   * The cells on the carriers that the spectrum shows away from the centre. The strongest goes
   * first, so a cell is met before its image, and settles the order of I and Q for the rest.
   */
  List<Detection> offCentre(Capture capture, List<Boolean> orders, boolean thorough) {
    double reachHz = Raster.reachHz(capture.main().carrier(), capture.input().rateHz(), settings);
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
        there = firstAmong(capture, offRaster(capture, placeHz, open), false);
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
          Raster.of(capture.main().carrier().centred(swapped), capture.input().rateHz(), settings));
    }
    carriers.removeIf(carrier -> apartHz.applyAsDouble(carrier) > PLACE_DOUBT_HZ);
    carriers.sort(Comparator.comparingDouble(apartHz));
    carriers.removeIf(carrier -> carrier.centreHz() == 0);
    return carriers;
  }

  /** For a radio that was tuned off the raster, to a frequency that is not known. */
  private static List<Carrier> offRaster(Capture capture, double placeHz, List<Boolean> orders) {
    double chipRateHz = capture.main().carrier().chipRateHz();
    List<Carrier> carriers = new ArrayList<>();
    for (double hz : List.of(placeHz, placeHz - OFF_RASTER_STEP_HZ, placeHz + OFF_RASTER_STEP_HZ)) {
      orders.forEach(swapped -> carriers.add(Carrier.recordedAt(chipRateHz, hz, swapped)));
    }
    return Math.abs(placeHz) > Carrier.RASTER_HZ ? carriers : List.of();
  }

  /** The cells of the first of the carriers that has any. */
  private List<Detection> firstAmong(Capture capture, List<Carrier> carriers, boolean thorough) {
    for (Carrier carrier : carriers) {
      Optional<CellScan> cellScan = begin(capture, carrier, List.of(), false);
      if (thorough) {
        cellScan.ifPresent(this::searchLikely);
      }
      List<Detection> seen = cellScan.map(one -> finish(one, false)).orElse(List.of());
      if (seen.stream().anyMatch(Detection::isBeyondDoubt)) {
        return seen;
      }
      capture.release(carrier);
    }
    return List.of();
  }

  private static double bestEcIo(CellScan cellScan) {
    return cellScan.detections().stream()
        .mapToDouble(seen -> seen.measurement().rscp() / seen.measurement().io())
        .max()
        .orElse(0);
  }

  private WindowFinder finder(Carrier carrier) {
    return bySwapped.computeIfAbsent(
        carrier.swapped(), any -> new WindowFinder(modes, settings, evidence, carrier));
  }
}
