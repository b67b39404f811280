package utra.rx.demod.tdd;

import java.util.Arrays;
import java.util.stream.IntStream;
import utra.core.tdd.BurstGeometry;

/**
 * Where each of a slot's K midambles lies in the joint estimate (TS 25.221 5.2.3). A window reaches
 * to the next shift in use, so the intermediate shifts halve those of the main ones.
 */
final class MidambleWindows {
  private final int[] midambles;
  private final int[] starts;
  private final int[] lengths;

  MidambleWindows(BurstGeometry geometry, int count) {
    int main = geometry.mainShifts();
    if (count != main && count != geometry.shifts() && 2 * count != main) {
      throw new IllegalArgumentException("this burst type has no K = " + count);
    }
    int step = count < main ? 2 : 1;
    midambles = IntStream.range(0, count).map(i -> 1 + step * i).toArray();
    int period = geometry.basicMidambleChips();
    starts = new int[geometry.shifts() + 1];
    lengths = new int[starts.length];
    for (int k : midambles) {
      int delay = geometry.midambleOffsetChips(1) - geometry.midambleOffsetChips(k);
      starts[k] = Math.floorMod(delay, period);
    }
    for (int k : midambles) {
      IntStream later = Arrays.stream(starts).filter(start -> start > starts[k]);
      lengths[k] = later.min().orElse(period) - starts[k];
    }
  }

  /** The k of each one in use. */
  int[] midambles() {
    return midambles;
  }

  boolean has(int midamble) {
    return midamble > 0 && midamble < lengths.length && lengths[midamble] > 0;
  }

  int start(int midamble) {
    return starts[checked(midamble)];
  }

  int length(int midamble) {
    return lengths[checked(midamble)];
  }

  int checked(int midamble) {
    if (!has(midamble)) {
      throw new IllegalArgumentException(
          "K = " + midambles.length + " has no midamble " + midamble);
    }
    return midamble;
  }
}
