package utra.rx.front;

import java.util.List;
import utra.dsp.fft.BlackmanHarris;
import utra.dsp.fft.Fft;
import utra.dsp.filter.LinearPredictor;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;

/** Finds the narrow signals that would hide a cell in a window, and takes them out. */
public final class Excision {
  /** A pre-detection reads 25,000 samples, and most windows get no more. */
  private static final BlockSpectrum PRE_DETECTION = new BlockSpectrum(512, 48);

  private static final BlockSpectrum FINE = new BlockSpectrum(Notches.LINES, 384);

  /** Steps of this share of the window keep in step with no frame, and leave no long gap. */
  private static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

  private static final int PREDICTOR_TAPS = 48;

  /** At the input's ends, the resampler's filter lay partly over nothing. */
  private static final int UNSETTLED_SAMPLES = 16;

  /** What the input's edge leaves of a carrier must not pass for a narrow signal. */
  private static final double UNDER_A_CUT_CARRIER = 0.8;

  private Excision() {}

  /** A spectrum from blocks all over a window. */
  private static final class BlockSpectrum {
    private final float[] taper;
    private final int mostBlocks;
    private final double taperEnergy;

    BlockSpectrum(int size, int mostBlocks) {
      this.mostBlocks = mostBlocks;
      taper = BlackmanHarris.window(size);
      double energy = 0;
      for (float weight : taper) {
        energy += weight * weight;
      }
      taperEnergy = energy;
    }

    List<NarrowSignal> narrowSignals(Window window) {
      int size = taper.length;
      int blocks = Math.min(mostBlocks, 3 * window.length() / size);
      float scale = (float) (1 / (taperEnergy * size * blocks));
      Fft fft = new Fft(size, window.kernels());
      IqBuffer block = Buffers.STEP.iq(size);
      float[] lines = Buffers.STEP.floats(size);
      for (int i = 0; i < blocks; i++) {
        int from = Window.MARGIN + (int) ((i + 0.5) * GOLDEN_RATIO % 1 * (window.length() - size));
        taper(window.samples(), from, block);
        fft.forward(block);
        addPower(block, scale, lines);
      }
      Carrier carrier = window.carrier();
      Passband passband = window.passband(0);
      double widestHz =
          passband.cutsCarrier()
              ? UNDER_A_CUT_CARRIER * passband.keptShare() * carrier.chipRateHz()
              : Double.POSITIVE_INFINITY;
      return new NarrowSignals(lines, carrier.sampleRateHz() / size, BlackmanHarris.TONE_VARIANCE)
          .dominating(carrier.chipRateHz(), widestHz);
    }

    private void taper(IqBuffer samples, int from, IqBuffer block) {
      for (int n = 0; n < taper.length; n++) {
        block.re[n] = taper[n] * samples.re[from + n];
        block.im[n] = taper[n] * samples.im[from + n];
      }
    }

    private static void addPower(IqBuffer block, float scale, float[] lines) {
      for (int line = 0; line < lines.length; line++) {
        lines[line] += scale * block.power(line);
      }
    }
  }

  /** Filters the window in place, and returns what it held, counted from its centre. */
  public static List<NarrowSignal> cleanse(Window window) {
    List<NarrowSignal> signals = find(window);
    if (!signals.isEmpty()) {
      takeOut(signals, window);
    }
    return signals;
  }

  /**
   * A filtered copy that serves for one step, or the window itself if nothing is to be taken out.
   */
  public static Window cleansed(Window window) {
    List<NarrowSignal> signals = find(window);
    if (signals.isEmpty()) {
      return window;
    }
    Window copy = window.copyForStep();
    takeOut(signals, copy);
    return copy;
  }

  private static List<NarrowSignal> find(Window window) {
    return window.length() < 2 * Notches.LINES || PRE_DETECTION.narrowSignals(window).isEmpty()
        ? List.of()
        : FINE.narrowSignals(window);
  }

  /** A signal that stopped at the window's ends would ring there, so it is first continued. */
  private static void takeOut(List<NarrowSignal> signals, Window window) {
    IqBuffer samples = window.samples();
    int from = (int) Math.max(Notches.REACH, Window.MARGIN - window.start());
    int to = Window.MARGIN + window.length();
    int first = from + UNSETTLED_SAMPLES;
    int last = to - UNSETTLED_SAMPLES;
    int beyond = Notches.REACH + UNSETTLED_SAMPLES;
    new LinearPredictor(samples, first, Notches.LINES, PREDICTOR_TAPS)
        .fillBefore(samples, first, beyond);
    new LinearPredictor(samples, last - Notches.LINES, Notches.LINES, PREDICTOR_TAPS)
        .fillAfter(samples, last, beyond);
    Notches notches = new Notches(signals, window.carrier().sampleRateHz(), window.kernels());
    notches.apply(samples, from, to);
    ClickBlanker.blank(samples, from, to, window.carrier().sampleRateHz());
    samples.clear(0, from);
    samples.clear(to, to + Notches.REACH);
    window.notchedBy(notches);
  }
}
