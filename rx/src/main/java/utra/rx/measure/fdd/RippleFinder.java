package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.rx.measure.fdd.CodeSymbols.LEAF_SF;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import utra.dsp.kernel.IqBuffer;
import utra.rx.demod.fdd.Descrambler;
import utra.rx.measure.fdd.ChipMath.Range;

/**
 * Looks for a {@link GainRipple} in a slot that has been decided. A ripple copies each code's
 * symbols to other codes, and decisions take the copies for channels. They are weak ones, so the
 * ripple shows as lines in the spectrum of the received chips against the strong codes alone.
 */
final class RippleFinder {
  /** An EVM of 0.15 %. Decisions leave more of any ripple that matters, if only on the SCH. */
  static final double NO_RIPPLE = 2.25e-6;

  private static final int MOST_ROUNDS = 8;

  /** With this share of a ripple's error left behind it, its copies are of no account. */
  private static final double LEFT_SHARE = 2e-4;

  /** The shares of the power, in the weakest codes, that are in turn suspected to be copies. */
  private static final double[] SUSPECT_SHARES = {0.002, 0.01, 0.05, 0.2};

  /** Against the slot's power, the noises over which plain codes are in turn taken to be real. */
  private static final double[] PLAIN_NOISES = {0.125, 0.5, 2};

  private static final int SYMBOLS = CodeSymbols.count(LEAF_SF);

  private final ChipMath math;
  private final GainLines lines;
  private final CodeSymbols decided;
  private final CodeSymbols scratch;
  private final PlainCodes received;
  private final PlainCodes plain;
  private final IqBuffer reference = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer error = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer work = new IqBuffer(CHIPS_PER_SLOT);

  /**
   * A slot and its decisions.
   *
   * @param chips as they were received, without echoes
   * @param codes the ideal chips without the SCH
   */
  record Decided(
      long slot,
      Range trusted,
      IqBuffer chips,
      IqBuffer ideal,
      IqBuffer codes,
      double errorRatio) {}

  /** Decides the slot anew. The decisions hold until the next call. */
  interface Decider {
    Decided decideBehind(GainRipple ripple);
  }

  private record Candidate(GainRipple ripple, double evidenceNats) {}

  RippleFinder(int primaryCode, ChipMath math) {
    this.math = math;
    lines = new GainLines(math);
    Descrambler descrambler = Descrambler.primary(primaryCode, math.kernels());
    decided = new CodeSymbols(descrambler);
    scratch = new CodeSymbols(descrambler);
    received = new PlainCodes(descrambler);
    plain = new PlainCodes(descrambler);
  }

  /**
   * Has the slot decided anew behind each ripple that shows, and last behind the likeliest, which
   * may be none. A rough ripple may do worse than none, so the rounds go on past a worse one.
   *
   * @return whether any showed
   */
  boolean settle(Decided first, Optional<IqBuffer> described, Decider decider) {
    Optional<GainRipple> more = find(first, described);
    if (more.isEmpty()) {
      return false;
    }
    GainRipple ripple = GainRipple.NONE;
    GainRipple best = ripple;
    double leastNats = nats(first, ripple);
    for (int round = 0; round < MOST_ROUNDS && more.isPresent(); round++) {
      ripple = ripple.times(more.orElseThrow(), math);
      Decided slot = decider.decideBehind(ripple);
      double nats = nats(slot, ripple);
      if (nats < leastNats) {
        leastNats = nats;
        best = ripple;
      }
      boolean isDone = slot.errorRatio() < LEFT_SHARE * ripple.errorRatio(math) + NO_RIPPLE;
      more = isDone ? Optional.empty() : find(slot, described);
    }
    if (!best.equals(ripple)) {
      decider.decideBehind(best);
    }
    return true;
  }

