package utra.rx.search.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import utra.core.fdd.Fdd;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.demod.fdd.Cpich;
import utra.rx.front.Carrier;
import utra.rx.front.Window;
import utra.rx.search.CellScan;
import utra.rx.search.SearchSettings;
import utra.rx.search.SearchSteps.Candidate;
import utra.rx.search.TopList.Scored;
import utra.rx.search.fdd.StretchScan.Stretch;

/**
 * Looks for one known cell by its P-CPICH: in a slot, then in three, and then in stretches as long
 * as a transform and the clock allow. They lie apart, so that one fade does not hide them all.
 */
final class KnownCellSteps {
  /** Midway between two carriers a stretch loses up to 3 dB, and 1 dB on average. */
  private static final double CYCLES_A_STEP = 0.85;

  /** The ends of a stretch are then 0.3 chip off, which costs 0.4 dB. */
  private static final double MOST_DRIFT_CHIPS = 0.6;

  private static final int LONG_STRETCHES = 2;
  private static final int DEEP_LONG_STRETCHES = 8;

  /** How far the windows of the latest capture were searched in vain. */
  private final Map<Searched, Double> triedReachHz = new HashMap<>();

  /** The power stands for the samples. */
  private record Searched(Carrier carrier, long end, double power) {}

  /** Offsets that were tried in this same window are not tried again. */
  Stream<Candidate> propose(int code, double reachHz, CellScan scan) {
    if (scan.holds(FddCell.identityOf(code))) {
      return Stream.empty();
    }
    Window window = scan.residual();
    Searched searched = new Searched(window.carrier(), window.end(), window.meanPower());
    triedReachHz.keySet().removeIf(earlier -> earlier.end() != searched.end());
    double triedHz = triedReachHz.getOrDefault(searched, -1.0);
    if (reachHz <= triedHz) {
      return Stream.empty();
    }
    triedReachHz.put(searched, reachHz);
    List<Stretch> stretches =
        stretches(window, reachHz, scan.settings()).stream()
            .map(stretch -> stretch.beyond(triedHz))
            .toList();
    int transforms = stretches.stream().mapToInt(Stretch::transforms).sum();
    return scan.untilACell(stretches)
        .flatMap(
            stretch -> {
              // The first is all that an ordinary cell takes.
              int job = stretch.equals(stretches.get(0)) ? stretch.transforms() : transforms;
              Kernels kernels = FrameMatcher.kernelsFor(job, window.kernels());
              return strongest(code, stretch, window, kernels).stream();
            })
        .map(
            clock ->
                () -> {
                  Optional<FddCell> cell = proven(code, window, clock, reachHz, scan.settings());
                  cell.ifPresent(any -> triedReachHz.remove(searched));
                  return cell;
                });
  }

  private static Optional<FddCell> proven(
      int code, Window window, CellClock clock, double reachHz, SearchSettings settings) {
    double doubtHz = Math.max(reachHz, FddSteps.PLACE_DOUBT_HZ);
    return FddCell.byPilot(code, window, clock, settings)
        .map(cell -> cell.onStrongerCarrier(window, doubtHz, settings).orElse(cell));
  }

  /** Noise passes in about two stretches of three, and then fails the proof. */
  private static Optional<CellClock> strongest(
      int code, Stretch stretch, Window window, Kernels kernels) {
    return new StretchScan(Cpich.primary(code, kernels).chips(0), kernels)
        .strongest(window, stretch)
        .filter(peak -> peak.score() > Math.log(stretch.trials()))
        .map(Scored::item);
  }

  private static List<Stretch> stretches(Window window, double reachHz, SearchSettings settings) {
    int longest = Math.min(FrameMatcher.MOST_CHIPS, window.chips());
    longest = (int) Math.min(longest, MOST_DRIFT_CHIPS / settings.maxClockError());
    List<Stretch> stretches = new ArrayList<>();
    int slotChips = Math.min(CHIPS_PER_SLOT, longest);
    stretches.add(stretch(window, slotChips, 1, reachHz));
    if (longest > 6 * CHIPS_PER_SLOT) {
      stretches.add(stretch(window, 3 * CHIPS_PER_SLOT, 0, reachHz));
    }
    int count =
        Math.min(settings.deep() ? DEEP_LONG_STRETCHES : LONG_STRETCHES, window.chips() / longest);
    for (int i = 0; i < count; i++) {
      stretches.add(stretch(window, longest, (i + 0.5) / count, reachHz));
    }
    if (window.carrier().centreHz() != 0 && reachHz < FddSteps.PLACE_DOUBT_HZ) {
      stretches.add(stretch(window, slotChips, 1, FddSteps.PLACE_DOUBT_HZ).beyond(reachHz));
    }
    return stretches;
  }

  /** {@code place} runs from 0 at the window's start to 1 at its end. */
  private static Stretch stretch(Window window, int chips, double place, double reachHz) {
    double first =
        window.start() + Window.SAMPLES_PER_CHIP * Math.floor(place * (window.chips() - chips));
    return Stretch.of(new CellClock(first, 0, 0, Fdd.CHIP_RATE_HZ), chips, reachHz, CYCLES_A_STEP);
  }
}
