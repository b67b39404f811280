package utra.rx.demod.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import utra.dsp.fft.Fft;
import utra.dsp.filter.Mixer;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.front.Window;

/**
 * Correlates a slot of a window with a pilot, at every half chip of delay. The window is taken as
 * it is, unfiltered: the spectra of the slot's four blocks are matched and added, and only their
 * sum gets the RRC filter, the fraction of a sample, and an inverse transform.
 */
final class PilotCorrelator {
  static final int SPAN_CHIPS = 256;

  private static final int BLOCKS = 4;
  private static final int BLOCK_CHIPS = CHIPS_PER_SLOT / BLOCKS;
  private static final int BLOCK_SAMPLES = Window.SAMPLES_PER_CHIP * BLOCK_CHIPS;
  private static final int TAPS = Window.SAMPLES_PER_CHIP * SPAN_CHIPS;

  /** The transform of the chips; that of the samples is twice as long, with the same spacing. */
  private static final int CHIP_BINS = BlockTransform.SHORT.bins();

  private static final int BINS = Window.SAMPLES_PER_CHIP * CHIP_BINS;
  private static final int HALF_WIDTH = BlockTransform.SHORT.halfWidth();
  private static final float[] PULSE = BlockTransform.SHORT.pulse();

  /** What is left of a transform to each side, for the filter's tails. */
  private static final int GUARD = (BINS - BLOCK_SAMPLES - TAPS) / 2;

  /** Against the mean power of a slot. Noise passes it once in 1e17 samples. */
  private static final float CLICK_POWER = 40;

  private final IqBuffer frame;
  private final Kernels kernels;
  private final IqBuffer energy = new IqBuffer(1);
  private final Fft chipFft;
  private final Fft fft;
  private final IqBuffer[] pilotSpectra = new IqBuffer[SLOTS_PER_FRAME * BLOCKS];
  private final IqBuffer mixed = Buffers.JOB.iq((BLOCKS - 1) * BLOCK_SAMPLES + BINS);
  private final IqBuffer block = Buffers.JOB.iq(BINS);
  private final IqBuffer sum = Buffers.JOB.iq(BINS);

  /** For one frame of a pilot. */
  PilotCorrelator(IqBuffer frame, Kernels kernels) {
    this.frame = frame;
    this.kernels = kernels;
    chipFft = new Fft(CHIP_BINS, kernels);
    fft = new Fft(BINS, kernels);
  }

  /**
   * The clock's drift within the slot is left in, which costs 0.1 dB at 100 ppm.
   *
   * @param carrier takes the clock's carrier off
   * @param response gets delay zero at its middle
   */
  void correlate(Window window, CellClock clock, Mixer carrier, long slot, IqBuffer response) {
    double middleChip = (CHIPS_PER_SLOT - 1) / 2.0;
    double index =
        window.indexOf(clock.positionOf((double) (slot * CHIPS_PER_SLOT) + middleChip))
            - Window.SAMPLES_PER_CHIP * middleChip;
    int first = (int) Math.floor(index) - TAPS / 2 - GUARD;
    carrier.mix(window.samples(), first, mixed, 0, mixed.length(), first);
    blankClicks();
    sum.clear();
    for (int i = 0; i < BLOCKS; i++) {
      mixed.copyTo(i * BLOCK_SAMPLES, block, 0, BINS);
      fft.forward(block);
      addMatched(pilotSpectrum(Math.floorMod(slot, SLOTS_PER_FRAME) * BLOCKS + i));
    }
    filterAndAdvance(index - Math.floor(index));
    fft.inverse(sum);
    sum.copyTo(GUARD, response, 0, TAPS);
  }

  /** One click would raise every tap of its slot, and show as paths of a weak cell. */
  private void blankClicks() {
    kernels.correlate(mixed, 0, mixed, 0, mixed.length(), energy, 0);
    float most = CLICK_POWER * energy.re[0] / mixed.length();
    for (int i = 0; i < mixed.length(); i++) {
      if (mixed.power(i) > most) {
        mixed.clear(i, i + 1);
      }
    }
  }

  private void addMatched(IqBuffer pilot) {
    for (int bin = -HALF_WIDTH; bin <= HALF_WIDTH; bin++) {
      int at = bin & (BINS - 1);
      float pilotRe = pilot.re[bin & (CHIP_BINS - 1)];
      float pilotIm = pilot.im[bin & (CHIP_BINS - 1)];
      sum.re[at] += block.re[at] * pilotRe + block.im[at] * pilotIm;
      sum.im[at] += block.im[at] * pilotRe - block.re[at] * pilotIm;
    }
  }

  private void filterAndAdvance(double samples) {
    double radiansABin = 2 * Math.PI * samples / BINS;
    double stepRe = Math.cos(radiansABin);
    double stepIm = Math.sin(radiansABin);
    double re = Math.cos(HALF_WIDTH * radiansABin) / BINS / CHIPS_PER_SLOT;
    double im = -Math.sin(HALF_WIDTH * radiansABin) / BINS / CHIPS_PER_SLOT;
    for (int bin = -HALF_WIDTH; bin <= HALF_WIDTH; bin++) {
      int at = bin & (BINS - 1);
      float pulse = PULSE[bin + HALF_WIDTH];
      float turned = pulse * (float) (sum.re[at] * re - sum.im[at] * im);
      sum.im[at] = pulse * (float) (sum.re[at] * im + sum.im[at] * re);
      sum.re[at] = turned;
      double next = re * stepRe - im * stepIm;
      im = re * stepIm + im * stepRe;
      re = next;
    }
  }

  private IqBuffer pilotSpectrum(int blockInFrame) {
    if (pilotSpectra[blockInFrame] == null) {
      pilotSpectra[blockInFrame] = Buffers.JOB.iq(CHIP_BINS);
      frame.copyTo(blockInFrame * BLOCK_CHIPS, pilotSpectra[blockInFrame], 0, BLOCK_CHIPS);
      chipFft.forward(pilotSpectra[blockInFrame]);
    }
    return pilotSpectra[blockInFrame];
  }
}
