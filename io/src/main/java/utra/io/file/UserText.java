package utra.io.file;

import com.ibm.icu.text.CharsetDetector;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/** The one place where a user's bytes become text. A byte-order mark stays in it, as U+FEFF. */
public final class UserText {
  /**
   * Windows-1252 is no candidate. ICU tells it by the words of a language, so it misses a file of
   * numbers, and takes English UTF-8 with a single µ for it.
   */
  private static final Set<String> CANDIDATES = Set.of("UTF-8", "UTF-16LE", "UTF-16BE");

  /** What ICU gives UTF-16 for any bytes at all. */
  private static final int BASE_CONFIDENCE = 10;

  /** No character. ICU judges UTF-16 by 15 characters, and a ruled line reads well either way. */
  private static final int SWAPPED_LINE_FEED = 0x0a00;

  private static final int PROBE_BYTES = 8192;

  private UserText() {}

  /** Of a whole file: UTF-8, UTF-16 with or without its mark, or Windows-1252. */
  public static String decode(byte[] bytes) {
    // ICU forgives a UTF-8 sequence that is cut short by the end, as a last é seems to be.
    byte[] ended = Arrays.copyOf(bytes, bytes.length + 1);
    ended[bytes.length] = '\n';
    return new String(bytes, charsetOf(ended));
  }

  /** Of a regular file of any size, whose start shows its encoding. */
  public static Reader reader(Path path) {
    Charset charset = charsetOf(InputFiles.peekBytes(path, 0, PROBE_BYTES));
    return new InputStreamReader(InputFiles.open(path), charset);
  }

  /** Of lines as they are typed: UTF-8, or UTF-16 with its mark. It waits for two bytes only. */
  public static Reader liveReader(InputStream lines) throws IOException {
    InputStream in = new BufferedInputStream(lines);
    in.mark(ByteOrderMark.UTF_16LE.length());
    String marked =
        BOMInputStream.builder()
            .setInputStream(in)
            .setByteOrderMarks(ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
            .get()
            .getBOMCharsetName();
    in.reset(); // Reading on through that stream would hold back a first line of two bytes.
    return new InputStreamReader(in, Objects.requireNonNullElse(marked, "UTF-8"));
  }

  @SuppressWarnings("deprecation") // ICU has no other way to limit its candidates.
  private static Charset charsetOf(byte[] bytes) {
    CharsetDetector detector = new CharsetDetector().setText(bytes);
    for (String name : CharsetDetector.getAllDetectableCharsets()) {
      detector.setDetectableCharset(name, CANDIDATES.contains(name));
    }
    return Arrays.stream(detector.detectAll())
        .filter(match -> match.getConfidence() > BASE_CONFIDENCE)
        .map(match -> Charset.forName(match.getName()))
        .filter(charset -> new String(bytes, charset).indexOf(SWAPPED_LINE_FEED) < 0)
        .findFirst()
        .orElse(Charset.forName("windows-1252"));
  }
}
