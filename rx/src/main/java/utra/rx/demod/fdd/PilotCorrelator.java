package utra.rx.demod.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import utra.dsp.fft.Fft;
import utra.dsp.filter.Mixer;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.channel.ComplexGain;
import utra.rx.front.Window;

/**
 * Correlates a slot of a window with a pilot, at every half chip of delay. The window is taken as
 * it is, unfiltered: the spectra of the slot's four blocks are matched and added, and only their
 * sum gets the fraction of a sample, and an inverse transform. For one thread.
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

  private static final int WIDTH = 2 * HALF_WIDTH + 1;

  /** The delay's phase is a table of so many bins, rotated for each run of them. */
  private static final int RUN_BINS = 128;

  private final Spectra pilot;
  private final Kernels kernels;
  private final Fft fft;
  private final IqBuffer mixed = Buffers.JOB.iq((BLOCKS - 1) * BLOCK_SAMPLES + BINS);
  private final IqBuffer block = Buffers.JOB.iq(BINS);
  private final IqBuffer matched = Buffers.JOB.iq(WIDTH);
  private final IqBuffer sum = Buffers.JOB.iq(WIDTH);
  private final IqBuffer tone = Buffers.JOB.iq(RUN_BINS);

  /** The matched filters of a frame of a pilot, made as they are needed. Threads may share them. */
  static final class Spectra {
    private final IqBuffer frame;
    private final Fft fft;
    private final IqBuffer[] ofBlock = new IqBuffer[SLOTS_PER_FRAME * BLOCKS];

    Spectra(IqBuffer frame, Kernels kernels) {
      this.frame = frame;
      fft = new Fft(CHIP_BINS, kernels);
    }

    /** With the RRC filter, from the lowest bin that it passes. */
    private synchronized IqBuffer of(int blockInFrame) {
      if (ofBlock[blockInFrame] == null) {
        IqBuffer chips = Buffers.STEP.iq(CHIP_BINS);
        frame.copyTo(blockInFrame * BLOCK_CHIPS, chips, 0, BLOCK_CHIPS);
        fft.forward(chips);
        IqBuffer filter = Buffers.JOB.iq(WIDTH);
        chips.repeatInto(-HALF_WIDTH, filter);
        for (int i = 0; i < WIDTH; i++) {
          filter.re[i] *= PULSE[i];
          filter.im[i] *= -PULSE[i];
        }
        ofBlock[blockInFrame] = filter;
      }
      return ofBlock[blockInFrame];
    }
  }

  PilotCorrelator(Spectra pilot, Kernels kernels) {
    this.pilot = pilot;
    this.kernels = kernels;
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
      addMatched(pilot.of(Math.floorMod(slot, SLOTS_PER_FRAME) * BLOCKS + i));
    }
    advance(index - Math.floor(index));
    sum.copyTo(HALF_WIDTH, block, 0, HALF_WIDTH + 1);
    block.clear(HALF_WIDTH + 1, BINS - HALF_WIDTH);
    sum.copyTo(0, block, BINS - HALF_WIDTH, HALF_WIDTH);
    fft.inverse(block);
    block.copyTo(GUARD, response, 0, TAPS);
  }

  /** One click would raise every tap of its slot, and show as paths of a weak cell. */
  private void blankClicks() {
    float most = CLICK_POWER * mixed.energy(0, mixed.length(), kernels) / mixed.length();
    float onAnAxis = (float) Math.sqrt(most / 2);
    if (kernels.countOutside(mixed, 0, mixed.length(), -onAnAxis, onAnAxis) == 0) {
      return;
    }
    for (int i = 0; i < mixed.length(); i++) {
      if (mixed.power(i) > most) {
        mixed.clear(i, i + 1);
      }
    }
  }

  private void addMatched(IqBuffer filter) {
    kernels.multiply(block, BINS - HALF_WIDTH, filter, 0, matched, 0, HALF_WIDTH);
    kernels.multiply(block, 0, filter, HALF_WIDTH, matched, HALF_WIDTH, HALF_WIDTH + 1);
    matched.addTo(1f / BINS / CHIPS_PER_SLOT, 0, sum, 0, WIDTH, kernels);
  }

  private void advance(double samples) {
    ComplexGain.fillWithTone(samples / BINS, tone);
    ComplexGain step = ComplexGain.polar(2 * Math.PI * samples * RUN_BINS / BINS);
    ComplexGain start = ComplexGain.polar(-2 * Math.PI * samples * HALF_WIDTH / BINS);
    for (int at = 0; at < WIDTH; at += RUN_BINS) {
      int count = Math.min(RUN_BINS, WIDTH - at);
      kernels.multiplyScaled(
          sum, at, tone, 0, (float) start.re(), (float) start.im(), sum, at, count);
      start = start.times(step);
    }
  }
}
