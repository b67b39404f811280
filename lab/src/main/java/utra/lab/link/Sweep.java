package utra.lab.link;

import static utra.core.air.Checks.requireInRange;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import utra.core.Scenario;
import utra.core.mix.CellMix;
import utra.core.modes.AirInterfaces;
import utra.core.plan.ChannelModel;
import utra.dsp.stream.Cores;
import utra.lab.impair.RadioChannel;

/**
 * The points of link curves. Each is cut into runs with seeds of their own, for the cores to share.
 */
public final class Sweep {
  /** Long enough that finding the cell again costs little. */
  private static final long BLOCKS_A_RUN = 250;

  /** One signal in one channel at one level of noise. */
  public record Condition(Scenario scenario, ChannelModel channel, double iorIocDb) {
    public Condition(Scenario scenario, RadioChannel channel, double iorIocDb) {
      this(scenario, channel.model(), iorIocDb);
    }
  }

  private Sweep() {}

  /**
   * A point for each condition.
   *
   * @param unbroken whether each point must be one run, as the primitives need
   */
  public static List<Link.Point> run(
      List<Condition> conditions,
      long blocks,
      long seed,
      boolean unbroken,
      DoubleConsumer progress) {
    requireInRange("number of blocks", blocks, 1, 1_000_000);
    conditions.forEach(condition -> Link.checkIorIoc(condition.iorIocDb()));
    boolean whole =
        unbroken || conditions.stream().anyMatch(condition -> hasSchedule(condition.scenario()));
    int runs = whole ? 1 : (int) ((blocks + BLOCKS_A_RUN - 1) / BLOCKS_A_RUN);
    List<Supplier<Link.Point>> jobs = new ArrayList<>();
    for (Condition condition : conditions) {
      // Every point meets the same fades and noise, which keeps a curve smooth.
      SplittableRandom seeds = new SplittableRandom(seed);
      for (int run = 0; run < runs; run++) {
        long share = blocks * (run + 1) / runs - blocks * run / runs;
        Link link =
            new Link(
                condition.scenario(),
                condition.channel(),
                share,
                run == 0 ? seed : seeds.nextLong());
        jobs.add(() -> link.run(condition.iorIocDb()));
      }
    }
    List<Link.Point> parts = Cores.run(jobs, progress);
    return IntStream.range(0, conditions.size())
        .mapToObj(
            i -> parts.subList(i * runs, (i + 1) * runs).stream().reduce(Sweep::sum).orElseThrow())
        .toList();
  }

  /** A run starts at frame 0, so short ones would see only the start of a schedule. */
  private static boolean hasSchedule(Scenario scenario) {
    return new CellMix(AirInterfaces.plan(scenario), OptionalInt.empty())
        .chips().stream()
            .anyMatch(
                chips ->
                    chips.leastFrames() > 0
                        || chips.cycles().stream()
                            .anyMatch(
                                cycle -> cycle.essential() && cycle.frames() > BLOCKS_A_RUN / 2));
  }

  private static Link.Point sum(Link.Point a, Link.Point b) {
    return new Link.Point(
        a.iorIocDb(),
        a.blocks() + b.blocks(),
        a.errors() + b.errors(),
        a.locked() && b.locked(),
        new Link.Bits(
            a.uncoded().total() + b.uncoded().total(), a.uncoded().errors() + b.uncoded().errors()),
        List.of());
  }
}
