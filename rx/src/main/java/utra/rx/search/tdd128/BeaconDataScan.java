package utra.rx.search.tdd128;

import static utra.rx.search.tdd128.HalfSymbolCovariance.HALF_CHIPS;
import static utra.rx.search.tdd128.HalfSymbolCovariance.PATTERNS;
import static utra.rx.search.tdd128.HalfSymbolCovariance.PLACES;
import static utra.rx.search.tdd128.HalfSymbolCovariance.SEGMENTS;
import static utra.rx.search.tdd128.HalfSymbolCovariance.SEGMENT_CHIPS;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import utra.core.tdd.CellParameter;
import utra.core.tdd.ComplexCode;
import utra.core.tdd.ScramblingCodes;
import utra.core.tdd128.SubFrame;
import utra.dsp.kernel.Buffers;
import utra.rx.channel.CellClock;
import utra.rx.demod.tdd.BeaconSchedule;
import utra.rx.front.Window;
import utra.rx.search.Rows;
import utra.rx.search.SearchSettings;
import utra.rx.search.TopList;
import utra.rx.search.TopList.Scored;
import utra.rx.search.tdd.MidambleTrial.Candidate;

/**
 * The way in for a weak cell. The beacon's codes c16(1) and c16(2) differ only in the sign of their
 * second halves, so each half of a symbol is that half of the scrambling code, times some number.
 * The data holds 11 times the SYNC-DL's energy, and the carrier hardly rotates in 8 chips. So one
 * pass tries every code, timing and carrier, and leaves the slot's start in doubt by whole symbols.
 */
final class BeaconDataScan {
  /** At the ends of this, a quarter of the score is lost. */
  static final double WIDTH_HZ = 100e3;

  private static final int PAIRS = CellParameter.COUNT / 2;

  /** Only a prefilter, which about three of a window's million trials pass by chance. */
  private static final double FALSE_ALARM = 3e-6;

  private static final int CANDIDATES = 24;

  /**
   * Four scrambling codes share their two halves, and so tie. A slot with a few loud codes
   * resembles many more, and must not fill the list.
   */
  private static final int CANDIDATES_A_SLOT = 6;

  private static final int DEEP_FACTOR = 4;

  private final HalfSymbolCovariance covariance = new HalfSymbolCovariance();
  private final float[][][] energies = Buffers.JOB.rows(ScheduleSums.CYCLE, PATTERNS, PLACES);
  private final ScheduleSums sums = new ScheduleSums(PLACES);
  private final List<Pair> pairs = IntStream.range(0, PAIRS).mapToObj(Pair::of).toList();
  private final ClockGrid clocks;
  private final int effort;
  private final double leastSigmas;

  /** A scrambling code's two halves, as patterns. */
  private record Code(CellParameter parameter, int first, int second) {
    static Code of(int value) {
      CellParameter parameter = new CellParameter(value);
      float[] signs = ComplexCode.binary(ScramblingCodes.of(parameter));
      return new Code(
          parameter,
          HalfSymbolCovariance.pattern(signs, 0),
          HalfSymbolCovariance.pattern(signs, HALF_CHIPS));
    }
  }

  private record Pair(List<Code> codes, List<BeaconSchedule> schedules) {
    static Pair of(int pair) {
      return new Pair(
          List.of(Code.of(2 * pair), Code.of(2 * pair + 1)), ScheduleSums.schedules(pair));
    }
  }

  /** A schedule's best score in one segment. */
  private record Peak(float score, BeaconSchedule schedule, int place, int step, double offsetHz) {
    int chip() {
      return place % SEGMENTS * SEGMENT_CHIPS;
    }

    Candidate candidate(Window window) {
      int sample = Window.SAMPLES_PER_CHIP * chip() + place / SEGMENTS;
      return new Candidate(schedule, ClockGrid.clock(window, step, sample, offsetHz));
    }
  }

  BeaconDataScan(SearchSettings settings) {
    clocks = new ClockGrid(settings.maxClockError());
    effort = settings.deep() ? DEEP_FACTOR : 1;
    leastSigmas = Math.sqrt(2) * Erf.erfcInv(2 * FALSE_ALARM * effort * effort);
  }

