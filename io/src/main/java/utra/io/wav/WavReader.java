package utra.io.wav;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import utra.core.SampleSource;
import utra.io.file.InputFiles;
import utra.io.file.Spans;
import utra.io.samples.Encoding;
import utra.io.samples.MagicBytes;
import utra.io.samples.Opening;
import utra.io.samples.RecordingLimits;

/** Reads WAV and RF64, with I and Q as two channels. Recorders often leave the lengths wrong. */
public final class WavReader {
  static final int PCM = 1;
  static final int FLOAT = 3;

  /** SpectraVue's auxi chunk starts with two times, of 16 bytes each. */
  static final int AUXI_FREQUENCY_AT = 32;

  private static final int EXTENSIBLE = 0xfffe;
  private static final int CHUNK_HEAD = 8;
  private static final Pattern XML_FREQUENCY = Pattern.compile("RadioCenterFreq=\"(\\d{1,12})");

  private final Path path;
  private final Opening input;
  private final long fileBytes;
  private ByteBuffer format = ByteBuffer.allocate(0);
  private long longDataBytes = InputFiles.UNKNOWN_SIZE;
  private long dataAt;
  private long dataBytes;
  private double frequencyHz;

  private WavReader(Path path, Opening input) {
    this.path = path;
    this.input = input;
    fileBytes = InputFiles.requireRegular(path);
  }

  public static SampleSource read(Path path, Opening input) {
    return new WavReader(path, input).open();
  }

  private SampleSource open() {
    String start = InputFiles.peekText(path, 0, 12);
    if (!MagicBytes.isWav(start)) {
      throw input.refusal("has no WAV header", "if it holds raw samples, give --format and --rate");
    }
    if (start.startsWith("RIFX")) {
      throw input.refusal("is a big-endian WAV file", "save it as a plain WAV file");
    }
    readChunks();
    if (format.limit() < 16 || dataAt == 0) {
      throw input.refusal(
          "has no whole " + (format.limit() < 16 ? "fmt" : "data") + " chunk",
          "copy it again, as it is cut short or damaged");
    }
    int channels = Short.toUnsignedInt(format.getShort(2));
    if (channels == 0 || channels % 2 != 0) {
      throw input.refusal(
          "has "
              + channels
              + (channels == 1 ? " channel" : " channels")
              + ", where I and Q need two",
          "record the baseband (IQ), not the audio");
    }
    input.state((double) Integer.toUnsignedLong(format.getInt(4)), frequencyHz);
    Encoding encoding = encoding(channels);
    if (encoding.bytes() == 1) { // Only these are unsigned, which some writers overlook.
      input.checkFormat(encoding, channels / 2, path, new Spans.Span(dataAt, dataAt + dataBytes));
    }
    return input.open(() -> Spans.of(path, dataAt, dataBytes), encoding, channels / 2, dataBytes);
  }

  private void readChunks() {
    long at = 12;
    for (int count = 0; at + CHUNK_HEAD <= fileBytes; count++) {
      if (count == RecordingLimits.WAV_CHUNKS) {
        throw input.refusal("has over " + count + " chunks", "copy it again, as it is damaged");
      }
      long bytes = lengthAt(at);
      long body = at + CHUNK_HEAD;
      int kept = (int) Math.min(bytes, RecordingLimits.HEADER_BYTES);
      switch (InputFiles.peekText(path, at, 4)) {
        case "fmt " -> format = InputFiles.peek(path, body, kept);
        case "ds64" -> readLongSizes(InputFiles.peek(path, body, kept));
        case "auxi" -> readRadio(InputFiles.peek(path, body, kept));
        case "data" -> bytes = readData(body, bytes);
        default -> {}
      }
      at = body + bytes + bytes % 2;
    }
  }

  private long lengthAt(long chunk) {
    return Integer.toUnsignedLong(InputFiles.peek(path, chunk + 4, 4).getInt());
  }

  private void readLongSizes(ByteBuffer ds64) {
    longDataBytes = ds64.limit() < 16 ? InputFiles.UNKNOWN_SIZE : ds64.getLong(8);
  }

  /** SDR Console writes XML, in UTF-16, where other programs have SpectraVue's fields. */
  private void readRadio(ByteBuffer auxi) {
    String text = StandardCharsets.ISO_8859_1.decode(auxi).toString().replace("\0", "");
    if (text.contains("<?xml") || text.contains("<SDR")) {
      Matcher stated = XML_FREQUENCY.matcher(text);
      frequencyHz = stated.find() ? Double.parseDouble(stated.group(1)) : 0;
    } else if (auxi.limit() >= AUXI_FREQUENCY_AT + 4) {
      frequencyHz = Integer.toUnsignedLong(auxi.getInt(AUXI_FREQUENCY_AT));
    }
  }

  private long readData(long body, long field) {
    if (dataAt != 0) {
      input.warn(input.name() + " has several data chunks, and only the first is read");
      return field;
    }
    long stated = field == WavWriter.FIELD_LIMIT ? longDataBytes : field;
    long rest = fileBytes - body;
    boolean right = stated >= 0 && stated <= rest && isEndOrChunk(body + stated + stated % 2);
    if (!right && stated != InputFiles.UNKNOWN_SIZE) {
      input.warn(
          input.name()
              + " states "
              + stated
              + " bytes of samples but holds "
              + rest
              + ", and is read to its end");
    }
    dataAt = body;
    dataBytes = right ? stated : rest;
    return dataBytes;
  }

  private boolean isEndOrChunk(long at) {
    return at >= fileBytes
        || (at + CHUNK_HEAD <= fileBytes
            && InputFiles.peekText(path, at, 4).matches("\\w[\\w ]{3}")
            && lengthAt(at)
                <= Math.min(fileBytes - at - CHUNK_HEAD, RecordingLimits.METADATA_BYTES));
  }

  private Encoding encoding(int channels) {
    int tag = Short.toUnsignedInt(format.getShort(0));
    if (tag == EXTENSIBLE && format.limit() >= 26) {
      tag = Short.toUnsignedInt(format.getShort(24));
    }
    int bits = Short.toUnsignedInt(format.getShort(14));
    int bytes = (bits + 7) / 8;
    String kind = tag == FLOAT ? "cf" : bytes == 1 ? "cu" : "cs";
    Optional<Encoding> stated = Encoding.named(tag == PCM || tag == FLOAT ? kind + 8 * bytes : "");
    Encoding given = input.given().encoding();
    if (given != null) {
      return input.encoding(stated.orElse(given));
    }
    int frameBytes = Short.toUnsignedInt(format.getShort(12));
    if (stated.isEmpty() || frameBytes != bytes * channels) {
      throw input.refusal(
          "holds no plain PCM or floats (format "
              + tag
              + ", "
              + bits
              + " bits, "
              + frameBytes
              + " bytes a frame)",
          "save it as 16-bit PCM, or give --format if the header is wrong");
    }
    return stated.get();
  }
}
