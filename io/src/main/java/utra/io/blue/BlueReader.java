package utra.io.blue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Optional;
import utra.core.SampleSource;
import utra.io.file.FileNames;
import utra.io.file.InputFiles;
import utra.io.samples.Encoding;
import utra.io.samples.FileKind;
import utra.io.samples.FilePair;
import utra.io.samples.HeaderFacts;
import utra.io.samples.Opening;

/** Reads an X-Midas Blue file of complex samples in time, whose header may be detached. */
public final class BlueReader {
  private static final int HEADER_BYTES = 512;
  private static final int DETACHED_AT = 12;
  private static final int DATA_START_AT = 32;
  private static final int DATA_SIZE_AT = 40;
  private static final int TYPE_AT = 48;
  private static final int FORMAT_AT = 52;
  private static final int XDELTA_AT = 264;
  private static final int XUNITS_AT = 272;
  private static final int SUBSIZE_AT = 276;
  private static final int YDELTA_AT = 288;
  private static final int SECONDS = 1;
  private static final String BIG_ENDIAN = "IEEE";
  private static final String DATA_EXTENSION = "det";
  private static final String CURE = "save complex samples in time, as type 1000 and format CF";

  private final Path path;
  private final Opening input;
  private final String text;
  private final ByteBuffer header;

  private BlueReader(Path path, Opening input) {
    this.path = path;
    this.input = input;
    InputFiles.requireRegular(path);
    text = InputFiles.peekText(path, 0, HEADER_BYTES);
    if (text.length() < HEADER_BYTES || !text.substring(0, 12).matches("BLUE(IEEE|EEEI){2}")) {
      throw input.refusal(
          "has no whole Blue header with IEEE numbers",
          "copy it again, or give --format and --rate if it holds raw samples");
    }
    header =
        InputFiles.peek(path, 0, HEADER_BYTES)
            .order(text.startsWith(BIG_ENDIAN, 4) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  public static SampleSource read(Path path, Opening input) {
    return new BlueReader(path, input).open(path);
  }

  /** Of a detached header, or of the .det file that holds its samples. */
  public static Optional<FilePair> pairOf(Path named) {
    boolean isData = FileNames.extension(named).equals(DATA_EXTENSION);
    Optional<Path> header =
        isData ? FileNames.sibling(named, "tmp", "prm", "blue", "cdif") : Optional.of(named);
    return header
        .filter(BlueReader::isDetached)
        .map(
            found -> {
              Path data = isData ? named : FileNames.siblingOrNew(named, DATA_EXTENSION);
              return new FilePair(found, data, input -> new BlueReader(found, input).open(data));
            });
  }

  private static boolean isDetached(Path path) {
    String start = InputFiles.peekText(path, 0, DETACHED_AT + Integer.BYTES);
    return FileKind.BLUE.startsSo(start) && !start.endsWith("\0\0\0\0");
  }

  private SampleSource open(Path data) {
    double intervalSeconds = header.getDouble(XDELTA_AT);
    requireTimeSeries(intervalSeconds);
    Encoding encoding = encoding();
    double start = header.getDouble(DATA_START_AT);
    double size = header.getDouble(DATA_SIZE_AT);
    long fileBytes = InputFiles.requireRegular(data);
    if (!(start >= (data.equals(path) ? HEADER_BYTES : 0) && start <= fileBytes && size >= 0)) {
      throw input.refusal("places its samples outside the file", "copy it again, as it is damaged");
    }
    long held = fileBytes - (long) start;
    long bytes = size <= held ? (long) size : input.fewerBytes((long) size, held);
    input.state(HeaderFacts.rateOf(intervalSeconds), BlueKeywords.centreHz(path, header, input));
    return input.open(data, (long) start, bytes, encoding, 1);
  }

  /** Type 2000 is rows of samples, which will do if each starts where the last one ends. */
  private void requireTimeSeries(double intervalSeconds) {
    int type = header.getInt(TYPE_AT);
    double rowSeconds = header.getInt(SUBSIZE_AT) * intervalSeconds;
    boolean rowsJoin = Math.abs(header.getDouble(YDELTA_AT) - rowSeconds) < intervalSeconds / 2;
    if (type / 1000 != 1 && !(type / 1000 == 2 && rowsJoin)) {
      throw input.refusal("is a Blue file of type " + type + ", and no unbroken signal", CURE);
    }
    int units = header.getInt(XUNITS_AT);
    if (units != 0 && units != SECONDS) {
      throw input.refusal("is a Blue file whose axis is not time, but unit " + units, CURE);
    }
  }

  private Encoding encoding() {
    String format = text.substring(FORMAT_AT, FORMAT_AT + 2);
    boolean bigEndian = text.startsWith(BIG_ENDIAN, 8);
    Encoding given = input.given().encoding();
    return switch (format) {
      case "CB" -> Encoding.CS8;
      case "CO" -> Encoding.CU8;
      case "CI" -> new Encoding(Encoding.Kind.SIGNED, 2, bigEndian);
      case "CL" -> new Encoding(Encoding.Kind.SIGNED, 4, bigEndian);
      case "CX" -> new Encoding(Encoding.Kind.SIGNED, 8, bigEndian);
      case "CF" -> new Encoding(Encoding.Kind.FLOAT, 4, bigEndian);
      case "CD" -> new Encoding(Encoding.Kind.FLOAT, 8, bigEndian);
      default -> {
        if (given == null) {
          throw input.refusal(
              "has the Blue format "
                  + FileNames.excerpt(format)
                  + (format.startsWith("S") ? ", of real samples" : "")
                  + ", where I and Q are needed",
              CURE + ", or give --format if I and Q take turns in it");
        }
        yield given;
      }
    };
  }
}
