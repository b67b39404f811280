package utra.rx.channel;

import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Window;

/**
 * Takes a cell's carrier off, RRC filters, and samples at its chips. Only what is asked is made.
 */
public final class ChipSampler {
  private static final int CAPACITY = PulseBank.MAX_PIECE_CHIPS + PulseBank.TAPS;

  private final Kernels kernels;
  private final IqBuffer carrier = new IqBuffer(2 * CAPACITY);
  private final IqBuffer mixed = new IqBuffer(2 * CAPACITY);
  private final IqBuffer even = new IqBuffer(CAPACITY);
  private final IqBuffer odd = new IqBuffer(CAPACITY);
  private final IqBuffer filtered = new IqBuffer(PulseBank.MAX_PIECE_CHIPS);
  private final IqBuffer energy = new IqBuffer(1);
  private double carrierCyclesPerSample = Double.NaN;

  public ChipSampler(Kernels kernels) {
    this.kernels = kernels;
  }

  /**
   * Puts {@code count} chips at the start of {@code out}. A path of gain g gives g times a chip.
   */
  public void sample(Window window, CellClock clock, double firstChip, int count, IqBuffer out) {
    tune(clock.cyclesPerSample());
    int pieceChips = PulseBank.pieceChips(clock);
    for (int done = 0; done < count; done += pieceChips) {
      int chips = Math.min(pieceChips, count - done);
      PulseBank.Alignment at = PulseBank.align(window, clock, firstChip + done, chips);
      int pairs = chips + PulseBank.TAPS - 1;
      kernels.multiply(window.samples(), at.firstIndex(), carrier, 0, mixed, 0, 2 * pairs);
      filter(mixed.re, even.re, odd.re, at.phase(), filtered.re, chips);
      filter(mixed.im, even.im, odd.im, at.phase(), filtered.im, chips);
      turn(-2 * Math.PI * carrierCyclesPerSample * at.firstIndex(), chips, out, done);
    }
  }

  /** The mean power of chips that {@link #sample} gave. */
  public double meanPower(IqBuffer chips, int count) {
    kernels.correlate(chips, 0, chips, 0, count, energy, 0);
    return energy.re[0] / count;
  }

  private void filter(float[] in, float[] evens, float[] odds, int phase, float[] out, int chips) {
    for (int i = 0; i < chips + PulseBank.TAPS - 1; i++) {
      evens[i] = in[2 * i];
      odds[i] = in[2 * i + 1];
    }
    kernels.fir(evens, 0, PulseBank.even(phase), out, 0, chips);
    kernels.firAdd(odds, 0, PulseBank.odd(phase), out, 0, chips);
  }

  /** The carrier table starts at phase zero for every piece; this adds the piece's own phase. */
  private void turn(double radians, int chips, IqBuffer out, int at) {
    out.clear(at, at + chips);
    ComplexGain.polar(radians).addTimes(filtered, 0, out, at, chips, kernels);
  }

  private void tune(double cyclesPerSample) {
    if (cyclesPerSample != carrierCyclesPerSample) {
      carrierCyclesPerSample = cyclesPerSample;
      ComplexGain.fillWithTone(-cyclesPerSample, carrier);
    }
  }
}
