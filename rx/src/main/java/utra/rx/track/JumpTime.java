package utra.rx.track;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import utra.dsp.kernel.IqBuffer;
import utra.rx.cell.Signature.Part;
import utra.rx.channel.CellClock;
import utra.rx.channel.FalseAlarm;

/** Narrows down when a jump was, by short runs of chips that each speak for one of its clocks. */
final class JumpTime {
  /** A run is as long as gives this score. */
  private static final double RUN_SCORE = 24;

  private static final int LEAST_RUN_CHIPS = 64;

  /** The shortest midamble's period. */
  private static final int REPEAT_RUN_CHIPS = 128;

  private static final double REPEAT_SCORE = FalseAlarm.threshold(1, 1e-5);

  /** Midambles come back after two frames, even if they cycle. */
  private static final double REPEAT_SECONDS = 0.02;

  /** A slot is longer in every mode. */
  private static final double NARROW_SECONDS = 0.0006;

  /** A time is ruled out once it is worse than the best by nearly one sure run. */
  private static final double RULED_OUT = 0.9;

  private final MarkSounder sounder;
  private final ClockSpan whole;

  /** {@code vote} is up to 1 for the old clock, and down to -1 for the new. */
  private record Run(double start, double end, double vote) {}

  /** The jump lies in {@code whole}, or before it. */
  JumpTime(MarkSounder sounder, ClockSpan whole) {
    this.sounder = sounder;
    this.whole = whole;
  }

  /** {@code sides} are those of the jump as it is given. */
  Jump narrowed(Jump jump, Sides sides) {
    List<Run> runs = marks(jump, jump.before(), sides.before(), sides.tooLate(), 1);
    runs.addAll(marks(jump, jump.after(), sides.after(), sides.tooSoon(), -1));
    Jump near = vote(jump, runs);
    return between(near, near.before()).seconds() < NARROW_SECONDS
        ? near
        : vote(near, repeats(near));
  }

  private List<Run> marks(
      Jump jump, CellClock clock, List<Sounding> present, List<Sounding> absent, int sign) {
    ClockSpan stretch = between(jump, clock);
    List<Run> runs = new ArrayList<>();
    for (MarkSounder.Placed placed : sounder.marksAround(stretch)) {
      for (int index = 0; index < placed.mark().parts().size(); index++) {
        Part part = placed.mark().parts().get(index);
        double on = Sides.share(present, index);
        double off = Sides.share(absent, index);
        int count = Math.max(1, part.length() / (int) Math.max(LEAST_RUN_CHIPS, RUN_SCORE / on));
        int length = part.length() / count;
        double high = Math.sqrt(on + 1.0 / length);
        double low = Math.sqrt(off + 1.0 / length);
        // A part that shows on the wrong clock too tells nothing.
        for (int i = 0; i < count && high > 1.25 * low; i++) {
          long chip = placed.periodChip() + part.startChip() + (long) i * length;
          if (sounder.isWhole(stretch, chip, chip + length)) {
            IqBuffer chips = sounder.chips(clock, (double) chip, length);
            double size =
                Math.sqrt(sounder.likeness(chips, part.chips(), part.from() + i * length));
            double vote = Math.max(-1, Math.min(1, 2 * (2 * size - high - low) / (high - low)));
            runs.add(run(clock, chip, length, sign * vote));
          }
        }
      }
    }
    return runs;
  }

  /** Between two beacons, the other slots' midambles are known from the frames around. */
  private List<Run> repeats(Jump jump) {
    ClockSpan stretch = between(jump, jump.before());
    List<Run> runs = new ArrayList<>();
    long chip = (long) Math.ceil(jump.before().chipAt(stretch.from()));
    for (;
        stretch.holds((double) chip, (double) chip + REPEAT_RUN_CHIPS);
        chip += REPEAT_RUN_CHIPS) {
      IqBuffer chips = sounder.chips(jump.before(), (double) chip, REPEAT_RUN_CHIPS);
      Optional<Double> old = repeat(chips, jump, (double) chip);
      Optional<Double> fresh = repeat(chips, jump, (double) chip + jump.chips());
      if (old.isPresent() && fresh.isPresent()) {
        runs.add(run(jump.before(), chip, REPEAT_RUN_CHIPS, old.get() - fresh.get()));
      }
    }
    return runs;
  }

  /** From 0 to 1, how surely these are the cell's chips from {@code chip} on; empty if unknown. */
  private Optional<Double> repeat(IqBuffer chips, Jump jump, double chip) {
    double period = REPEAT_SECONDS * jump.before().chipRateHz();
    for (ClockSpan side :
        List.of(
            new ClockSpan(whole.from(), jump.earliest(), jump.before()),
            new ClockSpan(jump.latest(), whole.to(), jump.after()))) {
      for (int periods : new int[] {-1, 1, -2, 2}) {
        double first = chip + periods * period;
        if (side.holds(first, first + chips.length())) {
          IqBuffer then = sounder.chips(side.clock(), first, chips.length());
          double score = chips.length() * sounder.likeness(chips, then, 0);
          return Optional.of(Math.max(0, Math.min(1, score / REPEAT_SCORE - 1)));
        }
      }
    }
    return Optional.empty();
  }

  /** The times before which the votes are for the old clock, and after which for the new. */
  private static Jump vote(Jump jump, List<Run> runs) {
    runs.sort(Comparator.comparingDouble(run -> run.start + run.end));
    double[] sums = new double[runs.size() + 1];
    double best = 0;
    for (int i = 0; i < runs.size(); i++) {
      sums[i + 1] = sums[i] + runs.get(i).vote;
      best = Math.max(best, sums[i + 1]);
    }
    int first = 0;
    int last = runs.size();
    while (sums[first] < best - RULED_OUT) {
      first++;
    }
    while (sums[last] < best - RULED_OUT) {
      last--;
    }
    return jump.between(
        first == 0 ? jump.earliest() : runs.get(first - 1).start,
        last == runs.size() ? jump.latest() : runs.get(last).end);
  }

  private ClockSpan between(Jump jump, CellClock clock) {
    return new ClockSpan(
        Math.max(whole.from(), jump.earliest()), Math.min(whole.to(), jump.latest()), clock);
  }

  private static Run run(CellClock clock, long chip, int length, double vote) {
    return new Run(
        clock.positionOf((double) chip), clock.positionOf((double) (chip + length)), vote);
  }
}
