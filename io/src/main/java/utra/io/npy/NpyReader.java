package utra.io.npy;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import utra.core.SampleSource;
import utra.io.file.InputFiles;
import utra.io.file.Planes;
import utra.io.samples.Encoding;
import utra.io.samples.MagicBytes;
import utra.io.samples.Opening;
import utra.io.samples.RecordingLimits;

/** Reads a NumPy array: complex, or real with I and Q as its two columns or rows. */
public final class NpyReader {

  private static final Pattern TYPE =
      Pattern.compile("descr['\"]\\s*:\\s*['\"]([<>|=]?)(c8|c16|f[48]|i[1248]|u[124])['\"]");
  private static final Pattern SHAPE =
      Pattern.compile("shape['\"]\\s*:\\s*\\(([\\d\\s,L]{0,200})\\)");
  private static final Pattern FORTRAN = Pattern.compile("fortran_order['\"]\\s*:\\s*True");
  private static final String CURE =
      "save one complex vector, as in numpy.save(name, x.astype('c8'))";

  private final Path path;
  private final Opening input;
  private final long dataAt;
  private final long heldBytes;
  private final String header;

  private NpyReader(Path path, Opening input) {
    this.path = path;
    this.input = input;
    long fileBytes = InputFiles.requireRegular(path);
    ByteBuffer start = InputFiles.peek(path, 0, 12);
    if (start.limit() < 12
        || !InputFiles.peekText(path, 0, MagicBytes.NUMPY.length()).equals(MagicBytes.NUMPY)) {
      throw input.refusal("has no NumPy header", "if it holds raw samples, give --format");
    }
    boolean isShort = start.get(6) == 1;
    int length = isShort ? Short.toUnsignedInt(start.getShort(8)) : start.getInt(8);
    dataAt = (isShort ? 10L : 12L) + length;
    if (length < 0 || length > RecordingLimits.HEADER_BYTES || dataAt > fileBytes) {
      throw input.refusal("has a NumPy header that is cut short or over 64 KiB", CURE);
    }
    heldBytes = fileBytes - dataAt;
    header = InputFiles.peekText(path, dataAt - length, length);
  }

  public static SampleSource read(Path path, Opening input) {
    return new NpyReader(path, input).open();
  }

  private SampleSource open() {
    Matcher type = TYPE.matcher(header);
    if (!type.find()) {
      throw input.refusal("holds no array of plain numbers", CURE);
    }
    char letter = type.group(2).charAt(0);
    Encoding.Kind kind =
        switch (letter) {
          case 'i' -> Encoding.Kind.SIGNED;
          case 'u' -> Encoding.Kind.UNSIGNED;
          default -> Encoding.Kind.FLOAT;
        };
    int itemBytes = Integer.parseInt(type.group(2).substring(1));
    Encoding stated =
        new Encoding(kind, letter == 'c' ? itemBytes / 2 : itemBytes, type.group(1).equals(">"));
    long[] axes = axes();
    long slow = axes[0];
    long fast = axes[1];
    if (slow == 0 || fast == 0 || (double) slow * fast > 1e15) {
      throw input.refusal("has an array that is empty or absurdly large", CURE);
    }
    return letter == 'c' ? complex(stated, slow, fast) : real(stated, slow, fast);
  }

  /** The two axes, with the one that runs fastest in the file last. A vector is one column. */
  private long[] axes() {
    Matcher shape = SHAPE.matcher(header);
    long[] axes =
        Pattern.compile("\\d+")
            .matcher(shape.find() ? shape.group(1) : "")
            .results()
            .mapToLong(digits -> (long) Double.parseDouble(digits.group()))
            .filter(length -> length != 1)
            .toArray();
    if (axes.length == 0 || axes.length > 2) {
      throw input.refusal("has an array of " + axes.length + " dimensions", CURE);
    }
    if (axes.length == 1) {
      return new long[] {axes[0], 1};
    }
    return FORTRAN.matcher(header).find() ? new long[] {axes[1], axes[0]} : axes;
  }

  /** The shorter axis counts the channels. */
  private SampleSource complex(Encoding stated, long slow, long fast) {
    long rowBytes = fast * 2 * stated.bytes();
    if (fast <= slow) {
      return interleaved(stated, fast, slow * rowBytes);
    }
    requireWhole(slow * rowBytes);
    long from = dataAt + input.channel(slow) * rowBytes;
    return input.open(path, from, rowBytes, stated, 1);
  }

  private SampleSource real(Encoding stated, long slow, long fast) {
    long bytes = slow * fast * stated.bytes();
    if (fast == 2 || (fast == 1 && input.given().encoding() != null)) {
      return interleaved(stated, 1, bytes);
    }
    if (fast == 1) {
      throw input.refusal(
          "holds one row of real numbers",
          stated.kind() != Encoding.Kind.FLOAT && stated.bytes() == 8
              ? CURE
              : "if I and Q take turns in it, give --format " + stated.id());
    }
    if (slow != 2) {
      throw input.refusal("holds a real array that is not N x 2", CURE);
    }
    requireWhole(bytes);
    input.ignoreFormat();
    return input.open(
        () -> Planes.interleave(path, dataAt, bytes / 2, stated.bytes()), stated, 1, bytes);
  }

  private SampleSource interleaved(Encoding stated, long channels, long bytes) {
    return input.open(path, dataAt, input.fewerBytes(bytes, heldBytes), stated, channels);
  }

  private void requireWhole(long bytes) {
    if (bytes > heldBytes) {
      throw input.refusal("is cut short", "copy it again");
    }
  }
}
