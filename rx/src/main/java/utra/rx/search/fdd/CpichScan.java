package utra.rx.search.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;

import java.util.List;
import java.util.stream.IntStream;
import utra.core.fdd.DownlinkScrambling;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Cores;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.FalseAlarm;
import utra.rx.front.Window;
import utra.rx.search.TopList;
import utra.rx.search.TopList.Scored;

/**
 * Finds a cell's neighbours with no help from their SCH. A network's cells share a carrier and a
 * chip rate, so on one cell's clock the frames of every P-CPICH add up in phase. Their sum is
 * correlated with all 512 primary scrambling codes, at every half chip.
 */
final class CpichScan {
  private static final int FFT_SIZE = 1 << 16;

  /** As much of a code as one transform can try at every timing. */
  private static final int CODE_CHIPS = FFT_SIZE - CHIPS_PER_FRAME;

  private static final int HALVES = Window.SAMPLES_PER_CHIP;
  private static final double TRIALS =
      (double) DownlinkScrambling.PRIMARY_CODES * CHIPS_PER_FRAME * HALVES;

  /** A window takes a few scans, and leaves most of its false-alarm rate to other steps. */
  private static final double THRESHOLD = Math.log(TRIALS / (FalseAlarm.PER_WINDOW / 20));

  private final Window window;
  private final Kernels kernels;
  private final Fft fft;
  private final Cores<Buffers> cores =
      new Cores<>(() -> new Buffers(new IqBuffer(FFT_SIZE), new IqBuffer(FFT_SIZE)));

  /** A primary scrambling code, and a clock with the start of its frame at chip 0. */
  record Candidate(int code, CellClock clock) {}

  private record Buffers(IqBuffer code, IqBuffer matched) {}

  CpichScan(Window window) {
    this.window = window;
    kernels = window.kernels();
    fft = new Fft(FFT_SIZE, kernels);
  }

  /** The strongest first. The clock's carrier must hold to a fraction of a cycle in the window. */
  List<Candidate> run(CellClock clock) {
    List<IqBuffer> spectra =
        IntStream.range(0, HALVES)
            .mapToObj(half -> spectrum(clock.delayed((double) half / HALVES)))
            .toList();
    TopList<Candidate> candidates = new TopList<>(DownlinkScrambling.PRIMARY_CODES, THRESHOLD);
    candidates.offerAll(
        cores.map(
            IntStream.range(0, DownlinkScrambling.PRIMARY_CODES).boxed().toList(),
            (buffers, code) -> best(code, spectra, clock, buffers)));
    return candidates.bestFirst().stream().map(Scored::item).toList();
  }

  /** The conjugate spectrum of the frames' sum, which is repeated to fill the transform. */
  private IqBuffer spectrum(CellClock clock) {
    ChipSampler sampler = new ChipSampler();
    IqBuffer chips = new IqBuffer(CHIPS_PER_FRAME);
    IqBuffer sum = new IqBuffer(FFT_SIZE);
    long end = clock.lastPeriod(window, 0, 1, 1);
    long chip = clock.firstPeriod(window, 0, 1);
    while (chip < end) {
      int inFrame = Math.floorMod(chip, CHIPS_PER_FRAME);
      int count = (int) Math.min(end - chip, CHIPS_PER_FRAME - inFrame);
      sampler.sample(window, clock, (double) chip, count, chips);
      chips.addTo(1f / FFT_SIZE, 0, sum, inFrame, count, kernels);
      chip += count;
    }
    sum.copyTo(0, sum, CHIPS_PER_FRAME, CODE_CHIPS);
    fft.forward(sum);
    for (int bin = 0; bin < FFT_SIZE; bin++) {
      sum.im[bin] = -sum.im[bin];
    }
    return sum;
  }

  /** Against the mean of the code's own timings, so that a tone scores 1. */
  private Scored<Candidate> best(
      int code, List<IqBuffer> spectra, CellClock clock, Buffers buffers) {
    IqBuffer matched = buffers.matched();
    DownlinkScrambling.primary(code, 0, CODE_CHIPS, buffers.code(), 0);
    buffers.code().clear(CODE_CHIPS, FFT_SIZE);
    fft.forward(buffers.code());
    double total = Double.MIN_NORMAL;
    float peak = 0;
    double delayChips = 0;
    for (int half = 0; half < HALVES; half++) {
      kernels.multiply(buffers.code(), 0, spectra.get(half), 0, matched, 0, FFT_SIZE);
      // The product is the conjugate of the correlation's spectrum, so it goes forward again.
      fft.forward(matched);
      for (int chip = 0; chip < CHIPS_PER_FRAME; chip++) {
        float power = matched.power(chip);
        total += power;
        if (power > peak) {
          peak = power;
          delayChips = chip + (double) half / HALVES;
        }
      }
    }
    return new Scored<>(
        new Candidate(code, clock.delayed(delayChips)), peak / total * HALVES * CHIPS_PER_FRAME);
  }
}
