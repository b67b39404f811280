package utra.rx.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import utra.rx.result.Drop;
import utra.rx.result.StatedGap;

/** Warns of dropped samples, and of the gaps that an input states. */
public final class DropText {
  private static final int MOST_NAMED = 10;

  private static final String UNCOUNTED =
      ", or that plus whole frames (sub-frames at 1.28 Mcps), or else too many by the rest of one";

  private DropText() {}

  public static List<String> warnings(List<Drop> drops, double rateHz) {
    List<String> lines = new ArrayList<>();
    drops.stream().limit(MOST_NAMED).forEach(drop -> lines.add(warning(drop, rateHz)));
    if (drops.size() > MOST_NAMED) {
      lines.add("samples were dropped " + drops.size() + " times in all");
    }
    return lines;
  }

  public static List<String> gapWarnings(List<StatedGap> gaps, double rateHz) {
    List<String> lines = new ArrayList<>();
    gaps.stream().limit(MOST_NAMED).forEach(gap -> lines.add(warning(gap, rateHz)));
    if (gaps.size() > MOST_NAMED) {
      lines.add("the input states " + gaps.size() + " gaps in all");
    }
    return lines;
  }

  /** What a verdict leaves out; empty if there is no gap. */
  public static Optional<String> unseen(List<StatedGap> gaps) {
    return gaps.stream().findFirst().map(first -> unseen(gaps.size(), first.timeSeconds()));
  }

  /** The same for one gap or more. */
  public static String unseen(int gaps, double firstSeconds) {
    return String.format(
        Locale.ROOT,
        "what was sent in %s at %.5f s was not recorded",
        gaps == 1 ? "the gap" : gaps + " gaps, the first",
        firstSeconds);
  }

  private static String warning(StatedGap gap, double rateHz) {
    String lost =
        gap.samples() == 0 && !gap.timingHeld()
            ? "an unknown number of samples lost"
            : String.format(
                Locale.ROOT,
                "%d samples lost (%.3f ms)",
                gap.samples(),
                1e3 * (double) gap.samples() / rateHz);
    return String.format(
        Locale.ROOT,
        "gap at %.5f s, as the input states: %s%s; %s",
        gap.timeSeconds(),
        lost,
        gap.zeros() > 0 ? ", with zeros in their place" : "",
        gap.timingHeld() ? "timing and SFN go on across it" : "the timing may jump there");
  }

  private static String warning(Drop drop, double rateHz) {
    return String.format(
        Locale.ROOT,
        "dropped samples at %.5f s (+/-%.2f ms): %d missing (%.3f ms)%s;"
            + " timing and SFN are those before the drop",
        drop.timeSeconds(),
        Math.max(0.01, 1e3 * drop.timeDoubtSeconds()),
        drop.samples(),
        1e3 * (double) drop.samples() / rateHz,
        drop.wholeFramesKnown() ? "" : UNCOUNTED);
  }
}
