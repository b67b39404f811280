package utra.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import utra.lab.file.ResultFiles;

/**
 * Prints results on stdout and all else on stderr, in UTF-8 and at once. A line stays one line of
 * plain text, whatever a name or a file has put into it.
 */
public final class Printer {
  private static final String SIMULATED_NOTE = "This is the simulated bench: no real radio or UE.";

  private final OutputStream out;
  private final OutputStream err;

  /** How wide the line is that {@link #redraw} left on the terminal. */
  private int drawnColumns;

  private boolean failed;
  private boolean simulated;

  public Printer(OutputStream out, OutputStream err) {
    this.out = out;
    this.err = err;
  }

  /**
   * Returns false if the reader has gone.
   *
   * @throws utra.core.UtraException if stdout fails in any other way
   */
  public synchronized boolean result(List<String> lines) {
    erase();
    try {
      StringBuilder text = new StringBuilder();
      lines.forEach(
          line ->
              text.append(escaped(simulated ? JsonObject.asSimulated(line) : line)).append('\n'));
      write(out, text.toString());
      return true;
    } catch (IOException e) {
      failed = true;
      ResultFiles.requireClosedPipe("stdout", e);
      return false;
    }
  }

  /** Says on stderr that the radio is simulated, and from now on in every line of JSON. */
  public synchronized void markSimulated() {
    if (!simulated) {
      simulated = true;
      status(SIMULATED_NOTE);
    }
  }

  /** For the JSON that follows, of a recording whose own warning says it in words. */
  public synchronized void markJsonSimulated(boolean fromTheBench) {
    simulated = fromTheBench;
  }

  /** Whether stdout has refused a result. */
  public synchronized boolean hasFailed() {
    return failed;
  }

  public synchronized void status(String line) {
    erase();
    writeToStderr(escaped(line) + "\n");
  }

  /** For a terminal: a line that the next one replaces. It must fit the terminal's width. */
  public synchronized void redraw(String line) {
    String text = escaped(line);
    writeToStderr("\r" + text + " ".repeat(Math.max(0, drawnColumns - text.length())));
    drawnColumns = text.length();
  }

  /** Takes a redrawn line away, as this printer's next line would. */
  public synchronized void erase() {
    if (drawnColumns > 0) {
      writeToStderr("\r" + " ".repeat(drawnColumns) + "\r");
      drawnColumns = 0;
    }
  }

  public void warning(String text) {
    status("utra: warning: " + text);
  }

  public void error(String problem, String cure) {
    status("utra: " + problem + "; " + cure);
  }

  private void writeToStderr(String text) {
    try {
      write(err, text);
    } catch (IOException e) {
      // There is nowhere left to say so.
    }
  }

  private static void write(OutputStream stream, String text) throws IOException {
    stream.write(text.getBytes(UTF_8));
    stream.flush();
  }

  /** Shows the characters that would act on a terminal, or hide or reorder text. */
  public static String escaped(String line) {
    StringBuilder text = new StringBuilder();
    line.chars().forEach(c -> append(text, (char) c));
    return text.toString();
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
