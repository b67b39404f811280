package utra.rx.channel;

import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Window;

/**
 * Takes a cell's carrier off, RRC filters, and samples at its chips. Only what is asked is made.
 */
public final class ChipSampler {
  private final PulseBank bank;
  private final IqBuffer carrier;
  private final IqBuffer mixed;
  private final IqBuffer even;
  private final IqBuffer odd;
  private final IqBuffer filtered = new IqBuffer(PulseBank.MAX_SEGMENT_CHIPS);
  private final IqBuffer energy = new IqBuffer(1);

  /** Those of the window that was sampled last. */
  private Kernels kernels = Kernels.scalar();

  private double carrierCyclesPerSample = Double.NaN;

  public ChipSampler() {
    this(PulseBank.SHORT);
  }

  private ChipSampler(PulseBank bank) {
    this.bank = bank;
    int pairs = PulseBank.MAX_SEGMENT_CHIPS + bank.taps();
    carrier = new IqBuffer(2 * pairs);
    mixed = new IqBuffer(2 * pairs);
    even = new IqBuffer(pairs);
    odd = new IqBuffer(pairs);
  }

  /**
   * For measuring EVM, at three times the cost: the ideal pulse to 32 chips on each side, timed to
   * 1/1024 of a chip. The usual, shorter pulse would add 0.26 %, and its timing up to 0.5 %.
   */
  public static ChipSampler exact() {
    return new ChipSampler(PulseBank.Exact.BANK);
  }

  /**
   * Puts {@code count} chips at the start of {@code out}. A path of gain g gives g times a chip.
   */
  public void sample(Window window, CellClock clock, double firstChip, int count, IqBuffer out) {
    kernels = window.kernels();
    tune(clock.cyclesPerSample());
    int segmentChips = bank.segmentChips(clock);
    for (int done = 0; done < count; done += segmentChips) {
      int chips = Math.min(segmentChips, count - done);
      PulseBank.Alignment at = bank.align(window, clock, firstChip + done, chips);
      int pairs = chips + bank.taps() - 1;
      kernels.multiply(window.samples(), at.firstIndex(), carrier, 0, mixed, 0, 2 * pairs);
      filter(mixed.re, even.re, odd.re, at.phase(), filtered.re, chips);
      filter(mixed.im, even.im, odd.im, at.phase(), filtered.im, chips);
      rotate(-2 * Math.PI * carrierCyclesPerSample * at.firstIndex(), chips, out, done);
    }
  }

  public IqBuffer sample(Window window, CellClock clock, double firstChip, int count) {
    IqBuffer chips = new IqBuffer(count);
    sample(window, clock, firstChip, count, chips);
    return chips;
  }

  /** The mean power of chips that {@link #sample} gave. */
  public double meanPower(IqBuffer chips, int count) {
    kernels.correlate(chips, 0, chips, 0, count, energy, 0);
    return energy.re[0] / count;
  }

  private void filter(float[] in, float[] evens, float[] odds, int phase, float[] out, int chips) {
    kernels.everyOther(in, 0, evens, chips + bank.taps() - 1);
    kernels.everyOther(in, 1, odds, chips + bank.taps() - 1);
    int count = PulseBank.inWholeGroups(chips, kernels);
    kernels.fir(evens, 0, bank.even(phase), out, 0, count);
    kernels.firAdd(odds, 0, bank.odd(phase), out, 0, count);
  }

  /**
   * The carrier table starts at phase zero for every segment; this adds the segment's own phase.
   */
  private void rotate(double radians, int chips, IqBuffer out, int at) {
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
