package utra.core.traffic;

import java.util.OptionalLong;

/**
 * The frames that one run sends.
 *
 * @param length empty for a run without end; a run with one is a loop
 */
public record RunSpan(long first, OptionalLong length) {
  boolean holds(long count) {
    return count >= first && count - first < length.orElse(Long.MAX_VALUE);
  }

  /** The same time, counted in parts of a frame. */
  RunSpan times(int parts) {
    return new RunSpan(first * parts, length.stream().map(frames -> frames * parts).findFirst());
  }
}
