package utra.dsp.fec;

import static utra.dsp.fec.TurboCode.TAIL_STEPS;

import java.util.Arrays;

/** The textbook's max-log-MAP decoder with scaled extrinsic values: no rounding, and no windows. */
final class FloatTurboDecoder {
  private static final int STATES = 8;
  private static final float SCALE = 0.75f;
  private static final float IMPOSSIBLE = -1e9f;

  private FloatTurboDecoder() {}

  static byte[] decode(TurboCode code, float[] soft, int iterations) {
    int size = code.blockBits();
    float[][] inputs = new float[2][size + TAIL_STEPS];
    float[][] parities = new float[2][size + TAIL_STEPS];
    for (int encoder = 0; encoder < 2; encoder++) {
      for (int i = 0; i < size; i++) {
        parities[encoder][i] = soft[3 * i + 1 + encoder];
      }
      for (int i = 0; i < TAIL_STEPS; i++) {
        int at = 3 * size + 2 * (encoder * TAIL_STEPS + i);
        inputs[encoder][size + i] = soft[at];
        parities[encoder][size + i] = soft[at + 1];
      }
    }
    float[] second = new float[size];
    for (int iteration = 0; iteration < iterations; iteration++) {
      for (int i = 0; i < size; i++) {
        inputs[0][code.interleaved(i)] = soft[3 * code.interleaved(i)] + SCALE * second[i];
      }
      float[] first = extrinsic(inputs[0], parities[0]);
      for (int i = 0; i < size; i++) {
        inputs[1][i] = soft[3 * code.interleaved(i)] + SCALE * first[code.interleaved(i)];
      }
      second = extrinsic(inputs[1], parities[1]);
    }
    byte[] block = new byte[size];
    for (int i = 0; i < size; i++) {
      block[code.interleaved(i)] = (byte) (inputs[1][i] + second[i] > 0 ? 0 : 1);
    }
    return block;
  }

  /** A branch is four bits of the delay line, the newest in bit 0. */
  private static float[] extrinsic(float[] inputs, float[] parities) {
    int steps = inputs.length;
    float[] alpha = startingInZero(steps, 0);
    for (int step = 0; step < steps; step++) {
      int row = step * STATES;
      for (int branch = 0; branch < 2 * STATES; branch++) {
        float gain = zeroInput(branch) * inputs[step] + zeroParity(branch) * parities[step];
        int to = row + STATES + branch % STATES;
        alpha[to] = Math.max(alpha[to], alpha[row + branch / 2] - alpha[row] + gain);
      }
    }
    float[] beta = startingInZero(steps, steps);
    float[] extrinsic = new float[steps];
    float[] best = new float[2];
    for (int step = steps - 1; step >= 0; step--) {
      int next = (step + 1) * STATES;
      Arrays.fill(best, IMPOSSIBLE);
      for (int branch = 0; branch < 2 * STATES; branch++) {
        int from = step * STATES + branch / 2;
        int zero = zeroInput(branch);
        float on = beta[next + branch % STATES] - beta[next] + zeroParity(branch) * parities[step];
        best[zero] = Math.max(best[zero], alpha[from] + on);
        beta[from] = Math.max(beta[from], on + zero * inputs[step]);
      }
      extrinsic[step] = best[1] - best[0];
    }
    return extrinsic;
  }

  private static float[] startingInZero(int steps, int row) {
    float[] metrics = new float[(steps + 1) * STATES];
    Arrays.fill(metrics, IMPOSSIBLE);
    metrics[row * STATES] = 0;
    return metrics;
  }

  private static int zeroInput(int branch) {
    return ~(branch ^ branch >> 2 ^ branch >> 3) & 1;
  }

  private static int zeroParity(int branch) {
    return ~(branch ^ branch >> 1 ^ branch >> 3) & 1;
  }
}
