package utra.sdr.hackrf;

import java.nio.ByteBuffer;
import utra.sdr.HostClock;

/**
 * One reading of the counters that the radio zeroes at each start.
 *
 * @param askedNanos the host's time before the request; the reading was taken before {@code
 *     answeredNanos}
 * @param converterBytes the low 32 bits of the bytes converted, which stand still in a shortfall
 * @param starved whether the converter has nothing to work on, so that a shortfall is going on
 * @param longestBytes the longest shortfall, one that is going on included
 */
record Counters(
    long askedNanos,
    long answeredNanos,
    boolean idle,
    int converterBytes,
    boolean starved,
    long shortfalls,
    long longestBytes) {
  /** The converter moves 16 samples at a time. */
  static final int STEP_BYTES = 32;

  static Counters read(Firmware firmware, Direction direction, HostClock clock) {
    long askedNanos = clock.nanos();
    ByteBuffer state = firmware.read(Request.COUNTERS, 40);
    long answeredNanos = clock.nanos();
    int converterBytes = state.getInt(8);
    int ahead = state.getInt(12) - converterBytes;
    int workBytes = direction == Direction.SEND ? ahead : Firmware.USUAL_BUFFER_BYTES + ahead;
    return new Counters(
        askedNanos,
        answeredNanos,
        state.getInt(4) == 0,
        converterBytes,
        workBytes < STEP_BYTES,
        Integer.toUnsignedLong(state.getInt(16)),
        Integer.toUnsignedLong(state.getInt(20)));
  }

  long doubtNanos() {
    return answeredNanos - askedNanos;
  }

  long middleNanos() {
    return askedNanos + doubtNanos() / 2;
  }
}
