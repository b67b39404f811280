package utra.rx.measure.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import utra.rx.channel.CellClock;
import utra.rx.front.Excerpt;
import utra.rx.front.InputClock;
import utra.rx.measure.TransmitterRules;

/**
 * Tells in which parts of each excerpt a transmitter is on. Silences, dropped samples and the edges
 * of both are left out. The first excerpt sets the level that counts as on.
 */
final class Gates {
  /** A slot is active if it is within 20 dB of the strongest, and twice as strong as the noise. */
  private static final double WEAKEST_ACTIVE = 0.01;

  /** The power is followed in blocks, whose scatter is an eighth. */
  private static final int BLOCK_CHIPS = 64;

  /** The strongest level is one that lasts so long. */
  private static final int STEADY_BLOCKS = 10;

  /** Two codes of SF 256 may cancel for 256 chips, so without slots a silence is longer. */
  private static final int LONGEST_DIP_BLOCKS = 5;

  private static final double FLOOR_WIDTH_HZ = 200e3;

  private final TransmitterRules rules;
  private final InputClock inputClock;
  private final double strongest;
  private double floor;

  /** The true time up to which slots have been taken. */
  private double takenToSeconds;

  /** Where the transmitter is on, and where it must be off. */
  record Parts(List<Span> on, List<Span> guards) {}

  /** {@code clock} is the cell's, if there is one. */
  Gates(TransmitterRules rules, InputClock inputClock, Excerpt first, Optional<CellClock> clock) {
    this.rules = rules;
    this.inputClock = inputClock;
    takenToSeconds = first.startSeconds();
    List<Span> steady = bursts(first, clock);
    if (steady.isEmpty()) {
      steady = Span.all(first).parts(STEADY_BLOCKS * blockSamples(first));
    }
    strongest = steady.stream().mapToDouble(span -> span.meanPower(first)).max().orElse(0);
  }

  /** Noise that is less than 20 dB under the carrier is silence too, once the spectrum shows it. */
  void learnFloor(Spectrum spectrum) {
    floor = spectrum.floorPower(FLOOR_WIDTH_HZ);
  }

  /** It may be asked again, until {@link #pass}. A slot may begin in the excerpt before. */
  Parts in(Excerpt excerpt, Optional<CellClock> clock) {
    if (rules.slots().isEmpty() || clock.isEmpty()) {
      double least = Math.max(WEAKEST_ACTIVE * strongest, Math.min(2 * floor, strongest / 4));
      return new Parts(runs(excerpt, Span.all(excerpt), least, 0), List.of());
    }
    List<Span> guards = guards(excerpt, rules.slots().orElseThrow(), clock.orElseThrow());
    double overNoise = Math.min(2 * Span.meanPower(excerpt, guards), strongest / 2);
    double least = Math.max(WEAKEST_ACTIVE * strongest, overNoise);
    List<Span> on = new ArrayList<>();
    bursts(excerpt, clock).forEach(burst -> on.addAll(runs(excerpt, burst, least / 2, least)));
    return new Parts(on, on.isEmpty() ? List.of() : guards);
  }

  /** What has been measured is not given again. */
  void pass(Excerpt excerpt, Parts parts) {
    parts.on.forEach(span -> takenToSeconds = excerpt.secondsAt(span.to()));
  }

  private List<Span> bursts(Excerpt excerpt, Optional<CellClock> clock) {
    List<Span> bursts = new ArrayList<>();
    if (rules.slots().isPresent() && clock.isPresent()) {
      TransmitterRules.Slots slots = rules.slots().orElseThrow();
      double slotSeconds = slots.slotChips() / rules.chipRateHz();
      int earliest =
          excerpt.indexAt(Math.max(takenToSeconds, excerpt.startSeconds() - slotSeconds));
      for (int start : slots.starts()) {
        Span.periods(excerpt, clock.get(), slots.periodChips(), start, slots.activeChips()).stream()
            .filter(span -> span.from() >= earliest && span.to() <= excerpt.length())
            .forEach(bursts::add);
      }
    }
    bursts.sort(Comparator.comparingInt(Span::from));
    return bursts;
  }

  /** The middle third of a guard period is clear of the pulses and echoes on both sides. */
  private List<Span> guards(Excerpt excerpt, TransmitterRules.Slots slots, CellClock clock) {
    int third = slots.guardChips() / 3;
    return slots.guardStarts().stream()
        .flatMap(
            start ->
                Span.periods(excerpt, clock, slots.periodChips(), start + third, third).stream())
        .filter(span -> span.liesIn(excerpt) && span.isUnbroken(excerpt, inputClock))
        .toList();
  }

  /** Each run of strong blocks in a span that has a mean power, less a block at a silence. */
  private List<Span> runs(Excerpt excerpt, Span span, double leastPower, double leastMean) {
    List<Span> blocks = span.parts(blockSamples(excerpt));
    boolean[] on = new boolean[blocks.size()];
    int longestDip = rules.slots().isPresent() ? 0 : LONGEST_DIP_BLOCKS;
    int latestOn = -1;
    double mean = 0;
    for (int i = 0; i < on.length; i++) {
      double power = blocks.get(i).meanPower(excerpt);
      mean += power / on.length;
      if (power > leastPower) {
        boolean bridges = latestOn >= 0 && i - latestOn - 1 <= longestDip;
        Arrays.fill(on, bridges ? latestOn : i, i + 1, true);
        latestOn = i;
      }
    }
    List<Span> runs = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= on.length && mean >= leastMean; i++) {
      if (i == on.length || !on[i] || !blocks.get(i).isUnbroken(excerpt, inputClock)) {
        int first = start == 0 ? 0 : start + 1;
        int last = i == on.length ? i - 1 : i - 2;
        if (first <= last) {
          runs.add(new Span(blocks.get(first).from(), blocks.get(last).to()));
        }
        start = i + 1;
      }
    }
    runs.removeIf(run -> run.length() < Periodogram.sizeAt(excerpt.rateHz()));
    return runs;
  }

  private int blockSamples(Excerpt excerpt) {
    return (int) Math.round(BLOCK_CHIPS * excerpt.rateHz() / rules.chipRateHz());
  }
}
