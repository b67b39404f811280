package utra.rx.search;

import java.util.Locale;
import utra.rx.front.Capture;

/** The long stages of one capture's search, with about the share of its time that each spans. */
enum SearchStage {
  SILENCE("silence", 0, 0),
  LIKELY("likely offsets", 0.1, 0.4),
  UNLIKELY("other offsets", 0.4, 0.65),
  SWAPPED("I and Q swapped", 0.65, 0.85),
  RASTER("carriers off the centre", 0.85, 1),
  NEIGHBOURS("weaker cells", 0.5, 1);

  private final String words;
  private final double from;
  private final double to;

  SearchStage(String words, double from, double to) {
    this.words = words;
    this.from = from;
    this.to = to;
  }

  void announce(Capture capture, SearchSettings settings, double shareDone) {
    String text = String.format(Locale.ROOT, "%.1f s: %s", capture.main().endSeconds(), words);
    settings.progress().accept(text, from + shareDone * (to - from));
  }
}
