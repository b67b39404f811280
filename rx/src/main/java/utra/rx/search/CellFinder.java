package utra.rx.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import utra.rx.cell.Detection;
import utra.rx.cell.HeldCell;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;

/** Runs the modes' search steps on a capture until they find no more, from the likely outwards. */
public final class CellFinder {

  private final boolean anyWide;
  private final SearchSettings settings;
  private final WideFinder wide;
  private final List<RasterFinder> rasters;

  /** Where cells were seen last: the order of I and Q, and the 3.84 Mcps carriers. */
  private boolean swapped;

  private List<Carrier> wideCarriers = List.of();

  /** How far to go. */
  public enum Reach {
    /** The tunings of the cells already held, or the likely ones if there are none. */
    NEAR,
    /** A first dwell, which only a strong cell passes. One that does leads on to its neighbours. */
    FIRST_DWELL,
    /** A first dwell, then the likely tunings, and then all others, until there is a cell. */
    EVERYWHERE
  }

  public CellFinder(List<SearchSteps> steps, SearchSettings settings, Evidence evidence) {
    this.settings = settings;
    List<PscSteps> modes = ofKind(PscSteps.class, steps);
    anyWide = !modes.isEmpty();
    swapped = settings.iqOrder() == IqOrder.SWAPPED;
    wide = new WideFinder(modes, settings, evidence);
    rasters =
        ofKind(RasterSteps.class, steps).stream()
            .map(one -> new RasterFinder(one, settings, evidence))
            .toList();
  }

