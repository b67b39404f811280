package utra.rx.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import utra.dsp.fft.HannSpectrum;
import utra.dsp.kernel.IqBuffer;
import utra.rx.front.Capture;
import utra.rx.front.InputHistory;
import utra.rx.front.Window;

/**
 * Tells where the input's spectrum has the shape of the main carrier: a step down at half the chip
 * rate to either side. It looks at the whole frame, and at every two slots of it, since a TDD cell
 * may fill only one.
 */
final class CarrierShapes {
  private static final double WIDEST_LINE_HZ = 40e3;

  private static final double INSIDE_HZ = 1e6;

  /** It ends before the roll-off of a carrier 5 MHz away begins. */
  private static final double OUTSIDE_HZ = 0.6e6;

  /** Noise passes at about one of 30,000 places, of which there are some hundreds. */
  private static final double LEAST_SIGMAS = 4;

  /** A spur counts for no more than twice the carrier's level. */
  private static final double MOST_LEVEL = 2;

  /** Beyond so many samples, only the capture's last 20 ms or more are read. */
  private static final double MOST_SAMPLES = 1.6e6;

  private static final int SLOTS = PscSums.SLOTS;
  private static final double SLOT_SECONDS = 0.01 / SLOTS;

  private final double edgeHz;
  private final int size;
  private final double lineHz;
  private final float[][] bySlot;
  private int transforms;

  private record Shape(double hz, double sigmas, double power) {}

  CarrierShapes(Capture capture) {
    double rateHz = capture.input().rateHz();
    size = 2 * Integer.highestOneBit((int) (rateHz / WIDEST_LINE_HZ));
    lineHz = rateHz / size;
    bySlot = new float[SLOTS][size];
    Window main = capture.main();
    edgeHz = main.carrier().chipRateHz() / 2;
    long end = (long) (main.endSeconds() * rateHz);
    double samples = main.length() * rateHz / main.carrier().sampleRateHz();
    fold(capture.input(), end - (long) Math.min(samples, MOST_SAMPLES), end);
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
    float[] power = new float[size];
    for (int slot = firstSlot; slot < firstSlot + slots; slot++) {
      Rows.add(power, bySlot[slot % SLOTS], size);
    }
    // Under a Hann window, two lines hold one line's worth of chance.
    double terms = (double) transforms * slots / SLOTS / lineHz / 2;
    double sigma = Math.sqrt((1 / INSIDE_HZ + 1 / OUTSIDE_HZ) / terms);
    int reach = (int) (reachHz / lineHz);
    for (int line = -reach; line <= reach; line++) {
      double level = mean(power, line, -edgeHz, edgeHz, Double.MAX_VALUE);
      level = mean(power, line, -edgeHz, edgeHz, MOST_LEVEL * level);
      double lower = step(power, line, -1, level) / sigma;
      double upper = step(power, line, 1, level) / sigma;
      double sigmas = sigmas(Math.max(lower, upper), Math.min(lower, upper));
      if (sigmas > LEAST_SIGMAS) {
        shapes.add(new Shape(line * lineHz, sigmas, level / slots));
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
      double one = power[i & (size - 1)];
      sum += one < most ? one : most;
    }
    return sum / (to - from + 1);
  }

  private void fold(InputHistory input, long first, long end) {
    HannSpectrum hann = new HannSpectrum(size);
    IqBuffer block = new IqBuffer(size);
    for (long at = first; at + size <= end; at += size) {
      input.read(at, block);
      hann.addPower(block, bySlot[(int) ((at - first) / input.rateHz() / SLOT_SECONDS) % SLOTS]);
      transforms++;
    }
  }
}
