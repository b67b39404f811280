package utra.rx.search.tdd384;

import static utra.rx.search.tdd384.ChipCovariance.PHASES;
import static utra.rx.search.tdd384.ChipCovariance.SEGMENTS_A_FRAME;
import static utra.rx.search.tdd384.ChipCovariance.SEGMENT_SAMPLES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import utra.core.tdd.CellParameter;
import utra.core.tdd.ComplexCode;
import utra.core.tdd.ScramblingCodes;
import utra.dsp.kernel.Buffers;
import utra.dsp.stream.Cores;
import utra.rx.channel.CellClock;
import utra.rx.channel.FalseAlarm;
import utra.rx.front.Window;
import utra.rx.search.FilteredWindow;
import utra.rx.search.Rows;
import utra.rx.search.TopList;
import utra.rx.search.TopList.Scored;

/**
 * The way in for a weak cell. A beacon's data is on c16(1), which is all ones, so each symbol is
 * the scrambling code itself. The data holds 50 times the PSC's energy, and a symbol is too short
 * for the carrier to rotate much. So one pass over the despread energy tries every code, carrier
 * and clock, and leaves only the slot's start in doubt, by whole symbols.
 */
final class ScramblingScan {
  private static final int MOST_FRAMES = ChipCovariance.MOST_SEGMENTS / SEGMENTS_A_FRAME;

  /** A frame's scores: every start of a slot, for each phase in turn. */
  private static final int PLACES = PHASES * SEGMENTS_A_FRAME;

  /** Where traffic sets the threshold, it may take this share of the list. */
  private static final double CROWD_SHARE = 0.25;

  private final ChipCovariance covariance = new ChipCovariance();
  private final Cores<PairScan> cores = new Cores<>(PairScan::new);
  private final double maxClockError;

  /** Chip 0 of the clock starts a symbol near the start of a slot that has this code in frame 0. */
  record Candidate(CellParameter inFrameZero, CellClock clock) {}

  ScramblingScan(double maxClockError) {
    this.maxClockError = maxClockError;
  }

  /**
   * The best candidates among these pairs of codes, in standard deviations of the noise. The
   * threshold is where noise would just fill the list.
   */
  List<Scored<Candidate>> scan(FilteredWindow filtered, IntPredicate wantedPairs, int count) {
    covariance.measure(filtered);
    double trials = (2.0 * clockSteps(filtered) + 1) * CellParameter.COUNT * PLACES;
    double leastSigmas = FalseAlarm.sigmas(count / trials);
    // Traffic and midambles resemble many codes. Where they alone would fill the list at one start,
    // its last entry tells their spread, which then takes the place of the noise's.
    double aboveACrowd =
        FalseAlarm.sigmas(CROWD_SHARE * count / trials)
            / FalseAlarm.sigmas(SEGMENTS_A_FRAME * count / trials);
    List<Integer> pairs =
        IntStream.range(0, CellParameter.COUNT / 2).filter(wantedPairs).boxed().toList();
    List<List<TopList<Candidate>>> ofPairs =
        cores.map(pairs, (scan, pair) -> scan.run(filtered, pair, leastSigmas));
    TopList<Candidate> best = new TopList<>(count, leastSigmas);
    for (int start = 0; start < SEGMENTS_A_FRAME; start++) {
      TopList<Candidate> rivals = new TopList<>(count, leastSigmas);
      TopList<Candidate> peaks = new TopList<>(count / 4, leastSigmas);
      for (List<TopList<Candidate>> atStart : ofPairs) {
        rivals.offerAll(atStart.get(start).inAnyOrder());
        if (isPeak(atStart, start)) {
          peaks.offerAll(atStart.get(start).inAnyOrder());
        }
      }
      double least = rivals.floor() > leastSigmas ? aboveACrowd * rivals.floor() : 0;
      for (Scored<Candidate> peak : peaks.inAnyOrder()) {
        if (peak.score() > least) {
          best.offer(peak.item(), peak.score());
        }
      }
    }
    return best.bestFirst();
  }

  /** One thread's work on the two codes that a cell alternates between. */
  private final class PairScan {
    /** By code and frame. The phases go round twice, so that a drift is only an offset. */
    private final float[][][] energies = Buffers.JOB.rows(2, MOST_FRAMES, 2 * PLACES);

