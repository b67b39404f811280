package utra.rx.measure.fdd;

import static utra.core.hsupa.IndicatorSignatures.COUNT;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import utra.core.hsupa.IndicatorSignatures;
import utra.dsp.kernel.Buffers;

/**
 * Codes of SF 128 that carry E-HICHs and E-RGCHs (TS 25.211 5.3.2.4). Their symbols are sums of up
 * to 40 signatures, which no few levels explain, and which one slot cannot tell from an error.
 */
final class SignatureCodes {
  static final int SPREADING_FACTOR = 128;

  private static final int SUBFRAME_SLOTS = 3;

  /** Whatever their DPCH's offset, their subframes start in this slot of the P-CCPCH's. */
  private static final int FIRST_SLOT = 2;

  private static final int SUBFRAMES_TRIED = 8;

  /** Signatures give 1, or 0.5 from two antennas. Data gives 0, give or take 0.13 if it repeats. */
  private static final double LEAST_COHERENCE = 0.4;

  /** Noise gives so many times its variance to one signature in 370. */
  private static final double ON_OVER_NOISE = 9;

  /** By slot of a subframe, and by index. */
  private static final float[][][] SIGNATURES = new float[SUBFRAME_SLOTS][COUNT][];

  static {
    for (int slot = 0; slot < SUBFRAME_SLOTS; slot++) {
      for (int index = 0; index < COUNT; index++) {
        SIGNATURES[slot][index] = IndicatorSignatures.inSlot(index, slot);
      }
    }
  }

  private SignatureCodes() {}

  /**
   * Whether each signature keeps its value as it hops through a subframe, in the strongest ones.
   *
   * @param values I and Q in turn, from the start of the slot {@code firstSlot} on
   */
  static boolean areOn(float[] values, long firstSlot) {
    int length = SUBFRAME_SLOTS * COUNT;
    int first = Math.floorMod(FIRST_SLOT - firstSlot, SUBFRAME_SLOTS) * COUNT;
    float[][] strongest =
        IntStream.range(0, (values.length - first) / length)
            .mapToObj(n -> part(values, first + n * length, length))
            .sorted(Comparator.comparingDouble(subframe -> -dot(subframe, subframe, 0)))
            .limit(SUBFRAMES_TRIED)
            .toArray(float[][]::new);
    double coherent = 0;
    double energy = 0;
    for (float[] subframe : strongest) {
      // A beam's phase moves a part into quadrature.
      coherent += coherentEnergy(subframe) + coherentEnergy(inQuadrature(subframe));
      energy += dot(subframe, subframe, 0);
    }
    return coherent > LEAST_COHERENCE * energy;
  }

  /**
   * Gives each sequence that stands out of the noise a level of its own. Such a level takes the
   * error along, so it is drawn, to leave the noise that every code has.
   */
  static CodeFit fit(float[] values, double noise) {
    float[][] on =
        Arrays.stream(SIGNATURES[0])
            .filter(sequence -> energyAlong(sequence, values) > ON_OVER_NOISE * noise)
            .toArray(float[][]::new);
    double explained = Arrays.stream(on).mapToDouble(one -> energyAlong(one, values)).sum();
    double error = Math.max(0, dot(values, values, 0) - explained);
    int free = COUNT - on.length;
    return new CodeFit(
        on.length * CodeFit.SIGN_NATS + (error / noise + on.length) / 2,
        free > 0 ? error / free : noise,
        free,
        true,
        (received, sent, random) -> {
          Arrays.fill(sent, 0);
          for (float[] sequence : on) {
            double level =
                dot(sequence, received, 0) / COUNT
                    + random.nextGaussian() * Math.sqrt(noise / COUNT);
            for (int j = 0; j < COUNT; j++) {
              sent[j] += (float) (level * sequence[j]);
            }
          }
        });
  }

  /** The products of each index's values in two slots, which add up to the energy if all agree. */
  private static double coherentEnergy(float[] subframe) {
    double sum = 0;
    for (int index = 0; index < COUNT; index++) {
      double a = dot(SIGNATURES[0][index], subframe, 0);
      double b = dot(SIGNATURES[1][index], subframe, COUNT);
      double c = dot(SIGNATURES[2][index], subframe, 2 * COUNT);
      sum += a * b + b * c + c * a;
    }
    return sum / COUNT;
  }

  private static float[] inQuadrature(float[] values) {
    float[] rotated = new float[values.length];
    for (int i = 0; i < values.length; i += 2) {
      rotated[i] = values[i + 1];
      rotated[i + 1] = -values[i];
    }
    return rotated;
  }

  private static double energyAlong(float[] sequence, float[] values) {
    double sum = dot(sequence, values, 0);
    return sum * sum / COUNT;
  }

  private static float[] part(float[] values, int from, int length) {
    float[] part = Buffers.STEP.floats(length);
    System.arraycopy(values, from, part, 0, length);
    return part;
  }

  private static double dot(float[] one, float[] other, int from) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[from + i];
    }
    return sum;
  }
}
