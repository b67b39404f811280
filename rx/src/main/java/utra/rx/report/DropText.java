package utra.rx.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import utra.rx.result.Drop;

/** Warns of dropped samples. */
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
