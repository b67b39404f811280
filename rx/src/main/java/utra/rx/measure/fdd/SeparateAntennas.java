package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;

import java.util.List;
import java.util.Optional;
import utra.dsp.kernel.IqBuffer;

/**
 * Decisions for two antennas that arrive so far apart that each is noise to the other's codes. Each
 * is decided by itself, with the other cancelled, so nothing need be known of their STTD.
 */
final class SeparateAntennas implements DecidedChips {
  /** Further apart than this, two pulses have under a quarter of their power in common. */
  static final double LEAST_DELAY_CHIPS = 0.6;

  private final ChipMath math;
  private final DecidedDownlinkSlots first;
  private final DecidedDownlinkSlots second;

  SeparateAntennas(MeteredCell cell, ChipMath math) {
    this.math = math;
    first = new DecidedDownlinkSlots(cell, List.of(0), math);
    second = new DecidedDownlinkSlots(cell, List.of(1), math);
  }

  /** Each round cancels more, so only the error that is left tells when to stop. */
  @Override
  public boolean make(Heard heard, IqBuffer[] sent) {
    Diversity both = heard.diversity().orElseThrow();
    IqBuffer ofFirst = heard.chips().copy(0, CHIPS_PER_SLOT);
    math.add(both.secondGain().times(-1), sent[1], ofFirst);
    IqBuffer ofSecond = new IqBuffer(CHIPS_PER_SLOT);
    math.add(1 / (both.trace().weight() + Float.MIN_NORMAL), both.trace().chips(), ofSecond);
    first.make(alone(heard, ofFirst), new IqBuffer[] {sent[0]});
    second.make(alone(heard, ofSecond), new IqBuffer[] {sent[1]});
    return false;
  }

  @Override
  public Findings conclude() {
    second.conclude();
    return new Findings(first.conclude().qam(), false);
  }

  private static Heard alone(Heard heard, IqBuffer chips) {
    return new Heard(heard.slot(), heard.round(), chips, Optional.empty());
  }
}
