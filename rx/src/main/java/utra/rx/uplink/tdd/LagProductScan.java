package utra.rx.uplink.tdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.front.Window;

/**
 * Proposes the places at which known sequences may lie, whatever their carrier. A chip times the
 * conjugate of an earlier one turns a frequency offset into a fixed phase, so one correlation of
 * such products serves all offsets.
 */
final class LagProductScan {
  /** Of each place and sequence in noise. A false candidate only costs its confirmation. */
  private static final double FALSE_CANDIDATES = 1e-6;

  /** Lags are added until a clean sequence stands so far over noise: 24 dB. */
  private static final double WANTED_GAIN = 256;

  /** Peaks nearer than this are one. */
  private static final int PEAK_SAMPLES = 16;

  private static final int STEP = Window.SAMPLES_PER_CHIP;

  private final LevelledWindow levelled = new LevelledWindow();
  private final int size;

  private final int hopBlocks;
  private final IqBuffer samples;
  private final IqBuffer conjugates;
  private final IqBuffer sum;
  private final IqBuffer term;

  /** By lag. */
  private final IqBuffer[] products;

  /** By sequence and lag, scaled so that noise gives a power of 1. */
  private final List<IqBuffer[]> references = new ArrayList<>();

  /** Of the sequence's chips, a burst holds {@code sentChips} in a row. */
  record Sought(IqBuffer chips, int sentChips) {}

  /**
   * A peak.
   *
   * @param sought the index of its sequence
   * @param position of the sequence's first chip, in samples from the start of the input
   */
  record Proposal(int sought, long position, double strength) {}

  LagProductScan(List<Sought> sought, double maxCyclesPerChip) {
    int lags = lags(sought, maxCyclesPerChip);
    int longest = STEP * sought.stream().mapToInt(one -> one.chips.length()).max().orElseThrow();
    size = 4 * Integer.highestOneBit(2 * longest - 1);
    int longestBlocks = (longest + LevelledWindow.BLOCK - 1) / LevelledWindow.BLOCK;
    hopBlocks = size / LevelledWindow.BLOCK - longestBlocks;
    samples = new IqBuffer(size + LevelledWindow.BLOCK);
    conjugates = new IqBuffer(size);
    sum = new IqBuffer(size);
    term = new IqBuffer(size);
    products = new IqBuffer[lags];
    Arrays.setAll(products, lag -> new IqBuffer(size));
    for (Sought one : sought) {
      IqBuffer[] byLag = new IqBuffer[lags];
      Arrays.setAll(byLag, lag -> reference(one.chips, lag + 1));
      references.add(byLag);
    }
  }

  /** The candidates from a position on, the strongest first. */
  List<Proposal> scan(Window window, double fromPosition) {
    levelled.load(window);
    Fft fft = new Fft(size, window.kernels());
    List<Proposal> proposals = new ArrayList<>();
    int next = levelled.blockAt(fromPosition);
    for (int loud = levelled.nextLoud(next);
        loud < levelled.blocks();
        loud = levelled.nextLoud(next)) {
      transformProducts(loud, fft);
      for (int sought = 0; sought < references.size(); sought++) {
        correlate(references.get(sought), fft, window.kernels());
        addPeaks(sought, levelled.positionOf(loud), proposals);
      }
      next = loud + hopBlocks;
    }
    proposals.sort(Comparator.comparingDouble(Proposal::strength).reversed());
    return proposals;
  }

  /** The lags' products add up in phase only as far as the carrier rotates little between them. */
  private static int lags(List<Sought> sought, double maxCyclesPerChip) {
    double leastGain =
        sought.stream()
            .mapToDouble(one -> (double) one.sentChips * one.sentChips / one.chips.length())
            .min()
            .orElseThrow();
    double inPhase = Math.max(1, Math.rint(1 / (3 * maxCyclesPerChip)));
    return (int) Math.min(Math.ceil(WANTED_GAIN / leastGain), inPhase);
  }

  private IqBuffer reference(IqBuffer chips, int lag) {
    IqBuffer taps = new IqBuffer(size);
    double gain = 1 / (size * Math.sqrt((double) products.length * chips.length()));
    for (int i = 0; i + lag < chips.length(); i++) {
      ComplexGain.at(chips, i)
          .times(ComplexGain.at(chips, i + lag).conjugate())
          .times(gain)
          .put(taps, Math.floorMod(-STEP * i, size));
    }
    new Fft(size).forward(taps);
    return taps;
  }

  private void transformProducts(int firstBlock, Fft fft) {
    levelled.read(firstBlock, samples);
    System.arraycopy(samples.re, 0, conjugates.re, 0, size);
    for (int i = 0; i < size; i++) {
      conjugates.im[i] = -samples.im[i];
    }
    for (int lag = 0; lag < products.length; lag++) {
      levelled.kernels().multiply(samples, STEP * (lag + 1), conjugates, 0, products[lag], 0, size);
      fft.forward(products[lag]);
    }
  }

  private void correlate(IqBuffer[] reference, Fft fft, Kernels kernels) {
    kernels.multiply(products[0], 0, reference[0], 0, sum, 0, size);
    for (int lag = 1; lag < products.length; lag++) {
      kernels.multiply(products[lag], 0, reference[lag], 0, term, 0, size);
      term.addTo(1, 0, sum, 0, size, kernels);
    }
    fft.inverse(sum);
  }

  private void addPeaks(int sought, long firstPosition, List<Proposal> proposals) {
    float threshold = (float) -Math.log(FALSE_CANDIDATES);
    int count = hopBlocks * LevelledWindow.BLOCK;
    for (int i = 0; i < count; i++) {
      if (sum.power(i) > threshold) {
        int peak = i;
        for (; i < Math.min(count, peak + PEAK_SAMPLES); i++) {
          peak = sum.power(i) > sum.power(peak) ? i : peak;
        }
        proposals.add(new Proposal(sought, firstPosition + peak, sum.power(peak)));
      }
    }
  }
}