  /**
   * Each slot's best candidate, then each slot's second, and so on. Chip 0 of a clock starts a
   * symbol near the start of the slot.
   *
   * @param found a cell that came through the same radio, whose clock error alone is then tried
   */
  List<Candidate> scan(Window window, List<Double> offsetsHz, Optional<CellClock> found) {
    Map<BeaconSchedule, Peak[]> peaks = new LinkedHashMap<>();
    float floor = (float) (leastSigmas * HalfSymbolCovariance.sigma(window));
    int steps = found.isPresent() ? 0 : clocks.steps(window.length());
    int middle = found.map(clock -> ClockGrid.stepOf(window, clock)).orElse(0);
    for (double offsetHz : offsetsHz) {
      covariance.measure(window, offsetHz);
      for (int step = middle - steps; step <= middle + steps; step++) {
        for (int subFrame = 0; subFrame < energies.length; subFrame++) {
          covariance.despread(window, subFrame, step, energies[subFrame]);
        }
        for (Pair pair : pairs) {
          pair.codes().forEach(this::joinHalves);
          for (BeaconSchedule schedule : pair.schedules()) {
            keepPeaks(new Peak(floor, schedule, 0, step, offsetHz), peaks);
          }
        }
      }
    }
    List<List<Peak>> slots = bySlot(peaks.values());
    return IntStream.range(0, CANDIDATES_A_SLOT * effort)
        .boxed()
        .flatMap(rank -> slots.stream().flatMap(slot -> slot.stream().skip(rank).limit(1)))
        .limit((long) CANDIDATES * effort)
        .map(peak -> peak.candidate(window))
        .toList();
  }

  private void joinHalves(Code code) {
    for (int subFrame = 0; subFrame < energies.length; subFrame++) {
      float[] sum = sums.of(code.parameter(), subFrame);
      HalfSymbolCovariance.copyLater(
          energies[subFrame][code.second()], Window.SAMPLES_PER_CHIP * HALF_CHIPS, sum);
      Rows.add(sum, energies[subFrame][code.first()], PLACES);
    }
  }

  /** {@code least} gives what is being tried, and the score to beat. */
  private void keepPeaks(Peak least, Map<BeaconSchedule, Peak[]> peaks) {
    float[] scores = sums.under(least.schedule());
    int at = -1;
    while ((at = Rows.nextAbove(scores, at + 1, PLACES, least.score())) < PLACES) {
      Peak[] bySegment = peaks.computeIfAbsent(least.schedule(), any -> new Peak[SEGMENTS]);
      Peak kept = bySegment[at % SEGMENTS];
      if (kept == null || scores[at] > kept.score()) {
        bySegment[at % SEGMENTS] =
            new Peak(scores[at], least.schedule(), at, least.step(), least.offsetHz());
      }
    }
  }

  /** A new one if none is within a slot's length. */
  private static List<Peak> nearestSlot(Peak peak, List<List<Peak>> slots) {
    List<Peak> nearest = new ArrayList<>();
    double leastChips = SubFrame.CHIPS_PER_SLOT - SEGMENT_CHIPS;
    for (List<Peak> slot : slots) {
      if (apartChips(slot.get(0), peak) < leastChips) {
        leastChips = apartChips(slot.get(0), peak);
        nearest = slot;
      }
    }
    return nearest;
  }

  /** The best first. A slot raises a score for a slot's length to either side. */
  private static List<List<Peak>> bySlot(Collection<Peak[]> peaks) {
    TopList<Peak> all = new TopList<>(PAIRS * SEGMENTS, 0);
    for (Peak[] bySegment : peaks) {
      for (Peak peak : bySegment) {
        if (peak != null) {
          all.offer(peak, peak.score());
        }
      }
    }
    List<List<Peak>> slots = new ArrayList<>();
    for (Scored<Peak> scored : all.bestFirst()) {
      Peak peak = scored.item();
      List<Peak> nearest = nearestSlot(peak, slots);
      if (nearest.isEmpty()) {
        slots.add(nearest);
      }
      if (nearest.stream().noneMatch(other -> other.schedule().equals(peak.schedule()))) {
        nearest.add(peak);
      }
    }
    return slots;
  }

  private static double apartChips(Peak peak, Peak other) {
    return GapProfile.apartChips(peak.chip(), other.chip());
  }
}
