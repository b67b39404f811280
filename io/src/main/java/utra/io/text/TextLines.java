package utra.io.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import utra.core.UtraException;
import utra.io.file.InputFiles;
import utra.io.file.UserText;
import utra.io.samples.Opening;
import utra.io.samples.RecordingLimits;

/** The lines of a text file that are not blank, whatever its encoding and its line ends. */
public final class TextLines implements Closeable {
  private static final int PROBE_BYTES = 2048;

  private final CsvReader<CsvRecord> csv;
  private final Iterator<CsvRecord> lines;
  private final Opening input;
  private long number;

  /** Its number counts from 1. */
  record Line(long number, String text) {}

  TextLines(Path path, Opening input) {
    this.input = input;
    // The separator is not known yet, so these two noncharacters leave each line whole.
    csv =
        CsvReader.builder()
            .fieldSeparator('\uffff')
            .quoteCharacter('\ufffe')
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .maxBufferSize(4 * RecordingLimits.LINE_CHARS)
            .ofCsvRecord(UserText.reader(path));
    lines = csv.iterator();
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
    try {
      while (lines.hasNext()) {
        String text = plain(lines.next().getField(0));
        if (text.length() > RecordingLimits.LINE_CHARS) {
          throw tooLong();
        }
        number++;
        if (!isBlank(text)) {
          return new Line(number, text);
        }
      }
      return null;
    } catch (CsvParseException e) {
      throw e.getCause() instanceof UtraException ofFile ? ofFile : tooLong();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** As is a spreadsheet's empty row. */
  private static boolean isBlank(String line) {
    for (int at = 0; at < line.length(); at++) {
      if (line.charAt(at) > ' ' && ",;|\"".indexOf(line.charAt(at)) < 0) {
        return false;
      }
    }
    return true;
  }

  private static String plain(String line) {
    StringBuilder text = new StringBuilder(line.length());
    for (int at = 0; at < line.length(); at++) {
      char c = line.charAt(at);
      switch (c) {
        case '\ufeff' -> {}
        case '\u2212', '\u2013' -> text.append('-');
        case '\u00a0', '\u202f' -> text.append(' ');
        // East Asian keyboards type ASCII's characters in full width.
        default -> text.append(c >= '\uff01' && c <= '\uff5e' ? (char) (c - '\uff01' + '!') : c);
      }
    }
    return text.toString();
  }

  private UtraException tooLong() {
    return input.refusal(
        "has over " + RecordingLimits.LINE_CHARS + " characters in line " + (number + 1),
        "write one sample a line, or give --format if it is not text");
  }

  @Override
  public void close() throws IOException {
    csv.close();
  }
}
