package utra.core.fdd;

/**
 * How a receiver learns the format of one transport channel (TS 25.212 4.3).
 *
 * @param guide the index of the guiding transport channel, for {@link Method#GUIDED}; else -1
 */
public record FormatDetection(Method method, int guide) {
  /** The methods of 4.3. */
  public enum Method {
    /** There is nothing to detect. */
    ONE_FORMAT,
    TFCI,
    /** Only one format has blocks, and the receiver always tries that (4.3.1a). */
    SINGLE_FORMAT,
    /** The receiver decodes each format, and the CRC tells (4.3.1). */
    EXPLICIT,
    /** The format follows from that of an explicitly detected channel. */
    GUIDED
  }

  static FormatDetection by(Method method) {
    return new FormatDetection(method, -1);
  }
}
