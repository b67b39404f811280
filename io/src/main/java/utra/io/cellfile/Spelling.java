package utra.io.cellfile;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds what a mistyped word was meant to be. */
final class Spelling {
  private Spelling() {}

  /** A known word that only adds to it, as a unit does, comes before any other. */
  static String nearest(String word, Collection<String> known) {
    String typed = word.substring(0, Math.min(word.length(), 64)).toLowerCase(Locale.ROOT);
    return known.stream()
        .min(
            Comparator.comparing((String other) -> !other.startsWith(typed + "_"))
                .thenComparingInt(other -> edits(typed, other)))
        .orElseThrow();
  }

  /** Levenshtein's distance. */
  private static int edits(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < b.length(); j++) {
        int replaced = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, 1 + Math.min(row[j], diagonal));
      }
    }
    return row[b.length()];
  }
}
