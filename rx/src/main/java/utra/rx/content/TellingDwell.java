package utra.rx.content;

import org.jspecify.annotations.Nullable;
import utra.rx.front.Capture;
import utra.rx.front.InputSpectrum;

/**
 * Keeps the most telling of the dwells that had no cell: the one whose spectrum is least like white
 * noise, or else the loudest. It is examined only when asked for, and only once.
 */
public final class TellingDwell {
  /** Steady noise moves neither measure by a fifth of this. Both are natural logarithms. */
  private static final double LEAST_CHANGE = 0.01;

  /** A change that is none costs only another examination. */
  private static final double CHANGE_FALSE_ALARM = 1e-4;

  private @Nullable Kept kept;
  private @Nullable Finding finding;
  private boolean reported;

  private record Kept(Stretch input, InputSpectrum spectrum, double shape, double level) {}

  /** Takes a capture in which nothing was found. */
  public void add(Capture capture) {
    if (capture.isSilent()) {
      return;
    }
    InputSpectrum spectrum = capture.spectrum();
    float[] lines = spectrum.lines(0, InputSpectrum.SLOTS);
    double mean = spectrum.power(0, spectrum.rateHz()) / lines.length + Double.MIN_NORMAL;
    // Chance alone lowers the mean logarithm of so many terms.
    double shape = -0.25 / (spectrum.termsAHz(0, InputSpectrum.SLOTS) * spectrum.lineHz());
    for (float line : lines) {
      shape -= Math.log(line / mean + Float.MIN_NORMAL) / lines.length;
    }
    double level = Math.log(mean);
    if (kept == null
        || (reported
            ? spectrum.differsFrom(kept.spectrum(), CHANGE_FALSE_ALARM)
            : shape > kept.shape() + LEAST_CHANGE
                || (shape > kept.shape() - LEAST_CHANGE && level > kept.level() + LEAST_CHANGE))) {
      kept = null; // Two stretches need not fit into the heap at once.
      kept = new Kept(Stretch.of(capture), spectrum, shape, level);
      finding = null;
      reported = false;
    }
  }

  /**
   * From here on, any dwell with another spectrum takes its place: a report tells of the present.
   */
  public Finding finding() {
    if (kept == null) {
      return Finding.of(Finding.Kind.SILENCE);
    }
    if (finding == null) {
      finding = new Contents(kept.input(), kept.spectrum()).examine();
    }
    reported = true;
    return finding;
  }
}
