package utra.io.samples;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** What a file's first bytes tell, given as one character each. */
public final class MagicBytes {
  public static final int BYTES = 512;
  public static final String NUMPY = "\u0093NUMPY";

  /** Of gzip, zip, xz, zstd, bzip2 and 7z. */
  private static final Pattern COMPRESSED =
      Pattern.compile(
          "\\x1f\\x8b\\x08|PK\\x03\\x04|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd|BZh\\d1AY|7z\\xbc\\xaf");

  private MagicBytes() {}

  public static boolean isCompressed(String start) {
    return COMPRESSED.matcher(start).lookingAt();
  }

  /** SDRangel's header has no fixed bytes, but ends in a CRC-32 of the 28 before it. */
  public static boolean isSdriq(String start) {
    if (start.length() < 32) {
      return false;
    }
    ByteBuffer header = StandardCharsets.ISO_8859_1.encode(start).order(ByteOrder.LITTLE_ENDIAN);
    CRC32 crc = new CRC32();
    crc.update(header.slice(0, 28));
    return header.getInt(28) == (int) crc.getValue();
  }

  /** Whether the start matches a regular expression. */
  static Predicate<String> matching(String regex) {
    Pattern pattern = Pattern.compile(regex, Pattern.DOTALL);
    return start -> pattern.matcher(start).lookingAt();
  }

  public static boolean isWav(String start) {
    return start.startsWith("WAVE", 8) && start.substring(0, 4).matches("RIFF|RF64|BW64|RIFX");
  }
}
