package utra.io.rohde;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import utra.core.UtraException;
import utra.io.file.InputFiles;
import utra.io.file.IoFailures;
import utra.io.file.Spans;
import utra.io.samples.Opening;
import utra.io.samples.RecordingLimits;

/**
 * Walks the tags of a .wv file, {NAME:text} or {NAME-length:#bytes}, and keeps only those that are
 * wanted. So a header may have any length.
 */
final class WvTags {
  private static final Pattern BINARY = Pattern.compile("(.*?) *- *(\\d{1,18})");
  private static final int LONGEST_NAME = 100;
  private static final int SAMPLE_BYTES = 4;

  private final Opening input;
  private final Set<String> wanted;
  private final long fileBytes;
  private final InputStream in;
  private final Map<String, String> texts = new HashMap<>();
  private Spans.@Nullable Span waveform;
  private long position;

  private WvTags(InputStream in, long fileBytes, Set<String> wanted, Opening input) {
    this.in = in;
    this.fileBytes = fileBytes;
    this.wanted = wanted;
    this.input = input;
  }

  static WvTags read(Path path, Set<String> wanted, Opening input) {
    long fileBytes = InputFiles.requireRegular(path);
    try (InputStream in = new BufferedInputStream(InputFiles.open(path))) {
      WvTags tags = new WvTags(in, fileBytes, wanted, input);
      while (tags.upTo('{', RecordingLimits.HEADER_BYTES) != null) {
        tags.readTag();
      }
      return tags;
    } catch (IOException e) {
      throw IoFailures.reading(input.name(), e);
    }
  }

  Optional<String> text(String name) {
    return Optional.ofNullable(texts.get(name));
  }

  /** The samples that the file holds. */
  Spans.Span waveform() {
    if (waveform == null) {
      throw damaged("has no WAVEFORM tag");
    }
    return waveform;
  }

  private void readTag() throws IOException {
    String name = upTo(':', LONGEST_NAME);
    if (name == null) {
      return;
    }
    Matcher binary = BINARY.matcher(name.strip());
    if (binary.matches()) {
      readBinary(binary.group(1), Long.parseLong(binary.group(2)));
    } else if (wanted.contains(name.strip())) {
      String text = upTo('}', RecordingLimits.METADATA_STRING_CHARS);
      if (text == null) {
        throw damaged(
            "has a " + name.strip() + " tag that is cut short, or over 1000000 characters");
      }
      texts.putIfAbsent(name.strip(), text.strip());
    } else {
      skipText();
    }
  }

  /** The length counts the #. Some writers put a space before that, and not all count it. */
  private void readBinary(String name, long length) throws IOException {
    if (name.equals("WWAVEFORM")) {
      throw input.refusal(
          "is an encrypted waveform, which only a generator can play",
          "record what the generator sends, or ask for a waveform that is not encrypted");
    }
    String lead = upTo('#', LONGEST_NAME);
    if (lead == null) {
      throw damaged("has a binary tag with no #");
    }
    long held = fileBytes - position;
    if (name.equals("WAVEFORM") && waveform == null) {
      long stated = Math.max(0, length - 1) / SAMPLE_BYTES * SAMPLE_BYTES;
      long bytes = stated <= held ? stated : input.fewerBytes(stated, held);
      waveform = new Spans.Span(position, position + bytes);
    }
    long skipped = Math.min(held, Math.max(0, length - 1 - lead.length()));
    in.skipNBytes(skipped);
    position += skipped;
    upTo('}', lead.length());
  }

  private void skipText() throws IOException {
    int c = 0;
    while (c >= 0 && c != '}') {
      c = next();
    }
  }

  /** What comes before a mark, which is taken too. Null if it is not among so many characters. */
  private @Nullable String upTo(char mark, int mostChars) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int c = next(); c != mark; c = next()) {
      if (c < 0 || text.length() == mostChars) {
        return null;
      }
      text.append((char) c);
    }
    return text.toString();
  }

  private int next() throws IOException {
    int c = in.read();
    position += c < 0 ? 0 : 1;
    return c;
  }

  UtraException damaged(String problem) {
    return input.refusal(problem, "copy it again, as it is cut short or damaged");
  }
}
