package utra.rx.measure.modulation;

import java.util.Optional;

/**
 * What counts as a cell's error without being its transmitter's.
 *
 * @param echoes whether it came by several paths
 * @param intruder what else the recording holds, such as "other cells"
 */
public record ErrorSources(boolean echoes, Optional<String> intruder) {
  public static final ErrorSources NONE = new ErrorSources(false, Optional.empty());

  public Optional<String> whyNotJudged() {
    return intruder
        .or(() -> Optional.of("multipath").filter(cause -> echoes))
        .map(cause -> "it includes " + cause + ", so it is not the transmitter's alone");
  }
}
