package utra.rx.measure.tdd;

import java.util.List;
import utra.rx.front.InputClock;
import utra.rx.measure.modulation.Silences;

/** Tells a transmitter's silences from the gaps between its bursts. It is given true times. */
final class BurstGaps {
  private final InputClock clock;
  private final double longestGapSeconds;
  private final Silences silences = new Silences();
  private double heardToSeconds;
  private boolean isSilent;

  /** A longer gap between two bursts is a silence, also if no burst was known to be due in it. */
  BurstGaps(InputClock clock, double fromSeconds, double longestGapSeconds) {
    this.clock = clock;
    this.longestGapSeconds = longestGapSeconds;
    heardToSeconds = fromSeconds;
  }

  /** A beacon did not come, or a burst was cut. */
  void miss(SlotOutcome slot) {
    silentTo(slot.toSeconds());
  }

  void hear(SlotOutcome slot) {
    double gap = slot.fromSeconds() - heardToSeconds;
    if (isSilent
        || (gap > longestGapSeconds && clock.isUnbroken(heardToSeconds, slot.fromSeconds()))) {
      silentTo(slot.fromSeconds());
    }
    isSilent = false;
    heardToSeconds = slot.toSeconds();
  }

  List<String> warnings(String cell) {
    return silences.warnings(cell);
  }

  private void silentTo(double seconds) {
    if (!isSilent) {
      silences.begin(clock.inputSeconds(heardToSeconds));
    }
    isSilent = true;
    silences.extend(clock.inputSeconds(seconds));
  }
}
