package utra.rx.channel;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import utra.dsp.fft.Fft;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.rx.front.Notches;
import utra.rx.front.Passband;
import utra.rx.front.Window;

/**
 * How one path shows in a channel estimate: as a raised cosine, less what the window's notches and
 * an {@link EdgeTaper} took from it. That part is complex and rings for long, and would otherwise
 * pass for echoes.
 */
public final class Pulse {
  static final Pulse IDEAL = new Pulse(null, null, 1);

  private static final int STEPS_A_CHIP = 16;
  private static final int STEPS = Notches.LINES / Window.SAMPLES_PER_CHIP * STEPS_A_CHIP;

  /** Beyond this, a raised cosine is over 60 dB down. */
  private static final int IDEAL_REACH_CHIPS = 10;

  /** From delay zero on, and cyclic. */
  private final @Nullable IqBuffer lost;

  private final @Nullable IqBuffer taper;
  private final double width;

  private Pulse(@Nullable IqBuffer lost, @Nullable IqBuffer taper, double width) {
    this.lost = lost;
    this.taper = taper;
    this.width = width;
  }

  /** That of a cell with this clock's carrier. */
  public static Pulse in(Window window, CellClock clock) {
    Passband passband = window.passband(clock.offsetHz());
    boolean cut = passband.cutsCarrier();
    if (!cut && window.notches().isEmpty()) {
      return IDEAL;
    }
    EdgeTaper edges = new EdgeTaper(passband);
    IqBuffer lost = Buffers.STEP.iq(STEPS);
    double notched = 0;
    double tapered = 0;
    for (int line = -Notches.LINES / 2; line < Notches.LINES / 2; line++) {
      double pulse = Notches.pulseSpectrum(Notches.chipRatesOf(line)) * Notches.chipRatesOf(1);
      double gain = notchGain(window, clock, line);
      notched += pulse * gain;
      gain *= cut ? edges.gain(Notches.chipRatesOf(line)) : 1;
      tapered += pulse * gain;
      lost.re[line & (STEPS - 1)] = (float) (pulse * (1 - gain));
    }
    new Fft(STEPS, window.kernels()).inverse(lost);
    // The taper makes up for what is lost, as the notches do, so a path's gain stays true.
    return new Pulse(lost, cut ? edges.taps(notched / tapered) : null, tapered / notched);
  }

  /** At a line from the cell's carrier. */
  private static double notchGain(Window window, CellClock clock, int line) {
    if (window.notches().isEmpty()) {
      return 1;
    }
    Notches notches = window.notches().orElseThrow();
    double place = line + clock.cyclesPerSample() * Notches.LINES;
    int below = (int) Math.floor(place);
    return notches.gain(below) + (place - below) * (notches.gain(below + 1) - notches.gain(below));
  }

  /** The filter that gives snapshots this pulse, if the input's edge cuts the carrier. */
  Optional<IqBuffer> taper() {
    return Optional.ofNullable(taper);
  }

  /** The share of the carrier's width that the taper leaves. The pulse is longer by as much. */
  double width() {
    return width;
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
    return new ComplexGain(reAt(delayChips), imAt(delayChips));
  }

  double reAt(double delayChips) {
    double ideal = RootRaisedCosine.raisedCosine(delayChips);
    return lost == null ? ideal : (ideal - between(lost.re, delayChips)) / (1 - lost.re[0]);
  }

  double imAt(double delayChips) {
    return lost == null ? 0 : -between(lost.im, delayChips) / (1 - lost.re[0]);
  }

  private static double between(float[] steps, double delayChips) {
    int step = (int) Math.floor(delayChips * STEPS_A_CHIP);
    double share = delayChips * STEPS_A_CHIP - step;
    return steps[step & (STEPS - 1)] * (1 - share) + steps[(step + 1) & (STEPS - 1)] * share;
  }
}
