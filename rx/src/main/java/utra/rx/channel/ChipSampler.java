package utra.rx.channel;

import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Window;

/**
 * Takes a cell's carrier off, RRC filters, and samples at its chips. Only what is asked is made. It
 * is cheap to make.
 */
public final class ChipSampler {
  private final PulseBank bank;

  /** Those of the window that was sampled last. */
  private Kernels kernels = Kernels.scalar();

  public ChipSampler() {
    this(PulseBank.SHORT);
  }

  private ChipSampler(PulseBank bank) {
    this.bank = bank;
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
    sample(window, clock, firstChip, count, out, 0);
  }

  /** The same from the index {@code outAt} on. */
  public void sample(
      Window window, CellClock clock, double firstChip, int count, IqBuffer out, int outAt) {
    kernels = window.kernels();
    SegmentBuffers work = SegmentBuffers.ofThisThread(bank);
    IqBuffer carrier = work.tone(-clock.cyclesPerSample());
    int segmentChips = bank.segmentChips(clock);
    for (int done = 0; done < count; done += segmentChips) {
      int chips = Math.min(segmentChips, count - done);
      double place = PulseBank.place(window, clock, firstChip + done, chips);
      int first = bank.firstIndex(place);
      int pairs = chips + bank.taps() - 1;
      kernels.multiply(window.samples(), first, carrier, 0, work.mixed, 0, 2 * pairs);
      filter(work.mixed.re, work.picked, bank.phase(place), work.filtered.re, chips);
      filter(work.mixed.im, work.picked, bank.phase(place), work.filtered.im, chips);
      // The tone starts at phase zero for every segment; this adds the segment's own phase.
      out.clear(outAt + done, outAt + done + chips);
      double radians = -2 * Math.PI * clock.cyclesPerSample() * first;
      kernels.addTimes(
          work.filtered,
          0,
          (float) Math.cos(radians),
          (float) Math.sin(radians),
          out,
          outAt + done,
          chips);
    }
  }

  public IqBuffer sample(Window window, CellClock clock, double firstChip, int count) {
    IqBuffer chips = new IqBuffer(count);
    sample(window, clock, firstChip, count, chips);
    return chips;
  }

  /** The same in a buffer that holds only until the step ends: see {@link Buffers#STEP}. */
  public IqBuffer sampleForStep(Window window, CellClock clock, double firstChip, int count) {
    IqBuffer chips = Buffers.STEP.iq(count);
    sample(window, clock, firstChip, count, chips);
    return chips;
  }

  /** The mean power of chips that {@link #sample} gave. */
  public double meanPower(IqBuffer chips, int count) {
    return chips.energy(0, count, kernels) / count;
  }

  private void filter(float[] in, float[] picked, int phase, float[] out, int chips) {
    int count = PulseBank.inWholeGroups(chips, kernels);
    kernels.everyOther(in, 0, picked, chips + bank.taps() - 1);
    kernels.fir(picked, 0, bank.even(phase), out, 0, count);
    kernels.everyOther(in, 1, picked, chips + bank.taps() - 1);
    kernels.firAdd(picked, 0, bank.odd(phase), out, 0, count);
  }
}
