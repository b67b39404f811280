package utra.rx.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import utra.rx.front.InputSpectrum;

/**
 * Tells where the input's spectrum has the shape of the main carrier: a step down at half the chip
 * rate to either side. It looks at the whole frame, and at every two slots of it, since a TDD cell
 * may fill only one.
 */
final class CarrierShapes {
  private static final double INSIDE_HZ = 1e6;

  /** It ends before the roll-off of a carrier 5 MHz away begins. */
  private static final double OUTSIDE_HZ = 0.6e6;

  /** Noise passes at about one of 30,000 places, of which there are some hundreds. */
  private static final double LEAST_SIGMAS = 4;

  /** A spur counts for no more than twice the carrier's level. */
  private static final double MOST_LEVEL = 2;

  /** A radio's own filter may fall off from this share of the rate on, and hide an edge. */
  private static final double FLAT_SHARE = 0.45;

  private static final int SLOTS = InputSpectrum.SLOTS;

  private final InputSpectrum spectrum;
  private final double edgeHz;
  private final double lineHz;

  private record Shape(double hz, double sigmas, double power) {}

  CarrierShapes(InputSpectrum spectrum, double chipRateHz) {
    this.spectrum = spectrum;
    edgeHz = chipRateHz / 2;
    lineHz = spectrum.lineHz();
  }

  /** In the samples as recorded, within {@code reachHz} of their centre; the strongest first. */
  List<Double> placesHz(double reachHz) {
    List<Shape> shapes = new ArrayList<>();
    addShapes(0, SLOTS, reachHz, shapes);
    for (int slot = 0; slot < SLOTS; slot++) {
      addShapes(slot, 2, reachHz, shapes);
    }
    shapes.sort(Comparator.comparingDouble(shape -> -shape.sigmas()));
    List<Shape> best = new ArrayList<>();
    for (Shape shape : shapes) {
      if (best.stream().allMatch(other -> Math.abs(other.hz() - shape.hz()) > 2 * edgeHz)) {
        best.add(shape);
      }
    }
    best.sort(Comparator.comparingDouble(shape -> -shape.power()));
    return best.stream().map(Shape::hz).toList();
  }

  private void addShapes(int firstSlot, int slots, double reachHz, List<Shape> shapes) {
    float[] power = spectrum.lines(firstSlot, slots);
    double terms = spectrum.termsAHz(firstSlot, slots);
    double sigma = Math.sqrt((1 / INSIDE_HZ + 1 / OUTSIDE_HZ) / terms);
    int reach = (int) (reachHz / lineHz);
    for (int line = -reach; line <= reach; line++) {
      double level = mean(power, line, -edgeHz, edgeHz, Double.MAX_VALUE);
      level = mean(power, line, -edgeHz, edgeHz, MOST_LEVEL * level);
      double lower = step(power, line, -1, level) / sigma;
      double upper = step(power, line, 1, level) / sigma;
      double sigmas =
          Math.abs(line * lineHz) + edgeHz > FLAT_SHARE * spectrum.rateHz()
              ? (line > 0 ? lower : upper)
              : sigmas(Math.max(lower, upper), Math.min(lower, upper));
      if (sigmas > LEAST_SIGMAS) {
        shapes.add(new Shape(line * lineHz, sigmas, level));
      }
    }
  }

  /** One edge is enough, though it counts for little, where a louder neighbour covers the other. */
  private static double sigmas(double clearer, double fainter) {
    if (fainter > clearer / 4) {
      return (clearer + fainter) / Math.sqrt(2);
    }
    return fainter < -clearer / 4 ? clearer / 4 : 0;
  }

  /** By what share of the level the power falls at one edge. */
  private double step(float[] power, int line, int side, double level) {
    double most = MOST_LEVEL * level;
    double inside = mean(power, line, side * (edgeHz - INSIDE_HZ), side * edgeHz, most);
    double outside = mean(power, line, side * edgeHz, side * (edgeHz + OUTSIDE_HZ), most);
    return (inside - outside) / level;
  }

  /** Between two offsets from a line, in either order, with no line counting above {@code most}. */
  private double mean(float[] power, int line, double oneHz, double otherHz, double most) {
    int from = (int) Math.ceil(Math.min(oneHz, otherHz) / lineHz);
    int to = (int) Math.floor(Math.max(oneHz, otherHz) / lineHz);
    double sum = 0;
    for (int i = line + from; i <= line + to; i++) {
      double one = power[i & (power.length - 1)];
      sum += one < most ? one : most;
    }
    return sum / (to - from + 1);
  }
}
