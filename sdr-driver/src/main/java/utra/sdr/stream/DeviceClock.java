package utra.sdr.stream;

import java.util.function.LongSupplier;
import utra.sdr.HostClock;

/** Holds a device's clock against the host's, before a transmitter relies on it. */
public final class DeviceClock {
  private static final long ROUND_NANOS = 100_000_000;

  /** A clock that the host's own threads move on may seem late for a moment. */
  private static final int ROUNDS = 3;

  /** Such a clock also moves in steps, of a transfer. */
  private static final long STEP_NANOS = 1_000_000;

  private static final int READINGS = 3;

  /** How a clock runs. */
  public enum Pace {
    SOUND,

    /** Some devices count time only while they receive. */
    STANDING,
    WRONG
  }

  /** The device's time was read within {@code doubtNanos} of the host's. */
  private record TimePair(long deviceNs, long hostNanos, long doubtNanos) {}

  private DeviceClock() {}

  /** It takes 100 ms, and up to 300 ms for a clock that is wrong. */
  public static Pace test(LongSupplier deviceNs, HostClock host) {
    TimePair first = read(deviceNs, host);
    for (int round = 1; round <= ROUNDS; round++) {
      long endNanos = first.hostNanos + round * ROUND_NANOS;
      while (endNanos - host.nanos() > 0) {
        host.sleep(endNanos - host.nanos());
      }
      TimePair last = read(deviceNs, host);
      if (last.deviceNs == first.deviceNs) {
        return Pace.STANDING;
      }
      long hostNanos = last.hostNanos - first.hostNanos;
      double allowedNanos =
          LagEnvelope.TOLERANCE * hostNanos + STEP_NANOS + first.doubtNanos + last.doubtNanos;
      if (Math.abs(last.deviceNs - first.deviceNs - hostNanos) <= allowedNanos) {
        return Pace.SOUND;
      }
    }
    return Pace.WRONG;
  }

  private static TimePair read(LongSupplier deviceNs, HostClock host) {
    TimePair quickest = readOnce(deviceNs, host);
    for (int i = 1; i < READINGS; i++) {
      TimePair next = readOnce(deviceNs, host);
      quickest = next.doubtNanos < quickest.doubtNanos ? next : quickest;
    }
    return quickest;
  }

  private static TimePair readOnce(LongSupplier deviceNs, HostClock host) {
    long askedNanos = host.nanos();
    long timeNs = deviceNs.getAsLong();
    long doubtNanos = (host.nanos() - askedNanos) / 2;
    return new TimePair(timeNs, askedNanos + doubtNanos, doubtNanos);
  }
}
