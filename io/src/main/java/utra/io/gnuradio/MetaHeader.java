package utra.io.gnuradio;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import utra.io.file.InputFiles;
import utra.io.samples.Encoding;
import utra.io.samples.RecordingLimits;

/**
 * What File Meta Sink writes before each run of samples: a dictionary, and one of extras.
 *
 * @param bytes of both dictionaries
 * @param frequencyHz 0 if it is not stated
 * @param encoding empty unless the samples are complex
 * @param seconds whole ones, to which the fraction adds
 */
record MetaHeader(
    long bytes,
    long dataBytes,
    double rateHz,
    double frequencyHz,
    Optional<Encoding> encoding,
    double seconds,
    double fraction) {

  /** The first dictionary has 149 bytes. */
  private static final int FIRST_BYTES = 512;

  /** Empty if no whole header within the limit starts there. */
  static Optional<MetaHeader> at(Path path, long position) {
    ByteBuffer start = ByteBuffer.wrap(InputFiles.peekBytes(path, position, FIRST_BYTES));
    Map<String, Object> main = Pmt.dictionary(start).orElse(Map.of());
    long bytes = number(main.get("strt")).longValue();
    long dataBytes = main.get("bytes") instanceof Number stated ? stated.longValue() : -1;
    if (bytes < start.position()
        || bytes > Math.min(RecordingLimits.HEADER_BYTES, InputFiles.size(path) - position)
        || dataBytes < 0) {
      return Optional.empty();
    }
    byte[] rest =
        InputFiles.peekBytes(path, position + start.position(), (int) bytes - start.position());
    Map<String, Object> extras = Pmt.dictionary(ByteBuffer.wrap(rest)).orElse(Map.of());
    List<?> time =
        main.get("rx_time") instanceof List<?> two && two.size() == 2 ? two : List.of(0, 0);
    return Optional.of(
        new MetaHeader(
            bytes,
            dataBytes,
            number(main.get("rx_rate")).doubleValue(),
            number(extras.get("rx_freq")).doubleValue(),
            main.get("cplx") instanceof Boolean complex && complex
                ? encodingOf(main)
                : Optional.empty(),
            number(time.get(0)).doubleValue(),
            number(time.get(1)).doubleValue()));
  }

  private static Number number(@Nullable Object value) {
    return value instanceof Number number ? number : 0;
  }

  /** The types are byte, short, int, long, long long, float and double. A long has either size. */
  private static Optional<Encoding> encodingOf(Map<String, Object> main) {
    int longBytes = number(main.get("size")).intValue() == 16 ? 8 : 4;
    return switch (main.get("type") instanceof Number type ? type.intValue() : -1) {
      case 0 -> Optional.of(Encoding.CS8);
      case 1 -> Optional.of(Encoding.CS16);
      case 2 -> Optional.of(new Encoding(Encoding.Kind.SIGNED, 4, false));
      case 3 -> Optional.of(new Encoding(Encoding.Kind.SIGNED, longBytes, false));
      case 4 -> Optional.of(new Encoding(Encoding.Kind.SIGNED, 8, false));
      case 5 -> Optional.of(Encoding.CF32);
      case 6 -> Optional.of(new Encoding(Encoding.Kind.FLOAT, 8, false));
      default -> Optional.empty();
    };
  }

  /**
   * Whether the samples go on from those of the header before. After an overflow the time jumps
   * ahead. It may also lag, as a header that another tag causes repeats the last time.
   */
  boolean follows(MetaHeader last, int sampleBytes) {
    double elapsed = (seconds - last.seconds) + (fraction - last.fraction);
    return rateHz == last.rateHz
        && frequencyHz == last.frequencyHz
        && elapsed * rateHz < (double) last.dataBytes / sampleBytes + 0.5;
  }
}