  private static <T> List<T> ofKind(Class<T> kind, List<SearchSteps> steps) {
    return steps.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** Measures the held cells, strongest first, and looks for more. Highest RSCP first. */
  public List<Detection> scan(Capture capture, List<HeldCell> held, Reach reach) {
    List<Detection> seen = scanKnownCarriers(capture, held, reach);
    return seen.isEmpty() && held.isEmpty() && reach != Reach.FIRST_DWELL
        ? searchElsewhere(capture, reach)
        : seen;
  }

  /** The first half of a scan: at the centre, and where cells were seen last. */
  public List<Detection> scanKnownCarriers(Capture capture, List<HeldCell> held, Reach reach) {
    if (held.isEmpty() && capture.isSilent()) {
      SearchStage.SILENCE.announce(capture, settings, 0);
      return List.of();
    }
    boolean maySwap = held.isEmpty() && settings.iqOrder() == IqOrder.UNKNOWN;
    List<Detection> seen = new ArrayList<>();
    for (Carrier carrier : wideCarriers) {
      if (carrier.centreHz() != 0) {
        wide.begin(capture, carrier, held, false)
            .ifPresent(cellScan -> seen.addAll(complete(capture, cellScan, held)));
      }
    }
    // A cell that is off the centre and yet reaches it would only show its side lobes there.
    if (seen.stream().noneMatch(cell -> cell.overlaps(capture.main().carrier()))) {
      seen.addAll(atCentre(capture, held, reach, swapped, maySwap && seen.isEmpty()));
    } else {
      rasters.forEach(raster -> seen.addAll(raster.scan(capture, held, reach, swapped, true)));
    }
    return remembered(maySwap && isImage(capture, seen) ? theOtherWay(capture, seen) : seen);
  }

  /** The second half, for when the first finds nothing: I and Q swapped, and then the raster. */
  public List<Detection> searchElsewhere(Capture capture, Reach reach) {
    if (capture.isSilent()) {
      return List.of();
    }
    boolean thorough = reach == Reach.EVERYWHERE;
    List<Boolean> orders = settings.iqOrder().toTry(swapped);
    if (orders.size() > 1) {
      SearchStage.SWAPPED.announce(capture, settings, 0);
      List<Detection> seen = swappedAtCentre(capture, thorough);
      if (seen.stream().anyMatch(Detection::isBeyondDoubt)) {
        return remembered(seen);
      }
    }
    SearchStage.RASTER.announce(capture, settings, 0);
    return remembered(anyWide ? offCentre(capture, orders, thorough) : List.of());
  }

  private List<Detection> atCentre(
      Capture capture, List<HeldCell> held, Reach reach, boolean order, boolean maySwap) {
    Carrier centre = capture.main().carrier().centred(order);
    boolean holdsWide = held.stream().anyMatch(cell -> cell.carrier().equals(centre));
    Optional<CellScan> cellScan =
        anyWide && (reach != Reach.NEAR || held.isEmpty() || holdsWide)
            ? wide.begin(capture, centre, held, maySwap)
            : Optional.empty();
    boolean shown = cellScan.map(CellScan::carrier).orElse(centre).swapped();
    boolean preDetect =
        reach == Reach.FIRST_DWELL || cellScan.filter(one -> one.count() > 0).isPresent();
    List<Detection> seen = new ArrayList<>();
    rasters.forEach(raster -> seen.addAll(raster.scan(capture, held, reach, shown, preDetect)));
    if (cellScan.isPresent()) {
      boolean wanted = seen.isEmpty() || settings.deep() || holdsWide;
      if (reach != Reach.FIRST_DWELL && wanted) {
        searchForFirst(capture, cellScan.get(), reach == Reach.EVERYWHERE && seen.isEmpty());
      }
      seen.addAll(finish(capture, cellScan.get(), reach == Reach.NEAR && holdsWide));
    }
    return seen;
  }

  private List<Detection> complete(Capture capture, CellScan cellScan, List<HeldCell> held) {
    searchForFirst(capture, cellScan, false);
    return finish(capture, cellScan, !held.isEmpty());
  }

  private void searchForFirst(Capture capture, CellScan cellScan, boolean unlikelyToo) {
    if (cellScan.count() == 0) {
      SearchStage.LIKELY.announce(capture, settings, 0);
      wide.searchLikely(cellScan);
    }
    if (cellScan.count() == 0 && unlikelyToo) {
      SearchStage.UNLIKELY.announce(capture, settings, 0);
      wide.searchUnlikely(cellScan);
    }
  }

  private List<Detection> finish(Capture capture, CellScan cellScan, boolean onlyNear) {
    if (settings.deep() && cellScan.count() > 0) {
      SearchStage.NEIGHBOURS.announce(capture, settings, 0);
    }
    return wide.finish(cellScan, onlyNear);
  }

  /** A strong 3.84 Mcps cell would have shown in the first dwell, which tries both orders. */
  private List<Detection> swappedAtCentre(Capture capture, boolean thorough) {
    List<Detection> seen = new ArrayList<>();
    rasters.forEach(
        raster -> seen.addAll(raster.scan(capture, List.of(), Reach.NEAR, !swapped, false)));
    // A radio's search is made again and again, and a swap is rare.
    if (anyWide && thorough && seen.isEmpty() && (!settings.oneCrystal() || settings.deep())) {
      wide.begin(capture, capture.main().carrier().centred(!swapped), List.of(), false)
          .ifPresent(
              cellScan -> {
                wide.searchLikely(cellScan);
                if (settings.deep()) {
                  wide.searchUnlikely(cellScan);
                }
                seen.addAll(finish(capture, cellScan, false));
              });
    }
    return seen;
  }

  private List<Detection> offCentre(Capture capture, List<Boolean> orders, boolean thorough) {
    List<Detection> wideCells = wide.offCentre(capture, orders, thorough);
    if (!wideCells.isEmpty()) {
      boolean order = wideCells.get(0).cell().carrier().swapped();
      return Stream.concat(wideCells.stream(), narrowOffCentre(capture, order, wideCells).stream())
          .toList();
    }
    for (boolean order : orders) {
      List<Detection> seen = narrowOffCentre(capture, order, List.of());
      if (!seen.isEmpty()) {
        return orders.size() > 1 && isImage(capture, seen) ? theOtherWay(capture, seen) : seen;
      }
    }
    return List.of();
  }

  private List<Detection> narrowOffCentre(Capture capture, boolean order, List<Detection> known) {
    List<Detection> seen = new ArrayList<>();
    rasters.forEach(raster -> seen.addAll(raster.offCentre(capture, order, known)));
    return seen.stream().anyMatch(Detection::isBeyondDoubt) ? seen : List.of();
  }

  /** Off the centre, the image of a 1.28 Mcps cell stands alone, and looks like a cell. */
  private boolean isImage(Capture capture, List<Detection> seen) {
    return seen.stream()
        .min(Detection.BY_FALLING_RSCP)
        .filter(cell -> cell.isNarrowband() && cell.cell().carrier().centreHz() != 0)
        .filter(cell -> rasters.stream().anyMatch(raster -> raster.isMirrored(capture, cell)))
        .isPresent();
  }

  private List<Detection> theOtherWay(Capture capture, List<Detection> images) {
    return narrowOffCentre(capture, !images.get(0).cell().carrier().swapped(), List.of());
  }

  private List<Detection> remembered(List<Detection> seen) {
    List<Detection> sorted = seen.stream().sorted(Detection.BY_FALLING_RSCP).toList();
    if (!sorted.isEmpty()) {
      boolean order = sorted.get(0).cell().carrier().swapped();
      wideCarriers =
          Stream.concat(
                  wideCarriers.stream(),
                  sorted.stream()
                      .filter(cell -> !cell.isNarrowband())
                      .map(cell -> cell.cell().carrier()))
              .filter(carrier -> carrier.swapped() == order)
              .distinct()
              .toList();
      swapped = order;
    }
    return sorted;
  }
}
