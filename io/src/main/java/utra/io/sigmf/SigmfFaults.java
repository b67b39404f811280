package utra.io.sigmf;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import utra.core.UtraException;
import utra.io.file.FileNames;

/** Checks the values of one file of SigMF metadata, and words its refusals. */
record SigmfFaults(Path path) {
  /** Far above any file, and low enough that no position overflows. */
  private static final double HIGHEST_COUNT = 0x1p62;

  long count(String field, @Nullable Object value, long usual) {
    if (value == null) {
      return usual;
    }
    if (value instanceof Double number
        && number >= 0
        && number <= HIGHEST_COUNT
        && number == Math.rint(number)) {
      return number.longValue();
    }
    throw broken("has " + field + " " + shown(value) + ", which is no whole number from 0 up");
  }

  static String shown(@Nullable Object value) {
    String text = String.valueOf(value);
    if (value instanceof Double) {
      return text.replaceFirst("\\.0$", "");
    }
    return FileNames.excerpt(text);
  }

  UtraException unsupported(String feature, String cure) {
    return refusal(feature + ", which is not supported", cure);
  }

  UtraException refusal(String problem, String cure) {
    return UtraException.badInput(FileNames.quoted(path) + " " + problem, cure);
  }

  UtraException broken(String problem) {
    return UtraException.badInput(
        "the metadata " + FileNames.quoted(path) + " " + problem,
        "mend it, or move it away and name the .sigmf-data file with --format and --rate");
  }
}
