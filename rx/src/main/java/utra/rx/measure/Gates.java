package utra.rx.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import utra.rx.channel.CellClock;
import utra.rx.front.Excerpt;

/** The parts of an excerpt in which a transmitter is on, and those in which it must be off. */
record Gates(List<Span> on, List<Span> guards) {
  /** A slot is active if it is within 20 dB of the strongest, and twice as strong as the guards. */
  private static final double WEAKEST_ACTIVE = 0.01;

  private static final int ENVELOPE_CHIPS = 16;

  static Gates open(Excerpt excerpt) {
    return new Gates(List.of(Span.all(excerpt)), List.of());
  }

  static Gates of(Excerpt excerpt, Emission emission) {
    if (emission.rules().slots().isEmpty()) {
      return open(excerpt);
    }
    TransmitterRules.Slots slots = emission.rules().slots().orElseThrow();
    Gates gates =
        emission
            .lock()
            .map(lock -> byTiming(excerpt, slots, lock.clock()))
            .orElseGet(() -> byPower(excerpt, slots, emission.rules().chipRateHz()));
    return gates.on.isEmpty() ? open(excerpt) : gates;
  }

  private static Gates byTiming(Excerpt excerpt, TransmitterRules.Slots slots, CellClock clock) {
    int period = slots.periodChips();
    // The middle third of a guard period is clear of the pulses and echoes on both sides.
    int third = slots.guardChips() / 3;
    List<Span> guards = new ArrayList<>();
    for (int start : slots.guardStarts()) {
      guards.addAll(periods(excerpt, clock, period, start + third, third));
    }
    List<Span> bursts = new ArrayList<>();
    for (int start : slots.starts()) {
      bursts.addAll(periods(excerpt, clock, period, start, slots.activeChips()));
    }
    double[] powers = bursts.stream().mapToDouble(span -> span.meanPower(excerpt)).toArray();
    double strongest = Arrays.stream(powers).max().orElse(0);
    double overNoise = Math.min(2 * Span.meanPower(excerpt, guards), strongest / 2);
    double least = Math.max(WEAKEST_ACTIVE * strongest, overNoise);
    return new Gates(
        IntStream.range(0, powers.length)
            .filter(i -> powers[i] >= least)
            .mapToObj(bursts::get)
            .toList(),
        guards);
  }

  /** Each whole period of a stretch of chips that repeats. */
  static List<Span> periods(Excerpt excerpt, CellClock clock, int period, int start, int chips) {
    double periodSeconds = clock.secondsOf(period) - clock.secondsOf(0);
    double first = Math.floor((excerpt.startSeconds() - clock.secondsOf(start)) / periodSeconds);
    List<Span> spans = new ArrayList<>();
    for (double chip = first * period + start; ; chip += period) {
      int from = excerpt.indexAt(clock.secondsOf(chip));
      int to = excerpt.indexAt(clock.secondsOf(chip + chips));
      if (to > excerpt.length()) {
        return spans;
      }
      if (from >= 0) {
        spans.add(new Span(from, to));
      }
    }
  }

  /** With no timing: each run of strong samples that lasts half a burst, less its two edges. */
  private static Gates byPower(Excerpt excerpt, TransmitterRules.Slots slots, double chipRateHz) {
    int step = (int) Math.round(ENVELOPE_CHIPS * excerpt.rateHz() / chipRateHz);
    double[] energies = new double[excerpt.length() / step];
    Arrays.setAll(energies, i -> excerpt.energy(i * step, (i + 1) * step));
    double least = WEAKEST_ACTIVE * Arrays.stream(energies).max().orElse(0);
    List<Span> runs = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= energies.length; i++) {
      if (i == energies.length || energies[i] < least) {
        if ((i - start - 2) * ENVELOPE_CHIPS >= slots.activeChips() / 2) {
          runs.add(new Span((start + 1) * step, (i - 1) * step));
        }
        start = i + 1;
      }
    }
    return new Gates(runs, List.of());
  }
}