  /** The likeliest ripple that is left in the chips, if any stands out. */
  private Optional<GainRipple> find(Decided slot, Optional<IqBuffer> described) {
    math.difference(slot.chips(), slot.ideal(), slot.trusted(), error);
    double left = math.energy(error);
    List<Candidate> found = new ArrayList<>();
    against(slot.ideal(), slot, left).ifPresent(found::add);
    described.flatMap(chips -> against(scaled(chips, slot), slot, left)).ifPresent(found::add);
    received.take(codesBehind(GainRipple.NONE, slot), slot.slot());
    for (double noise : PLAIN_NOISES) {
      received.rebuildOver(noise * math.energy(slot.chips()) / CHIPS_PER_SLOT, reference);
      math.add(1, slot.ideal(), reference);
      math.add(-1, slot.codes(), reference);
      against(reference, slot, left).ifPresent(found::add);
    }
    decided.despread(slot.codes(), slot.slot());
    double[] powers = new double[LEAF_SF];
    Arrays.setAll(powers, code -> decided.power(LEAF_SF, code));
    List<Integer> weakestFirst =
        IntStream.range(1, LEAF_SF)
            .boxed()
            .sorted(Comparator.comparingDouble(code -> powers[code]))
            .toList();
    double total = Arrays.stream(powers).sum();
    double suspected = 0;
    double tried = 0;
    int count = 0;
    for (double share : SUSPECT_SHARES) {
      while (count < weakestFirst.size()
          && suspected + powers[weakestFirst.get(count)] < share * total) {
        suspected += powers[weakestFirst.get(count++)];
      }
      // Copies that add less than a line's worth to the error cannot show.
      if ((suspected - tried) * CHIPS_PER_SLOT > GainLines.LINE * left / CHIPS_PER_SLOT) {
        tried = suspected;
        against(without(weakestFirst.subList(0, count), slot), slot, left).ifPresent(found::add);
      }
    }
    return found.stream()
        .filter(one -> one.evidenceNats() > 0)
        .max(Comparator.comparingDouble(Candidate::evidenceNats))
        .map(Candidate::ripple);
  }

  /**
   * What it takes to state a slot behind a ripple: that, the codes' symbols and the error. The
   * account with the fewest nats is the likeliest.
   */
  double nats(Decided slot, GainRipple ripple) {
    double ratio = slot.errorRatio() / ripple.noiseRise(math) + Float.MIN_NORMAL;
    double power = math.energy(slot.ideal()) / CHIPS_PER_SLOT;
    plain.take(slot.codes(), slot.slot());
    return ripple.nats()
        + plain.nats(ratio * power)
        - CHIPS_PER_SLOT * Math.log(power * (1 + ratio));
  }

  private IqBuffer scaled(IqBuffer chips, Decided slot) {
    reference.clear();
    math.add(math.product(slot.chips(), chips).times(1 / math.energy(chips)), chips, reference);
    return reference;
  }

  private IqBuffer without(List<Integer> codes, Decided slot) {
    scratch.clear();
    for (int code : codes) {
      int first = CodeSymbols.first(LEAF_SF, code);
      decided.symbols(LEAF_SF).copyTo(first, scratch.symbols(LEAF_SF), first, SYMBOLS);
    }
    scratch.spread(slot.slot(), work);
    math.difference(slot.ideal(), work, Range.WHOLE, reference);
    return reference;
  }

  /**
   * Fits the lines of the gain from {@code sent} to the received chips. Real channels that {@code
   * sent} lacks make lines too, above all with constant data, but undoing those smears the other
   * codes. So the evidence is how much it gathers the codes, or lowers the decisions' error.
   */
  private Optional<Candidate> against(IqBuffer sent, Decided slot, double leftByDecisions) {
    Optional<GainRipple> fitted = lines.fit(slot.chips(), sent, slot.trusted());
    if (fitted.isEmpty()) {
      return Optional.empty();
    }
    GainRipple ripple = fitted.orElseThrow();
    double lowered = CHIPS_PER_SLOT * Math.log(leftByDecisions / lines.leftEnergy());
    plain.take(codesBehind(ripple, slot), slot.slot());
    double gathered =
        received.nats(Float.MIN_NORMAL) - plain.nats(Float.MIN_NORMAL) - ripple.scaleNats();
    return Optional.of(new Candidate(ripple, Math.max(lowered, gathered) - ripple.nats()));
  }

  /** The received chips behind a ripple, without the SCH. */
  private IqBuffer codesBehind(GainRipple ripple, Decided slot) {
    slot.chips().copyTo(0, work, 0, CHIPS_PER_SLOT);
    ripple.undo(work, 0, math);
    slot.trusted().fillOutside(work, slot.ideal());
    math.add(-1, slot.ideal(), work);
    math.add(1, slot.codes(), work);
    return work;
  }
}
