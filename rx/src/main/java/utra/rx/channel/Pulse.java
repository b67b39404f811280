package utra.rx.channel;

import org.jspecify.annotations.Nullable;
import utra.dsp.fft.Fft;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.IqBuffer;
import utra.rx.front.Notches;
import utra.rx.front.Window;

/**
 * How one path shows in a channel estimate: as a raised cosine, less what the window's notches took
 * from it. That part is complex and rings for long, and would otherwise pass for echoes.
 */
public final class Pulse {
  static final Pulse IDEAL = new Pulse(null);

  private static final int STEPS_A_CHIP = 16;
  private static final int STEPS = Notches.LINES / Window.SAMPLES_PER_CHIP * STEPS_A_CHIP;

  /** Beyond this, a raised cosine is over 60 dB down. */
  private static final int IDEAL_REACH_CHIPS = 10;

  /** From delay zero on, and cyclic. */
  private final @Nullable IqBuffer lost;

  private Pulse(@Nullable IqBuffer lost) {
    this.lost = lost;
  }

  /** That of a cell with this clock's carrier. */
  public static Pulse in(Window window, CellClock clock) {
    return window.notches().map(notches -> notched(notches, clock, window)).orElse(IDEAL);
  }

  private static Pulse notched(Notches notches, CellClock clock, Window window) {
    int offset = (int) Math.round(clock.cyclesPerSample() * Notches.LINES);
    double rest = clock.cyclesPerSample() * Notches.LINES - offset;
    IqBuffer lost = new IqBuffer(STEPS);
    for (int line = -Notches.LINES / 2; line < Notches.LINES / 2; line++) {
      double pulse = Notches.pulseSpectrum(Notches.chipRatesOf(line)) * Notches.chipRatesOf(1);
      double gain = notches.gain(line + offset);
      gain += Math.abs(rest) * (notches.gain(line + offset + (rest > 0 ? 1 : -1)) - gain);
      lost.re[line & (STEPS - 1)] = (float) (pulse * (1 - gain));
    }
    new Fft(STEPS, window.kernels()).inverse(lost);
    return new Pulse(lost);
  }

  boolean isReal() {
    return lost == null;
  }

  /** How far to each side it matters. */
  int reachChips() {
    return lost == null ? IDEAL_REACH_CHIPS : STEPS / STEPS_A_CHIP / 2;
  }

  /** It is 1 at delay zero. */
  ComplexGain at(double delayChips) {
    double ideal = RootRaisedCosine.raisedCosine(delayChips);
    if (lost == null) {
      return new ComplexGain(ideal, 0);
    }
    int step = (int) Math.floor(delayChips * STEPS_A_CHIP);
    double share = delayChips * STEPS_A_CHIP - step;
    return ComplexGain.at(lost, step & (STEPS - 1))
        .times(share - 1)
        .plus(ComplexGain.at(lost, (step + 1) & (STEPS - 1)).times(-share))
        .plus(new ComplexGain(ideal, 0))
        .times(1.0 / (1 - lost.re[0]));
  }
}