    private final float[] row = new float[ChipCovariance.MOST_SEGMENTS + 1];
    private final float[] pile = new float[PLACES];
    private final float[] scratch = new float[PLACES];

    /** The pair's best candidate at each start. */
    List<TopList<Candidate>> run(FilteredWindow filtered, int pair, double leastSigmas) {
      int frames = (covariance.segments() + SEGMENTS_A_FRAME - 1) / SEGMENTS_A_FRAME;
      despread(new CellParameter(2 * pair), frames, energies[0]);
      despread(new CellParameter(2 * pair + 1), frames, energies[1]);
      double sigma = Math.sqrt(2.0 * covariance.segments() / SEGMENTS_A_FRAME);
      List<TopList<Candidate>> atStart = new ArrayList<>();
      for (int start = 0; start < SEGMENTS_A_FRAME; start++) {
        atStart.add(new TopList<>(1, leastSigmas));
      }
      double step = (double) Window.SAMPLES_PER_CHIP / filtered.length();
      long steps = clockSteps(filtered);
      float floor = (float) (leastSigmas * sigma);
      for (int parity = 0; parity < 2; parity++) {
        for (long i = -steps; i <= steps; i++) {
          pileUp(parity, frames, i * step);
          int at = -1;
          while ((at = Rows.nextAbove(pile, at + 1, PLACES, floor)) < PLACES) {
            TopList<Candidate> best = atStart.get(at % SEGMENTS_A_FRAME);
            if (pile[at] / sigma > best.floor()) {
              CellClock clock = clock(filtered, at, frames, i * step);
              best.offer(
                  new Candidate(new CellParameter(2 * pair + parity), clock), pile[at] / sigma);
            }
          }
        }
      }
      return atStart;
    }

    /** A slot is two segments. */
    private void despread(CellParameter parameter, int frames, float[][] ofFrame) {
      float[] code = ComplexCode.binary(ScramblingCodes.of(parameter));
      for (int phase = 0; phase < PHASES; phase++) {
        covariance.despread(code, phase, row);
        Rows.addShifted(row, row, 1, scratch, covariance.segments());
        for (int frame = 0; frame < frames; frame++) {
          int from = frame * SEGMENTS_A_FRAME;
          System.arraycopy(row, from, ofFrame[frame], phase * SEGMENTS_A_FRAME, SEGMENTS_A_FRAME);
        }
      }
      for (int frame = 0; frame < frames; frame++) {
        System.arraycopy(ofFrame[frame], 0, ofFrame[frame], PLACES, PLACES);
      }
    }

    private void pileUp(int parity, int frames, double clockError) {
      Arrays.fill(pile, 0);
      for (int frame = 0; frame < frames; frame++) {
        long drift = Math.round(clockError * fromMiddle(frame, frames));
        int from = Math.floorMod(drift, PHASES) * SEGMENTS_A_FRAME;
        Rows.addShifted(pile, energies[(frame + parity) % 2][frame], from, scratch, PLACES);
      }
    }
  }

  /** To each side of zero. A step moves the window's ends by half a chip. */
  private long clockSteps(FilteredWindow filtered) {
    return Math.round(maxClockError * filtered.length() / Window.SAMPLES_PER_CHIP);
  }

  private static CellClock clock(
      FilteredWindow filtered, int place, int frames, double clockError) {
    int sample = place % SEGMENTS_A_FRAME * SEGMENT_SAMPLES + place / SEGMENTS_A_FRAME;
    double origin = filtered.window().start() + sample + clockError * fromMiddle(0, frames);
    return filtered.clock(origin, clockError, filtered.centreHz());
  }

  /** In samples. */
  private static double fromMiddle(int frame, int frames) {
    return (frame - (frames - 1) / 2.0) * SEGMENTS_A_FRAME * SEGMENT_SAMPLES;
  }

  private static boolean isPeak(List<TopList<Candidate>> atStart, int start) {
    double score = atStart.get(start).floor();
    return score >= atStart.get((start + 1) % SEGMENTS_A_FRAME).floor()
        && score >= atStart.get((start + SEGMENTS_A_FRAME - 1) % SEGMENTS_A_FRAME).floor();
  }
}
