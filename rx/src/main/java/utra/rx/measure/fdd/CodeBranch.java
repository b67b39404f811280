package utra.rx.measure.fdd;

import utra.dsp.kernel.Buffers;

/** One code's symbols, with I and Q in turn, and their mean power unless it is the root. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record CodeBranch(int spreadingFactor, int code, float[] values, double power) {
  /** Energies are summed in single precision over so many values. */
  private static final int RUN = 2048;

  /** The even child and the odd one. */
  CodeBranch[] children(int skippedSymbols) {
    int from = 2 * skippedSymbols;
    float[] even = Buffers.STEP.floats((values.length - from) / 4 * 2);
    float[] odd = Buffers.STEP.floats(even.length);
    double[] energies = new double[2];
    for (int at = 0; at < even.length; at += RUN) {
      split(from, at, Math.min(at + RUN, even.length), even, odd, energies);
    }
    return new CodeBranch[] {
      new CodeBranch(2 * spreadingFactor, 2 * code, even, 2 * energies[0] / even.length),
      new CodeBranch(2 * spreadingFactor, 2 * code + 1, odd, 2 * energies[1] / even.length)
    };
  }

  private void split(int skip, int from, int to, float[] even, float[] odd, double[] energies) {
    float ofEven = 0;
    float ofOdd = 0;
    for (int i = from; i < to; i++) {
      int at = skip + 2 * i - (i & 1);
      float sum = (values[at] + values[at + 2]) / 2;
      float difference = sum - values[at + 2];
      even[i] = sum;
      odd[i] = difference;
      ofEven += sum * sum;
      ofOdd += difference * difference;
    }
    energies[0] += ofEven;
    energies[1] += ofOdd;
  }

  double correlation(int lagSymbols) {
    double sum = 0;
    for (int i = 2 * lagSymbols; i < values.length; i++) {
      sum += values[i] * values[i - 2 * lagSymbols];
    }
    return 2 * sum / values.length;
  }

  double energy(int from, int count) {
    float sum = 0;
    for (int i = from; i < from + count; i += 2) {
      sum += values[i] * values[i] + values[i + 1] * values[i + 1];
    }
    return sum;
  }
}
