package utra.io.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import utra.io.file.InputFiles;
import utra.io.file.UserText;
import utra.io.samples.Opening;
import utra.io.samples.RecordingLimits;

/** The lines of a text file that are not blank, whatever its encoding and its line ends. */
public final class TextLines implements Closeable {
  private static final int PROBE_BYTES = 2048;

  private final Reader in;
  private final Opening input;
  private final char[] chars = new char[8192];
  private final StringBuilder text = new StringBuilder();
  private int at;
  private int held;
  private long number;
  private boolean afterReturn;

  /** Its number counts from 1. */
  record Line(long number, String text) {}

  TextLines(Path path, Opening input) {
    this.input = input;
    in = UserText.reader(path);
  }

  /** Whether the middle of a file is lines of numbers. */
  public static boolean looksLikeText(Path path) {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    String probe = InputFiles.peekText(path, InputFiles.size(path) / 2, PROBE_BYTES);
    String text = probe.replace("\0", "");
    return 3 * text.length() > probe.length()
        && text.matches("[\\p{Print}\\s]*")
        && text.lines().count() > 2
        && 5 * text.replaceAll("[^\\d]", "").length() > text.length()
        && text.replaceAll("[^,;|\\t ]", "").length() + 2
            >= text.lines().filter(line -> !line.isBlank()).count();
  }

  /** Null at the end. */
  @Nullable Line next() throws IOException {
    for (boolean more = true; more; ) {
      more = readLine();
      number++;
      if (!text.isEmpty() && text.chars().anyMatch(c -> c > ' ' && ",;|\"".indexOf(c) < 0)) {
        return new Line(number, text.toString());
      }
    }
    return null;
  }

  private boolean readLine() throws IOException {
    text.setLength(0);
    while (at < held || refill()) {
      char c = chars[at++];
      boolean endsPair = afterReturn && c == '\n';
      afterReturn = c == '\r';
      if (c != '\r' && c != '\n') {
        append(c);
      } else if (!endsPair) {
        return true;
      }
    }
    return false;
  }

  private void append(char c) {
    switch (c) {
      case '\ufeff' -> {}
      case '\u2212', '\u2013' -> text.append('-');
      case '\u00a0', '\u202f' -> text.append(' ');
      // East Asian keyboards type ASCII's characters in full width.
      default -> text.append(c >= '\uff01' && c <= '\uff5e' ? (char) (c - '\uff01' + '!') : c);
    }
    if (text.length() > RecordingLimits.LINE_CHARS) {
      throw input.refusal(
          "has over " + RecordingLimits.LINE_CHARS + " characters in line " + (number + 1),
          "write one sample a line, or give --format if it is not text");
    }
  }

  private boolean refill() throws IOException {
    at = 0;
    held = in.read(chars);
    return held > 0;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
