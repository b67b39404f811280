package utra.rx.demod.fdd;

import static utra.dsp.filter.RootRaisedCosine.raisedCosine;
import static utra.rx.demod.fdd.Cpich.BLOCK_CHIPS;

import java.util.Arrays;
import java.util.OptionalInt;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.ImpulseResponse;

/** One antenna's paths, each with a gain in every block, as one pilot shows them. */
final class AntennaChannel {
  /** Keeps crowded paths from trading large gains of opposite signs. */
  private static final double RIDGE = 1e-4;

  private final Fingers fingers;
  private final Kernels kernels;
  private final IqBuffer[] gains;
  private final RealMatrix overlaps;
  private final int steps;
  private final double fingerNoise;

  AntennaChannel(Fingers fingers, Cpich pilot, int antenna, Kernels kernels) {
    this(fingers, measure(fingers, pilot, antenna), BLOCK_CHIPS, kernels);
  }

  /**
   * @param measured each finger's gain in equal steps of whole blocks, from so many chips of pilot
   */
  AntennaChannel(Fingers fingers, IqBuffer[] measured, int pilotChips, Kernels kernels) {
    this.fingers = fingers;
    this.kernels = kernels;
    steps = measured[0].length();
    fingerNoise = pilotChips * GainSmoother.smooth(measured[0]).noisePower();
    overlaps = overlaps();
    RealMatrix unmix = new LUDecomposition(overlaps).getSolver().getInverse();
    gains = new IqBuffer[measured.length];
    for (int path = 0; path < gains.length; path++) {
      IqBuffer alone = new IqBuffer(steps);
      for (int other = 0; other < gains.length; other++) {
        new ComplexGain(unmix.getEntry(path, other), 0)
            .addTimes(measured[other], 0, alone, 0, alone.length(), kernels);
      }
      gains[path] = GainSmoother.smooth(alone).gains();
    }
  }

  Fingers fingers() {
    return fingers;
  }

  ComplexGain gain(int path, long block) {
    return ComplexGain.at(
        gains[path], (int) (block - fingers.firstBlock()) * steps / fingers.blocks());
  }

  ImpulseResponse response(int antenna, long block) {
    float[] delays = new float[gains.length];
    float[] values = new float[2 * gains.length];
    for (int path = 0; path < gains.length; path++) {
      delays[path] = (float) fingers.delayChips(path);
      values[2 * path] = (float) gain(path, block).re();
      values[2 * path + 1] = (float) gain(path, block).im();
    }
    return new ImpulseResponse(antenna, OptionalInt.empty(), delays, values);
  }

  /** What disturbs the pilot in the strongest path's finger: noise, and the other paths. */
  double fingerNoise() {
    return fingerNoise;
  }

  /** The pilot's mean power over all paths. */
  double power() {
    double sum = 0;
    for (int path = 0; path < gains.length; path++) {
      sum += covariance(path, path);
    }
    return sum;
  }

  /** The share of that power on paths other than the first. */
  double echoShare() {
    return gains.length > 1 && power() > 0 ? 1 - covariance(0, 0) / power() : 0;
  }

  /** Combines the fingers, times a scale, over a block and a margin on each side of it. */
  void rake(long block, int marginChips, double scale, IqBuffer out, int at) {
    int from = fingers.indexOf(block * BLOCK_CHIPS) - marginChips;
    int count = BLOCK_CHIPS + 2 * marginChips;
    out.clear(at, at + count);
    for (int path = 0; path < gains.length; path++) {
      ComplexGain weight = gain(path, block).conjugate().times(scale);
      weight.addTimes(fingers.chips(path), from, out, at, count, kernels);
    }
  }

  /** What a rake makes of a chip in one block. */
  double rakedPower(long block) {
    double sum = 0;
    for (int a = 0; a < gains.length; a++) {
      for (int b = 0; b < gains.length; b++) {
        sum += overlaps.getEntry(a, b) * gain(a, block).times(gain(b, block).conjugate()).re();
      }
    }
    return sum;
  }

  /** The mean power of the impulse response at so many chips to each side of a delay, and at it. */
  double responsePower(double delayChips, int reachChips) {
    double[][] pulses = new double[gains.length][2 * reachChips + 1];
    for (int path = 0; path < gains.length; path++) {
      double offset = delayChips - fingers.delayChips(path) - reachChips;
      Arrays.setAll(pulses[path], tap -> raisedCosine(offset + tap));
    }
    double sum = 0;
    for (int a = 0; a < gains.length; a++) {
      for (int b = 0; b < gains.length; b++) {
        double overlap = 0;
        for (int tap = 0; tap < pulses[a].length; tap++) {
          overlap += pulses[a][tap] * pulses[b][tap];
        }
        sum += overlap * covariance(a, b);
      }
    }
    return sum;
  }

  private double covariance(int a, int b) {
    double sum = 0;
    for (int i = 0; i < steps; i++) {
      sum += gains[a].re[i] * gains[b].re[i] + gains[a].im[i] * gains[b].im[i];
    }
    return sum / steps;
  }

  private static IqBuffer[] measure(Fingers fingers, Cpich pilot, int antenna) {
    IqBuffer[] measured = new IqBuffer[fingers.paths()];
    Arrays.setAll(measured, path -> measure(fingers, path, pilot, antenna));
    return measured;
  }

  private static IqBuffer measure(Fingers fingers, int path, Cpich pilot, int antenna) {
    IqBuffer measured = new IqBuffer(fingers.blocks());
    for (int i = 0; i < measured.length(); i++) {
      long block = fingers.firstBlock() + i;
      int from = fingers.indexOf(block * BLOCK_CHIPS);
      pilot.measure(fingers.chips(path), from, block, antenna, measured, i);
    }
    return measured;
  }

  /** How much of each path's pulse each finger sees. */
  private RealMatrix overlaps() {
    RealMatrix seen = new Array2DRowRealMatrix(fingers.paths(), fingers.paths());
    for (int a = 0; a < fingers.paths(); a++) {
      for (int b = 0; b < fingers.paths(); b++) {
        double apart = fingers.delayChips(a) - fingers.delayChips(b);
        seen.setEntry(a, b, a == b ? 1 : (1 - RIDGE) * raisedCosine(apart));
      }
    }
    return seen;
  }
}
