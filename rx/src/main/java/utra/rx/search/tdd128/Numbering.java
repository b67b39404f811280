package utra.rx.search.tdd128;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import utra.core.tdd.CellParameter;
import utra.core.tdd128.SubFrame;
import utra.core.tdd128.SyncDl;
import utra.rx.demod.tdd.BeaconSchedule;
import utra.rx.demod.tdd128.Ts0Beacon;

/**
 * Weighs the 16 readings of a beacon: either number of its pair, fixed or cycling, with an even
 * frame from any of four sub-frames. The midambles, the SYNC-DL's phases and the BCH each add their
 * evidence, so whatever none of them tells stays in doubt.
 */
final class Numbering {
  /** Cells in service keep one code (unconfirmed), so that wins a tie. */
  private static final double CYCLING_LOG_ODDS = Math.log(0.5);

  /** The patterns are known from one source, so two good blocks outweigh any phases. */
  private static final double MOST_PHASE_LOG_ODDS = Math.log(1e6);

  /** A wrong block passes its CRC once in 2^16. */
  private static final double BLOCK_LOG_ODDS = 16 * Math.log(2);

  private final List<Reading> readings = new ArrayList<>();
  private final double[] ofStart = new double[SyncDl.PATTERN_SUB_FRAMES];

  /** An even frame, and the schedule's chip 0, start at sub-frame {@code start} of the view. */
  record Reading(BeaconSchedule schedule, int start, double midambleLogLikelihood) {
    int cell() {
      return schedule.first().value();
    }
  }

  Numbering(CellParameter ofPair, MidamblePowers midambles) {
    for (int start = 0; start < ofStart.length; start++) {
      for (int cell : List.of(ofPair.value(), ofPair.value() ^ 1)) {
        for (boolean cycles : List.of(false, true)) {
          BeaconSchedule schedule = Ts0Beacon.schedule(new CellParameter(cell), cycles, 0);
          double fit = midambles.logLikelihood(schedule, start * SubFrame.CHIPS);
          readings.add(new Reading(schedule, start, fit + (cycles ? CYCLING_LOG_ODDS : 0)));
        }
      }
    }
  }

  void addPhases(PhasePattern pattern) {
    double[] fits = new double[ofStart.length];
    double best = Double.NEGATIVE_INFINITY;
    for (int start = 0; start < fits.length; start++) {
      fits[start] = pattern.logLikelihood(start);
      best = Math.max(best, fits[start]);
    }
    for (int start = 0; start < fits.length; start++) {
      ofStart[start] += Math.max(fits[start] - best, -MOST_PHASE_LOG_ODDS);
    }
  }

  void addBlocks(int start, int goodBlocks) {
    ofStart[start] += goodBlocks * BLOCK_LOG_ODDS;
  }

  /** The likeliest first. */
  List<Reading> readings() {
    return readings.stream().sorted(Comparator.comparingDouble(one -> -weight(one))).toList();
  }

  /** Of the readings of one kind, against those of another. */
  double logOdds(Predicate<Reading> these, Predicate<Reading> others) {
    return total(these) - total(others);
  }

  private double total(Predicate<Reading> kind) {
    return PhasePattern.logSum(readings.stream().filter(kind).mapToDouble(this::weight).toArray());
  }

  private double weight(Reading reading) {
    return reading.midambleLogLikelihood() + ofStart[reading.start()];
  }
}
