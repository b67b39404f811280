package utra.io.samples;

import java.util.Locale;
import java.util.Optional;
import utra.dsp.Decibels;

/** Turns cs16 into another encoding of two bytes, and weighs what rounding to it costs. */
final class Repacker {
  /** As a share of the signal's RMS: a quarter of the strictest limit on EVM. */
  private static final double HARMFUL_ERROR = 0.03;

  private final Encoding encoding;
  private byte[] stored = new byte[0];
  private double energy;
  private long activeValues;

  Repacker(Encoding encoding) {
    this.encoding = encoding;
  }

  /** Of so many bytes. The result holds until the next call. */
  synchronized byte[] repack(byte[] cs16, int count) {
    if (stored.length < count) {
      stored = new byte[count];
    }
    double scale = Math.scalb(1.0, -encoding.spareBits());
    int low = encoding.bigEndian() ? 1 : 0;
    for (int at = 0; at < count; at += 2) {
      double value = Encoding.CS16.code(cs16, at) * scale;
      energy += value * value;
      activeValues += value == 0 ? 0 : 1; // A TDD cell's empty slots lose nothing.
      // Ties go to the even code, as rounding them all up would add a carrier leak.
      long code = encoding.limited((long) Math.rint(value));
      stored[at + low] = (byte) code;
      stored[at + 1 - low] = (byte) (code >> 8);
    }
    return stored;
  }

  /** Rounding adds a twelfth of a step squared, and at the worst takes the whole signal away. */
  synchronized Optional<String> warning() {
    double error = Math.sqrt(activeValues / 12.0 / energy);
    if (encoding.spareBits() == 0 || !(error > HARMFUL_ERROR)) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "rounding to %s adds an error of about %.0f %% to so weak a signal; make it %.0f dB stronger, or use a format with more bits",
            encoding.id(),
            100 * Math.min(1, error),
            Math.ceil(Decibels.ofAmplitude(error / HARMFUL_ERROR))));
  }
}
