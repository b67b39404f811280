package utra.rx.search.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;
import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.rx.search.fdd.FrameMatcher.FFT_SIZE;
import static utra.rx.search.fdd.FrameMatcher.MOST_CHIPS;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import utra.core.fdd.DownlinkScrambling;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Cores;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.FalseAlarm;
import utra.rx.demod.fdd.Cpich;
import utra.rx.front.Window;
import utra.rx.search.TopList;
import utra.rx.search.TopList.Scored;

/**
 * Finds P-CPICHs with no help from an SCH. The frames of a window are added up, and their sum is
 * correlated with all 512 primary scrambling codes, at every half chip.
 */
final class CpichScan {
  private static final int CODES = DownlinkScrambling.PRIMARY_CODES;
  private static final int HALVES = Window.SAMPLES_PER_CHIP;

  /** Codes and timings. */
  static final double TRIALS = (double) CODES * CHIPS_PER_FRAME * HALVES;

  /** A window takes a few scans, and leaves most of its false-alarm rate to other steps. */
  static final double FALSE_ALARM = FalseAlarm.PER_WINDOW / 20;

  /** So many candidates of noise are cheap to refute, and each lowers the threshold. */
  private static final int FALSE_CANDIDATES = 8;

  /**
   * Four symbols. At a shorter lag the cell's other codes show too, with either sign, and may
   * cancel the pilot. And at this one the pattern of antenna 2 adds to that of antenna 1.
   */
  private static final int FIRST_LAG_CHIPS = 4 * Cpich.SPREADING_FACTOR;

  /** The term that is the chips themselves. */
  private static final int NO_LAG = 0;

  private final Window window;
  private final CellClock clock;
  private final long firstChip;
  private final int count;

  /** A primary scrambling code, and a clock with the start of its frame at chip 0. */
  record Candidate(int code, CellClock clock) {}

  /** One thread's, with a matcher for each half chip. */
  private record Tools(List<FrameMatcher> matchers, Terms code, IqBuffer stretch) {}

