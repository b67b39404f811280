package utra.release;

import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A few numbers for each frame of a signal: sums of its chips and of its samples, under seeded
 * random signs. Unlike a hash they bear the rounding of another CPU, which adds up as the root of
 * the length, while a chip that changes moves them by about its own size.
 *
 * @param frames for each frame, the complex sums of the chips and then those of the samples
 */
record Fingerprint(List<double[]> frames) {
  /** Of full scale. One flipped chip of a code 30 dB under Ior is 0.016 at the usual back-off. */
  static final double TOLERANCE = 5e-4;

  private static final int SUMS_OF_EACH = 2;
  private static final int PULSE_HALF_SPAN_CHIPS = 8;
  private static final double ROLL_OFF = 0.22;
  private static final Map<List<Integer>, List<Weights>> WEIGHTS = new ConcurrentHashMap<>();

  /** They start {@code lead} samples before the frame does. */
  private record Weights(int lead, double[] values) {}

  static float[] floats(byte[] cf32) {
    float[] iq = new float[cf32.length / Float.BYTES];
    ByteBuffer.wrap(cf32).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(iq);
    return iq;
  }

  /** The signal is taken as a loop, whose sample 0 is the centre of chip 0. */
  static Fingerprint of(float[] iq, int frameCount, int chipsPerFrame) {
    int samplesPerFrame = iq.length / 2 / frameCount;
    List<Weights> all =
        WEIGHTS.computeIfAbsent(
            List.of(samplesPerFrame, chipsPerFrame),
            key -> weights(samplesPerFrame, chipsPerFrame));
    List<double[]> frames = new ArrayList<>();
    for (int frame = 0; frame < frameCount; frame++) {
      int start = frame * samplesPerFrame;
      frames.add(all.stream().flatMapToDouble(weights -> sum(iq, start, weights)).toArray());
    }
    return new Fingerprint(frames);
  }

  static Fingerprint parse(List<String> lines) {
    return new Fingerprint(
        lines.stream()
            .map(line -> Stream.of(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
            .toList());
  }

  List<String> lines() {
    return frames.stream()
        .map(
            sums ->
                DoubleStream.of(sums)
                    .mapToObj(sum -> String.format(Locale.ROOT, "%.5f", sum))
                    .collect(joining(" ")))
        .toList();
  }

  /** Such as "chips of frame 3", for all that lies further from the other's than rounding. */
  List<String> differencesFrom(Fingerprint other) {
    if (frames.size() != other.frames.size()) {
      return List.of(frames.size() + " frames in place of " + other.frames.size());
    }
    List<String> differences = new ArrayList<>();
    for (int frame = 0; frame < frames.size(); frame++) {
      double[] ours = frames.get(frame);
      double[] theirs = other.frames.get(frame);
      for (int half = 0; half < 2; half++) {
        if (!IntStream.range(half * 2 * SUMS_OF_EACH, (half + 1) * 2 * SUMS_OF_EACH)
            .allMatch(i -> Math.abs(ours[i] - theirs[i]) <= TOLERANCE)) {
          differences.add((half == 0 ? "chips" : "samples") + " of frame " + frame);
        }
      }
    }
    return differences;
  }

  /** The root-raised-cosine pulse of TS 25.104 6.8.1, whose energy over a chip's time is 1. */
  static double pulse(double chips) {
    // The offset steps past the formula's removable poles.
    double t = chips + 1e-7;
    double x = 4 * ROLL_OFF * t;
    return (Math.sin(Math.PI * t * (1 - ROLL_OFF)) + x * Math.cos(Math.PI * t * (1 + ROLL_OFF)))
        / (Math.PI * t * (1 - x * x));
  }

  private static DoubleStream sum(float[] iq, int start, Weights weights) {
    double re = 0;
    double im = 0;
    int at = Math.floorMod(2 * (start - weights.lead), iq.length);
    for (double weight : weights.values) {
      re += weight * iq[at];
      im += weight * iq[at + 1];
      at = at + 2 == iq.length ? 0 : at + 2;
    }
    return DoubleStream.of(re, im);
  }

  /** The sequence of {@link Random} is fixed by its specification, and so the same in any JDK. */
  private static List<Weights> weights(int samplesPerFrame, int chipsPerFrame) {
    Random random = new Random(25_213);
    List<Weights> all = new ArrayList<>();
    for (int i = 0; i < SUMS_OF_EACH; i++) {
      all.add(matched(signs(random, chipsPerFrame), samplesPerFrame));
    }
    for (int i = 0; i < SUMS_OF_EACH; i++) {
      all.add(new Weights(0, signs(random, samplesPerFrame)));
    }
    return all;
  }

  private static double[] signs(Random random, int count) {
    return DoubleStream.generate(() -> random.nextBoolean() ? 1 : -1).limit(count).toArray();
  }

  /** A sum of the matched filter's chips is a sum of the samples, under the filtered signs. */
  private static Weights matched(double[] signs, int samplesPerFrame) {
    double samplesPerChip = (double) samplesPerFrame / signs.length;
    int lead = (int) Math.ceil(PULSE_HALF_SPAN_CHIPS * samplesPerChip);
    double[] values = new double[samplesPerFrame + 2 * lead];
    Map<Long, double[]> pulseOfPhase = new HashMap<>();
    for (int chip = 0; chip < signs.length; chip++) {
      long position = (long) chip * samplesPerFrame;
      double[] pulse =
          pulseOfPhase.computeIfAbsent(
              position % signs.length,
              phase ->
                  IntStream.rangeClosed(-lead, lead)
                      .mapToDouble(n -> pulse((n - (double) phase / signs.length) / samplesPerChip))
                      .toArray());
      int first = (int) (position / signs.length);
      for (int n = 0; n < pulse.length; n++) {
        values[first + n] += signs[chip] * pulse[n] / samplesPerChip;
      }
    }
    return new Weights(lead, values);
  }
}
