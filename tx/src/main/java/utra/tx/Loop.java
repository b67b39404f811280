package utra.tx;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import utra.core.Sfn;
import utra.core.air.Checks;
import utra.core.air.ChipSource;
import utra.core.air.Powers;
import utra.core.mix.CellMix;
import utra.core.mix.Feed;
import utra.core.plan.Cycle;
import utra.core.plan.Multiples;
import utra.core.traffic.TrafficSource;
import utra.tx.stage.Timeline;

/** Which lengths of a signal can be played over and over, and what the others break. */
final class Loop {
  private static final int MIN_FRAMES = 8;

  /** Stands for any length beyond what a run can have. */
  private static final long ENDLESS_FRAMES = 1L << 40;

  private final List<Cycle> cycles;

  /** Those that follow from the standard or the payload, and not from an offset that was chosen. */
  private final List<Cycle> inherent;

  private final long essentialFrames;
  private final long leastFrames;

  private Loop(List<Cycle> inherent, List<Cycle> phases, long leastFrames) {
    this.leastFrames = Math.max(MIN_FRAMES, leastFrames);
    this.inherent = inherent;
    cycles = Stream.concat(inherent.stream(), phases.stream()).distinct().toList();
    essentialFrames =
        cycles.stream()
            .filter(Cycle::essential)
            .mapToLong(Cycle::frames)
            .reduce(1, Loop::commonLength);
  }

  static Loop ofCells(CellMix mix, TrafficSource traffic) {
    List<Cycle> cycles = new ArrayList<>();
    List<ChipSource> sources = mix.chips(() -> Powers.AS_PLANNED, traffic);
    sources.forEach(source -> cycles.addAll(source.cycles()));
    cycles.add(new Cycle("the SFN count", Sfn.PERIOD, false));
    List<Cycle> phases = new ArrayList<>();
    for (Feed feed : mix.feeds()) {
      String name = "the carrier phase of cell " + mix.cells().get(feed.cell()).name();
      phases.add(new Cycle(name, framesToMakeWhole(feed.offsetHz()).longValueExact(), false));
    }
    return new Loop(
        cycles.stream().distinct().toList(),
        phases,
        sources.stream().mapToLong(ChipSource::leastFrames).max().orElse(0));
  }

  /** For a tone of whole hertz. */
  static Loop ofTone(double offsetHz) {
    long frames = framesToMakeWhole(offsetHz).longValueExact();
    return new Loop(List.of(), List.of(new Cycle("the phase of the tone", frames, true)), 0);
  }

  long shortestFrames() {
    return (leastFrames + essentialFrames - 1) / essentialFrames * essentialFrames;
  }

  /** A line for each cycle that the length cuts. No length suggested cuts an essential one. */
  List<String> warnings(long frames, double sampleRateHz) {
    List<String> warnings = new ArrayList<>();
    for (Cycle cycle : cycles) {
      if (frames % cycle.frames() != 0) {
        warnings.add(cut(frames, cycle));
      }
    }
    BigInteger samplePeriod = framesToMakeWhole(sampleRateHz);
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

  /** The warnings about cycles that the shortest loop cuts too. */
  List<String> notes(long frames) {
    return inherent.stream()
        .filter(cycle -> frames % cycle.frames() != 0 && shortestFrames() % cycle.frames() != 0)
        .map(cycle -> cut(frames, cycle))
        .toList();
  }

  private String cut(long frames, Cycle cycle) {
    return breaks(frames, cycle.name()) + nearestLength(frames, cycle.frames());
  }

  private static String breaks(long frames, String what) {
    return "a loop of " + frames + (frames == 1 ? " frame" : " frames") + " breaks " + what + "; ";
  }

  private String nearestLength(long frames, long period) {
    long common = commonLength(period, essentialFrames);
    return common == ENDLESS_FRAMES
        ? "no practical length keeps it"
        : "the nearest length that keeps it is " + Multiples.nearest(frames, common) + " frames";
  }

  private static long commonLength(long a, long b) {
    BigInteger first = BigInteger.valueOf(a);
    BigInteger second = BigInteger.valueOf(b);
    BigInteger common = first.multiply(second).divide(first.gcd(second));
    return common.min(BigInteger.valueOf(ENDLESS_FRAMES)).longValueExact();
  }

  /** The denominator of the samples or turns in a frame, as a fraction in its lowest terms. */
  private static BigInteger framesToMakeWhole(double rateHz) {
    BigDecimal count =
        BigDecimal.valueOf(rateHz).divide(BigDecimal.valueOf(Timeline.FRAMES_PER_SECOND));
    BigInteger denominator = BigInteger.TEN.pow(Math.max(0, count.scale()));
    return denominator.divide(denominator.gcd(count.unscaledValue()));
  }
}
