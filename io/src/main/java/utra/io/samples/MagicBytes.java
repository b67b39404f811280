package utra.io.samples;

import java.util.Optional;
import java.util.regex.Pattern;

/** Tells a file's kind from its first bytes, given as one character each. */
public final class MagicBytes {
  public static final int BYTES = 512;
  public static final String NUMPY = "\u0093NUMPY";
  public static final String HDF5 = "\u0089HDF\r\n";

  /** Of gzip, zip, xz, zstd, bzip2 and 7z. */
  private static final Pattern COMPRESSED =
      Pattern.compile(
          "\\x1f\\x8b\\x08|PK\\x03\\x04|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd|BZh\\d1AY|7z\\xbc\\xaf");

  private static final Pattern MAT = Pattern.compile("MATLAB \\d\\.\\d MAT-file");

  private MagicBytes() {}

  public static boolean isCompressed(String start) {
    return COMPRESSED.matcher(start).lookingAt();
  }

  /** The usual extension of a recording that starts so. */
  public static Optional<String> kindOf(String start) {
    if (isWav(start)) {
      return Optional.of("wav");
    }
    if (start.startsWith(NUMPY)) {
      return Optional.of("npy");
    }
    if (MAT.matcher(start).lookingAt() || start.startsWith(HDF5)) {
      return Optional.of("mat");
    }
    return start.startsWith("ustar", 257) ? Optional.of("sigmf") : Optional.empty();
  }

  public static boolean isWav(String start) {
    return start.startsWith("WAVE", 8) && start.substring(0, 4).matches("RIFF|RF64|BW64|RIFX");
  }
}
