package utra.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import utra.io.recording.IoFailures;

/**
 * Prints results on stdout and all else on stderr, in UTF-8 and at once. A line stays one line of
 * plain text, whatever a name or a file has put into it.
 */
public final class Printer {
  private final OutputStream out;
  private final OutputStream err;

  public Printer(OutputStream out, OutputStream err) {
    this.out = out;
    this.err = err;
  }

  /**
   * Returns false if the reader has gone.
   *
   * @throws utra.core.UtraException if stdout fails in any other way
   */
  public boolean result(List<String> lines) {
    try {
      write(out, lines);
      return true;
    } catch (IOException e) {
      if (IoFailures.isClosedPipe(e)) {
        return false;
      }
      throw IoFailures.writing("stdout", e);
    }
  }

  public void status(String line) {
    try {
      write(err, List.of(line));
    } catch (IOException e) {
      // There is nowhere left to say so.
    }
  }

  public void warning(String text) {
    status("utra: warning: " + text);
  }

  public void error(String problem, String cure) {
    status("utra: " + problem + "; " + cure);
  }

  private static void write(OutputStream stream, List<String> lines) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String line : lines) {
      line.chars().forEach(c -> append(text, (char) c));
      text.append('\n');
    }
    stream.write(text.toString().getBytes(UTF_8));
    stream.flush();
  }

  /** The escape is JSON's, so a line of JSON keeps its meaning. */
  private static void append(StringBuilder text, char c) {
    switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          text.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      default -> text.append(c);
    }
  }
}
