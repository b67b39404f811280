package utra.rx.measure.fdd;

import java.util.Optional;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;

/** What a cell should have sent. The level is free, and the SCH may be left out. */
interface IdealSlots {
  /**
   * A slot as it was received, without its SCH, and as far as is known without echoes.
   *
   * @param slot counted from chip 0 of the cell's clock
   * @param round how often this slot was asked for before
   */
  record Heard(long slot, int round, IqBuffer chips, Optional<Diversity> diversity) {}

  /**
   * What it takes to tell two antennas apart.
   *
   * @param secondGain antenna 2's against antenna 1's
   * @param before the slot before, of which only the end is needed
   * @param after the next, of which only the start is needed
   */
  record Diversity(ComplexGain secondGain, IqBuffer before, IqBuffer after, Trace trace) {}

  /**
   * What a delay shows of antenna 2 alone: the part of its pulse that antenna 1's lacks, matched.
   *
   * @param chips antenna 2's, times {@code weight}, in noise of that many times the usual power
   */
  record Trace(IqBuffer chips, double weight) {}

  /** Fills in each antenna's chips. Returns false if another round may better them. */
  boolean make(Heard heard, IqBuffer[] sent);
}
