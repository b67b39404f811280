package utra.rx.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import utra.dsp.kernel.BufferPool;
import utra.dsp.stream.Cores;
import utra.rx.front.InputSpectrum;

/**
 * Tells where the input's spectrum has the {@link Outline} of the main carrier. It takes the whole
 * frame, and every two slots of it, since a TDD cell may fill only one.
 */
final class CarrierShapes {
  /** That a capture of white noise gives a place. One costs only the time to search it. */
  private static final double FALSE_ALARM = 1e-2;

  /** Outlines this far apart, in chip rates, meet different noise. */
  private static final double INDEPENDENT = 0.05;

  private static final int BINS_A_CHIP_RATE = 64;
  private static final int BINS_A_STEP = 2;

  /** With fewer terms, a bin of noise may pass for an interferer. */
  private static final double FEWEST_TERMS = 16;

  /** Carriers lie a chip rate apart at the least, and each may be placed a little wrong. */
  private static final double NEAREST = 0.9;

  /** A loud 1.28 Mcps carrier may pass for a wide one. The next then has two edges of its own. */
  private static final double NEAREST_WITH_BOTH_EDGES = 2.0 / 3;

  /** Filters leave copies of a carrier, which a clean recording shows. */
  private static final double FAINTEST = 1e-5;

  private static final int SLOTS = InputSpectrum.SLOTS;

  private final InputSpectrum spectrum;
  private final double chipRateHz;

  CarrierShapes(InputSpectrum spectrum, double chipRateHz) {
    this.spectrum = spectrum;
    this.chipRateHz = chipRateHz;
  }

  /** In the samples as recorded, within {@code reachHz} of their centre; the strongest first. */
  List<Double> placesHz(double reachHz) {
    double reach = reachHz / chipRateHz;
    double trials = (SLOTS + 1) * (1 + 2 * reach / INDEPENDENT);
    double leastSigmas = Math.sqrt(2) * Erf.erfcInv(2 * FALSE_ALARM / trials);
    Bins whole = bins(0, SLOTS);
    List<Outline> passed = new ArrayList<>(scan(whole, reach, leastSigmas));
    new Cores<>(() -> whole)
        .map(
            IntStream.range(0, SLOTS).boxed().toList(),
            (frame, slot) ->
                scan(bins(slot, 2), reach, leastSigmas).stream()
                    // What is there all the time is better judged from the whole frame.
                    .filter(outline -> outline.isLouderThan(new Outline(frame, outline.centre())))
                    .toList())
        .forEach(passed::addAll);
    List<TopList.Scored<Outline>> ranked = new ArrayList<>();
    passed.forEach(outline -> ranked.add(new TopList.Scored<>(outline, outline.clarity())));
    ranked.sort(Comparator.comparingDouble(one -> -one.score()));
    List<OutlineFit> fits = new ArrayList<>();
    for (TopList.Scored<Outline> one : ranked) {
      Outline outline = one.item();
      double nearest =
          outline.hasEdge(-1) && outline.hasEdge(1) ? NEAREST_WITH_BOTH_EDGES : NEAREST;
      if (isFree(outline.centre(), nearest, fits)) {
        OutlineFit fit = OutlineFit.of(outline);
        if (isFree(fit.centre(), nearest, fits)) {
          fits.add(fit);
        }
      }
    }
    fits.sort(Comparator.comparingDouble(fit -> -fit.density()));
    return fits.stream()
        .filter(fit -> fit.hasCarriersWidth() && fit.density() > FAINTEST * fits.get(0).density())
        .map(fit -> Math.max(-reachHz, Math.min(reachHz, fit.centre() * chipRateHz)))
        .toList();
  }

  private static boolean isFree(double centre, double nearest, List<OutlineFit> fits) {
    for (OutlineFit fit : fits) {
      if (Math.abs(fit.centre() - centre) < nearest) {
        return false;
      }
    }
    return true;
  }

  private static List<Outline> scan(Bins bins, double reach, double leastSigmas) {
    List<Outline> passed = new ArrayList<>();
    double step = BINS_A_STEP * bins.width();
    int steps = bins.terms() < FEWEST_TERMS ? -1 : (int) (reach / step);
    for (int i = -steps; i <= steps; i++) {
      double centre = i * step;
      if (BufferPool.step(() -> new Outline(bins, centre).sigmas() > leastSigmas)) {
        passed.add(new Outline(bins, centre));
      }
    }
    return passed;
  }

  private Bins bins(int firstSlot, int slots) {
    int lines = (int) Math.max(1, Math.round(chipRateHz / BINS_A_CHIP_RATE / spectrum.lineHz()));
    return new Bins(
        spectrum.lines(firstSlot, slots),
        lines,
        spectrum.lineHz() / chipRateHz,
        spectrum.termsAHz(firstSlot, slots) * spectrum.lineHz() * lines);
  }
}