  /**
   * The frames' sums at one half chip.
   *
   * @param spectra one for each lag
   * @param energyBefore that of all lags, before each chip and before the frame's end
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Sums(List<IqBuffer> spectra, double[] energyBefore) {
    /** A code's stretch covers only part of the frame, and so meets a burst at some timings. */
    double noiseAgainstMean(int chip) {
      double all = energyBefore[CHIPS_PER_FRAME];
      int end = chip + MOST_CHIPS;
      double met =
          energyBefore[end % CHIPS_PER_FRAME]
              - energyBefore[chip]
              + (end < CHIPS_PER_FRAME ? 0 : all);
      return met > 0 ? met / all * CHIPS_PER_FRAME / MOST_CHIPS : 1;
    }
  }

  /** Chips, and their products with their own past. */
  private record Terms(IqBuffer chips, IqBuffer conjugate, Kernels kernels) {
    Terms(int length, Kernels kernels) {
      this(new IqBuffer(length), new IqBuffer(length), kernels);
    }

    /** Call it once the chips are in. */
    void conjugateChips() {
      System.arraycopy(chips.re, 0, conjugate.re, 0, chips.length());
      for (int i = 0; i < chips.length(); i++) {
        conjugate.im[i] = -chips.im[i];
      }
    }

    void put(int lagChips, int from, int count, IqBuffer out) {
      if (lagChips == NO_LAG) {
        chips.copyTo(from, out, 0, count);
      } else {
        kernels.multiply(chips, from + lagChips, conjugate, from, out, 0, count);
      }
    }
  }

  /** Of so many chips in the window's middle, through which the clock's timing must hold. */
  CpichScan(Window window, CellClock clock, int mostChips) {
    this.window = window;
    this.clock = clock;
    long first = clock.firstPeriod(window, 0, 1);
    int all = (int) (clock.lastPeriod(window, 0, 1, 1) - first);
    count = Math.min(all, mostChips);
    firstChip = first + (all - count) / 2;
  }

  /**
   * Cells on the clock's own carrier, which must hold to a fraction of a cycle, as a network's
   * cells do. The strongest come first, and noise gives none.
   */
  List<Candidate> onCarrier() {
    return run(List.of(NO_LAG), Math.log(TRIALS / FALSE_ALARM));
  }

  /**
   * Cells on any carrier, which only rotates the product of two chips by a fixed angle. The product
   * squares the pilot's Ec/Io, and each lag adds as much again. Noise gives a few candidates.
   *
   * @param lags consecutive ones, over which the carrier must rotate by well under a cycle
   */
  List<Candidate> onAnyCarrier(int lags) {
    return run(
        IntStream.range(FIRST_LAG_CHIPS, FIRST_LAG_CHIPS + lags).boxed().toList(),
        Math.log(TRIALS / FALSE_CANDIDATES));
  }

  /** The whole slots of a candidate among the chips that were scanned. */
  long[] slots(Candidate candidate) {
    double first = candidate.clock().chipAt(clock.positionOf((double) firstChip));
    return candidate
        .clock()
        .periods(window, CHIPS_PER_SLOT)
        .filter(
            slot -> slot * CHIPS_PER_SLOT >= first && (slot + 1) * CHIPS_PER_SLOT <= first + count)
        .toArray();
  }

  private List<Candidate> run(List<Integer> lags, double threshold) {
    Kernels kernels = FrameMatcher.kernelsFor(CODES * (lags.size() + HALVES), window.kernels());
    int codeChips = MOST_CHIPS + lags.get(lags.size() - 1);
    Cores<Tools> cores =
        new Cores<>(
            () ->
                new Tools(
                    Stream.generate(() -> new FrameMatcher(kernels)).limit(HALVES).toList(),
                    new Terms(codeChips, kernels),
                    new IqBuffer(FFT_SIZE)));
    List<Sums> sums =
        IntStream.range(0, HALVES)
            .mapToObj(half -> sums(half, lags, cores.own().matchers().get(0), kernels))
            .toList();
    TopList<Candidate> candidates = new TopList<>(CODES, threshold);
    candidates.offerAll(
        cores.map(
            IntStream.range(0, CODES).boxed().toList(),
            (tools, code) -> best(code, lags, sums, tools)));
    return candidates.bestFirst().stream().map(Scored::item).toList();
  }

  private Sums sums(int half, List<Integer> lags, FrameMatcher matcher, Kernels kernels) {
    Terms received = new Terms(count, kernels);
    ChipSampler sampler = new ChipSampler();
    sampler.sample(window, clock, firstChip + (double) half / HALVES, count, received.chips());
    // Products of products would leave a float's range, in a recording of a very low level.
    float scale = (float) (1 / Math.sqrt(sampler.meanPower(received.chips(), count) + 1e-30));
    for (int i = 0; i < count; i++) {
      received.chips().re[i] *= scale;
      received.chips().im[i] *= scale;
    }
    received.conjugateChips();
    List<IqBuffer> frames = lags.stream().map(lag -> sum(received, lag)).toList();
    double[] energyBefore = new double[CHIPS_PER_FRAME + 1];
    for (IqBuffer frame : frames) {
      double energy = 0;
      for (int chip = 0; chip < CHIPS_PER_FRAME; chip++) {
        energy += frame.power(chip);
        energyBefore[chip + 1] += energy;
      }
    }
    return new Sums(frames.stream().map(matcher::frameSpectrum).toList(), energyBefore);
  }

  private IqBuffer sum(Terms received, int lagChips) {
    IqBuffer frame = new IqBuffer(CHIPS_PER_FRAME);
    IqBuffer sum = new IqBuffer(CHIPS_PER_FRAME);
    for (int from = 0; from < count - lagChips; from += CHIPS_PER_FRAME) {
      int run = Math.min(CHIPS_PER_FRAME, count - lagChips - from);
      received.put(lagChips, from, run, frame);
      frame.addTo(1, 0, sum, 0, run, received.kernels());
    }
    return sum;
  }

  private Scored<Candidate> best(int code, List<Integer> lags, List<Sums> sums, Tools tools) {
    IqBuffer chips = tools.code().chips();
    DownlinkScrambling.primary(code, 0, chips.length(), chips, 0);
    tools.code().conjugateChips();
    for (int i = 0; i < lags.size(); i++) {
      tools.code().put(lags.get(i), 0, MOST_CHIPS, tools.stretch());
      tools.matchers().get(0).toStretchSpectrum(tools.stretch(), MOST_CHIPS);
      for (int half = 0; half < HALVES; half++) {
        tools.matchers().get(half).add(tools.stretch(), 0, sums.get(half).spectra().get(i));
      }
    }
    return IntStream.range(0, HALVES)
        .mapToObj(
            half -> {
              FrameMatcher.Peak peak = tools.matchers().get(half).peak();
              double chip = firstChip + peak.chip() + (double) half / HALVES;
              double score = peak.score() / sums.get(half).noiseAgainstMean(peak.chip());
              return new Scored<>(new Candidate(code, clock.delayed(chip)), score);
            })
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }
}
