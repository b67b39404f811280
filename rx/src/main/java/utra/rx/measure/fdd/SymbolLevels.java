package utra.rx.measure.fdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Accounts for QPSK with several levels in a slot, with no slot format: those of data and control
 * bits, of DTX, or of a step in power. The values are cut into groups, by time or by magnitude.
 * Each level and each cut must be paid for by the error that it removes, so noise earns none.
 */
final class SymbolLevels {
  /** An F-DPCH has ten users in a slot. */
  private static final int MOST_LEVELS = 12;

  private final float[] magnitudes;
  private final int leastValues;
  private final List<Group> groups = new ArrayList<>();
  private double cutNats;

  /** The first {@code count} values of one order of a group, against the others. */
  private record Cut(boolean byTime, int count, double removed, double nats) {
    static final Cut NONE = new Cut(true, 0, 0, Double.POSITIVE_INFINITY);

    double gain(double variance) {
      return removed / (2 * variance) - nats;
    }
  }

  /** Some values, by their indices in the order of time, and in that of their magnitudes. */
  private final class Group {
    private final int[] byTime;
    private final int[] byMagnitude;
    private final double sum;
    private final double energy;
    private final Cut[] cuts;

    Group(int[] byTime, int[] byMagnitude) {
      this.byTime = byTime;
      this.byMagnitude = byMagnitude;
      double total = 0;
      double squares = 0;
      for (int index : byTime) {
        total += magnitudes[index];
        squares += (double) magnitudes[index] * magnitudes[index];
      }
      sum = total;
      energy = squares;
      cuts = new Cut[] {bestCut(true), bestCut(false)};
    }

    /** What a level takes out of the error. */
    double explained() {
      return sum * sum / byTime.length;
    }

    double nats(double variance) {
      return byTime.length * CodeFit.SIGN_NATS + CodeFit.levelNats(explained(), variance);
    }

    boolean isOn(double variance) {
      return byTime.length >= leastValues && explained() / (2 * variance) > nats(variance);
    }

    private Cut bestCut(boolean inTime) {
      int[] order = inTime ? byTime : byMagnitude;
      int size = order.length;
      int best = 0;
      double most = 0;
      double before = 0;
      for (int count = 1; count <= size - leastValues; count++) {
        before += magnitudes[order[count - 1]];
        double apart = before * size - sum * count;
        double weight = (double) count * (size - count) * size;
        if (apart * apart > most * weight && (count >= leastValues || !inTime)) {
          most = apart * apart / weight;
          best = count;
        }
      }
      if (best == 0) {
        return Cut.NONE;
      }
      double share = (double) best / size;
      double which = inTime ? 0 : -best * Math.log(share) - (size - best) * Math.log(1 - share);
      return new Cut(inTime, best, most, which + Math.log(size));
    }
  }

  private SymbolLevels(float[] values, int leastValues) {
    this.leastValues = leastValues;
    int count = values.length;
    magnitudes = new float[count];
    long[] keys = new long[count];
    int[] byTime = new int[count];
    for (int i = 0; i < count; i++) {
      magnitudes[i] = Math.abs(values[i]);
      keys[i] = (long) Float.floatToRawIntBits(magnitudes[i]) << Integer.SIZE | i;
      byTime[i] = i;
    }
    Arrays.sort(keys);
    int[] byMagnitude = new int[count];
    Arrays.setAll(byMagnitude, i -> (int) keys[i]);
    groups.add(new Group(byTime, byMagnitude));
  }

  /**
   * @param noise the variance that every code has
   * @param peakNoise the same in the worst part of the slot. The levels are chosen against it, so
   *     that a burst of noise does not pass for a field of bits.
   * @param leastValues that a level must have; one alone is its own level, whatever its error
   */
  static CodeFit fit(float[] values, double noise, double peakNoise, int leastValues) {
    SymbolLevels levels = new SymbolLevels(values, leastValues);
    int count = values.length;
    Account best = levels.account(peakNoise);
    Account last = best;
    while (levels.groups.size() < MOST_LEVELS
        && last.error() > count * peakNoise
        && levels.cut(Math.max(peakNoise, last.error() / count / 4))) {
      last = levels.account(peakNoise);
      best = last.total(count, peakNoise) < best.total(count, peakNoise) ? last : best;
    }
    List<Group> on = best.on();
    return new CodeFit(
        best.total(count, noise),
        best.error() / (count - on.size()),
        count - on.size(),
        CodeFit.isNoise(best.error(), count, noise),
        (received, sent, random) -> decide(on, received, sent));
  }

  /** The groups that have a level, the error that they leave, and what they cost to state. */
  private record Account(List<Group> on, double error, double nats) {
    double total(int count, double noise) {
      return nats + CodeFit.errorNats(error, count, noise);
    }
  }

  private Account account(double noise) {
    double least = 0;
    for (Group group : groups) {
      least += group.energy - group.explained();
    }
    double variance = Math.max(noise, least / magnitudes.length);
    List<Group> on = new ArrayList<>();
    double error = 0;
    double nats = cutNats;
    for (Group group : groups) {
      error += group.energy;
      if (group.isOn(variance)) {
        on.add(group);
        error -= group.explained();
        nats += group.nats(variance);
      }
    }
    return new Account(on, Math.max(0, error), nats);
  }

  /** Makes the most promising cut, if any is left. It may pay only once others follow. */
  private boolean cut(double variance) {
    int chosen = 0;
    Cut best = Cut.NONE;
    for (int i = 0; i < groups.size(); i++) {
      for (Cut cut : groups.get(i).cuts) {
        if (cut.gain(variance) > best.gain(variance)) {
          best = cut;
          chosen = i;
        }
      }
    }
    if (best.count() == 0) {
      return false;
    }
    Group group = groups.remove(chosen);
    boolean[] isFirst = new boolean[magnitudes.length];
    for (int i = 0; i < best.count(); i++) {
      isFirst[(best.byTime() ? group.byTime : group.byMagnitude)[i]] = true;
    }
    int[][] byTime = parted(group.byTime, isFirst, best.count());
    int[][] byMagnitude = parted(group.byMagnitude, isFirst, best.count());
    groups.add(new Group(byTime[0], byMagnitude[0]));
    groups.add(new Group(byTime[1], byMagnitude[1]));
    cutNats += best.nats();
    return true;
  }

  private static int[][] parted(int[] order, boolean[] isFirst, int firsts) {
    int[][] parts = {new int[firsts], new int[order.length - firsts]};
    int[] filled = new int[2];
    for (int index : order) {
      int part = isFirst[index] ? 0 : 1;
      parts[part][filled[part]++] = index;
    }
    return parts;
  }

  private static void decide(List<Group> on, float[] values, float[] sent) {
    Arrays.fill(sent, 0);
    for (Group group : on) {
      float level = (float) (group.sum / group.byTime.length);
      for (int index : group.byTime) {
        sent[index] = Math.copySign(level, values[index]);
      }
    }
  }
}
