package utra.tx.stage;

import java.util.Locale;
import java.util.Optional;
import utra.core.SampleFormat;
import utra.core.air.Codecs;
import utra.dsp.Decibels;

/**
 * Weighs the rounding to an integer format against the level that was sent. Rounding adds white
 * noise of a twelfth of a step squared to I and to Q, and a carrier takes in the chip rate's worth.
 */
public final class RoundingNoise {
  /** A quarter of the strictest limit. No preset reaches it at the default back-off. */
  private static final double HARMFUL_EVM = 0.03;

  private final SampleFormat format;
  private final double occupied;

  private double levelSum;
  private long frames;

  /** {@code occupied} is the share of the sample rate that the carriers' chip rates add up to. */
  RoundingNoise(SampleFormat format, double occupied) {
    this.format = format;
    this.occupied = occupied;
  }

  /** Takes the power of a frame while it is on, against full scale. */
  synchronized void count(double level) {
    if (level > 0) {
      levelSum += level;
      frames++;
    }
  }

  /** The cause and the cure, if rounding has spoiled the signal. */
  public Optional<String> warning() {
    return warning(format.id(), Codecs.of(format).step(), 0);
  }

  /** The same for codes {@code step} of full scale apart, and a signal so much weaker. */
  public synchronized Optional<String> warning(String formatName, double step, double weakerDb) {
    double level = levelSum / frames * Decibels.toPower(-weakerDb);
    double evm = step * Math.sqrt(occupied / 6 / level);
    if (frames == 0 || evm < HARMFUL_EVM) {
      return Optional.empty();
    }
    // Under half a step the error is no longer noise: most samples get the same code.
    String harm =
        Math.sqrt(level / 2) < step / 2
            ? "leaves little or nothing of the signal, whose I and Q are under half a step"
            : String.format(Locale.ROOT, "adds an EVM of about %.1f %% to the signal", 100 * evm);
    return Optional.of(
        String.format(
            Locale.ROOT,
            "rounding to %s %s at %.0f dBFS; lower the back-off by %.0f dB or more, or use a format with more bits",
            formatName,
            harm,
            Decibels.ofPower(level),
            Math.ceil(Decibels.ofAmplitude(evm / HARMFUL_EVM))));
  }
}
