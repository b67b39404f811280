package utra.rx.measure.tdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import utra.rx.front.InputClock;

/** The times in which a transmitter was silent, in bounded memory. It is given true times. */
final class BurstPauses {
  private static final int MOST_NAMED = 3;

  private final InputClock clock;
  private final double longestPauseSeconds;
  private final List<String> named = new ArrayList<>();
  private long count;
  private double heardToSeconds;
  private boolean missed;

  /** A longer pause between two bursts is a silence, also if no burst was known to be due in it. */
  BurstPauses(InputClock clock, double fromSeconds, double longestPauseSeconds) {
    this.clock = clock;
    this.longestPauseSeconds = longestPauseSeconds;
    heardToSeconds = fromSeconds;
  }

  /** A beacon did not come, or a burst was cut. */
  void miss() {
    missed = true;
  }

  void hear(SlotOutcome slot) {
    double pause = slot.fromSeconds() - heardToSeconds;
    if (missed
        || (pause > longestPauseSeconds && clock.isUnbroken(heardToSeconds, slot.fromSeconds()))) {
      if (count++ < MOST_NAMED) {
        named.add(between(heardToSeconds, slot.fromSeconds()));
      }
    }
    missed = false;
    heardToSeconds = slot.toSeconds();
  }

  List<String> warnings(String cell) {
    List<String> times = new ArrayList<>(named);
    long all = count + (missed ? 1 : 0);
    if (missed && times.size() < MOST_NAMED) {
      times.add(String.format(Locale.ROOT, "from %.1f ms on", inputMs(heardToSeconds)));
    }
    if (all > times.size()) {
      times.add("at " + (all - times.size()) + " later times");
    }
    return times.isEmpty()
        ? List.of()
        : List.of(
            cell + " is silent " + String.join(" and ", times) + ", which the EVM leaves out");
  }

  private String between(double fromSeconds, double toSeconds) {
    return String.format(
        Locale.ROOT, "between %.1f and %.1f ms", inputMs(fromSeconds), inputMs(toSeconds));
  }

  private double inputMs(double seconds) {
    return 1e3 * clock.inputSeconds(seconds);
  }
}
