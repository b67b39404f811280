package utra.rx.search.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;
import static utra.rx.search.fdd.FrameMatcher.FFT_SIZE;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import utra.core.fdd.Fdd;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Cores;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.front.Window;
import utra.rx.search.TopList.Scored;

/**
 * Correlates a stretch of a window with a known pilot, in phase, at every half chip and on a grid
 * of carriers. A longer stretch finds a weaker pilot, and needs more carriers.
 */
final class StretchScan {
  private static final double BIN_HZ = Fdd.CHIP_RATE_HZ / FFT_SIZE;

  private final IqBuffer pilotSpectrum;
  private final Cores<FrameMatcher> matchers;

  /**
   * What to try.
   *
   * @param start its chip 0 is the stretch's first, and its carrier the middle of the grid
   * @param offsetBins the grid
   */
  record Stretch(CellClock start, int chips, List<Integer> offsetBins) {
    /** From one carrier to the next, the stretch rotates by about {@code cyclesAStep}. */
    static Stretch of(CellClock start, int chips, double reachHz, double cyclesAStep) {
      int stepBins = Math.max(1, (int) (cyclesAStep * FFT_SIZE / chips));
      int steps = (int) Math.ceil(reachHz / BIN_HZ / stepBins);
      return new Stretch(
          start, chips, IntStream.rangeClosed(-steps, steps).mapToObj(i -> i * stepBins).toList());
    }

    /** Without the carriers that lie within {@code triedHz} of the middle. */
    Stretch beyond(double triedHz) {
      return new Stretch(
          start, chips, offsetBins.stream().filter(i -> Math.abs(i) * BIN_HZ > triedHz).toList());
    }

    int transforms() {
      return Window.SAMPLES_PER_CHIP * offsetBins.size();
    }

    /** Timings and carriers. */
    double trials() {
      return (double) transforms() * CHIPS_PER_FRAME;
    }
  }

  /** For one frame of the pilot. */
  StretchScan(IqBuffer pilot, Kernels kernels) {
    matchers = new Cores<>(() -> new FrameMatcher(kernels));
    pilotSpectrum = matchers.own().frameSpectrum(pilot);
  }

  /** Chip 0 of its clock starts a frame. Empty in silence. */
  Optional<Scored<CellClock>> strongest(Window window, Stretch stretch) {
    return IntStream.range(0, Window.SAMPLES_PER_CHIP)
        .mapToObj(half -> stretch.start().delayed((double) half / Window.SAMPLES_PER_CHIP))
        .flatMap(start -> peaks(window, start, stretch).stream())
        .filter(peak -> peak.score() > 0)
        .max(Comparator.naturalOrder());
  }

  private List<Scored<CellClock>> peaks(Window window, CellClock start, Stretch stretch) {
    IqBuffer received = new IqBuffer(FFT_SIZE);
    new ChipSampler().sample(window, start, 0, stretch.chips(), received);
    matchers.own().toStretchSpectrum(received, stretch.chips());
    return matchers.map(
        stretch.offsetBins(),
        (matcher, bins) -> {
          matcher.add(received, bins, pilotSpectrum);
          FrameMatcher.Peak peak = matcher.peak();
          return new Scored<>(start.delayed(-peak.chip()).retuned(bins * BIN_HZ), peak.score());
        });
  }
}
