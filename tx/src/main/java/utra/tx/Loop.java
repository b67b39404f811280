package utra.tx;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import utra.core.Sfn;
import utra.core.air.Checks;
import utra.core.air.Cycle;
import utra.core.air.Multiples;
import utra.tx.stage.Timeline;

/** Which lengths of a signal can be played over and over, and what the others break. */
final class Loop {
  private static final int MIN_FRAMES = 8;

  private final List<Cycle> cycles = new ArrayList<>();
  private final long essentialFrames;

  Loop(List<Cycle> signalCycles) {
    cycles.addAll(signalCycles);
    cycles.add(new Cycle("the SFN count", Sfn.PERIOD, false));
    essentialFrames =
        cycles.stream()
            .filter(Cycle::essential)
            .mapToLong(Cycle::frames)
            .reduce(1, Multiples::leastCommon);
  }

  long shortestFrames() {
    return (MIN_FRAMES + essentialFrames - 1) / essentialFrames * essentialFrames;
  }

  /** A line for each cycle that the length cuts. No length suggested cuts an essential one. */
  List<String> warnings(long frames, double sampleRateHz) {
    List<String> warnings = new ArrayList<>();
    for (Cycle cycle : cycles) {
      if (frames % cycle.frames() != 0) {
        warnings.add(breaks(frames, cycle.name()) + nearestLength(frames, cycle.frames()));
      }
    }
    BigInteger samplePeriod = framesOfWholeSamples(sampleRateHz);
    if (BigInteger.valueOf(frames).mod(samplePeriod).signum() != 0) {
      String what = "the chip timing, by part of a sample at " + Checks.plain(sampleRateHz) + " Hz";
      boolean practical = samplePeriod.compareTo(BigInteger.valueOf(Sfn.PERIOD)) <= 0;
      warnings.add(
          breaks(frames, what)
              + (practical
                  ? nearestLength(frames, samplePeriod.longValue())
                  : "use a rate that is a multiple of " + Timeline.FRAMES_PER_SECOND + " Hz"));
    }
    return List.copyOf(warnings);
  }

  private static String breaks(long frames, String what) {
    return "a loop of " + frames + (frames == 1 ? " frame" : " frames") + " breaks " + what + "; ";
  }

  private String nearestLength(long frames, long period) {
    long nearest = Multiples.nearest(frames, Multiples.leastCommon(period, essentialFrames));
    return "the nearest length that keeps it is " + nearest + " frames";
  }

  /** The denominator of the samples in a frame, as a fraction in its lowest terms. */
  private static BigInteger framesOfWholeSamples(double sampleRateHz) {
    BigDecimal samples =
        BigDecimal.valueOf(sampleRateHz).divide(BigDecimal.valueOf(Timeline.FRAMES_PER_SECOND));
    BigInteger denominator = BigInteger.TEN.pow(Math.max(0, samples.scale()));
    return denominator.divide(denominator.gcd(samples.unscaledValue()));
  }
}
