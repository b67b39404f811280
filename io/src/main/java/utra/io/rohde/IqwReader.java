package utra.io.rohde;

import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import utra.core.SampleSource;
import utra.io.file.InputFiles;
import utra.io.file.Planes;
import utra.io.raw.RawRecording;
import utra.io.samples.Encoding;
import utra.io.samples.Opening;

/**
 * Reads an .iqw file: floats with no header, as pairs of I and Q, or as two blocks with all of I
 * first. Nothing in the file says which, but in the right order a sample is more like the one
 * before.
 */
public final class IqwReader {
  private static final int PROBES = 64;
  private static final int PROBE_SAMPLES = 2048;
  private static final int FEWEST_SAMPLES = 16;

  /** Its multiples fall evenly, and in step with no frame. */
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  /** On white noise, the logarithm of the two likelihoods' ratio passes this about once in 10^6. */
  private static final double CLEAR_LOG_RATIO = 14;

  private IqwReader() {}

  public static SampleSource read(Path path, Opening input) {
    long bytes = InputFiles.size(path);
    List<String> asked = input.columns();
    if (bytes == InputFiles.UNKNOWN_SIZE && asked.isEmpty()) {
      return RawRecording.read(path, input);
    }
    InputFiles.requireRegular(path);
    boolean blocks = asked.isEmpty() ? guessBlocks(path, bytes, input) : isBlocks(asked, input);
    if (!blocks) {
      return input.open(path, 0, bytes, Encoding.CF32, 1);
    }
    if (bytes % (2 * Float.BYTES) != 0) {
      throw input.refusal("is cut short, so the start of Q is not known", "copy it again");
    }
    return input.open(
        () -> Planes.interleave(path, 0, bytes / 2, Float.BYTES), Encoding.CF32, 1, bytes);
  }

  private static boolean isBlocks(List<String> asked, Opening input) {
    String order = String.join(",", asked).toLowerCase(Locale.ROOT);
    if (!order.matches("pairs|blocks")) {
      throw input.refusal(
          "has no columns, but one of two orders", "give --iq pairs or --iq blocks");
    }
    return order.equals("blocks");
  }

  private static boolean guessBlocks(Path path, long bytes, Opening input) {
    long samples = bytes / (2 * Float.BYTES);
    Likeness asPairs = new Likeness();
    Likeness asBlocks = new Likeness();
    int length = (int) Math.min(samples, PROBE_SAMPLES) / 2 * 2;
    long probes = length < FEWEST_SAMPLES ? 0 : Math.min(PROBES, samples / length);
    for (int n = 0; n < probes; n++) {
      long at = (long) (n * GOLDEN_RATIO % 1 * (samples - length));
      double[] early = values(path, at, length);
      double[] late = values(path, samples + at, length);
      asBlocks.add(length, k -> early[k], k -> late[k]);
      // Pairs start at an even place.
      for (long from : new long[] {at / 2 * 2, (samples + at) / 2 * 2}) {
        double[] pairs = values(path, from, length);
        asPairs.add(length / 2, k -> pairs[2 * k], k -> pairs[2 * k + 1]);
      }
    }
    double logRatio = probes * length * Math.log(asPairs.residue() / asBlocks.residue());
    boolean blocks = logRatio > CLEAR_LOG_RATIO;
    input.warn(
        input.name()
            + (blocks ? " is read as all of I and then all of Q" : " is read as pairs of I and Q")
            + (Math.abs(logRatio) > CLEAR_LOG_RATIO
                ? ", as its samples show"
                : ", though its samples do not show their order")
            + "; --iq "
            + (blocks ? "pairs" : "blocks")
            + " overrides it");
    return blocks;
  }

  /** Without the means of the even and the odd ones: in the wrong order, a DC offset is a tone. */
  private static double[] values(Path path, long first, int count) {
    FloatBuffer floats =
        InputFiles.peek(path, first * Float.BYTES, count * Float.BYTES).asFloatBuffer();
    double[] mean = new double[2];
    for (int k = 0; k < count; k++) {
      mean[k % 2] += 2.0 * floats.get(k) / count;
    }
    return IntStream.range(0, count).mapToDouble(k -> floats.get(k) - mean[k % 2]).toArray();
  }

  /** The correlation of each complex sample with the one before. */
  private static final class Likeness {
    private double re;
    private double im;
    private double energy;

    void add(int samples, IntToDoubleFunction i, IntToDoubleFunction q) {
      for (int k = 1; k < samples; k++) {
        double i0 = i.applyAsDouble(k - 1);
        double q0 = q.applyAsDouble(k - 1);
        double i1 = i.applyAsDouble(k);
        double q1 = q.applyAsDouble(k);
        re += i1 * i0 + q1 * q0;
        im += q1 * i0 - i1 * q0;
        energy += (i0 * i0 + q0 * q0 + i1 * i1 + q1 * q1) / 2;
      }
    }

    /** The share of the power that the sample before does not predict. NaN for silence. */
    double residue() {
      return Math.max(1e-12, 1 - (re * re + im * im) / (energy * energy));
    }
  }
}
