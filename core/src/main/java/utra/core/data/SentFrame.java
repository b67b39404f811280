package utra.core.data;

/**
 * One frame of one physical channel, before spreading. It is laid out as a {@link ReceivedFrame}.
 */
public interface SentFrame extends Sent {
  String channel();

  /** The number of its combination, also on a channel that sends none. 0 if it is uncoded. */
  int tfci();

  /** How many codes, or bursts, it holds. */
  int codes();

  /** All its fields. A bit that is not sent (DTX) reads 0, and its part of its symbol is 0 too. */
  byte[] bits();

  /**
   * At a power of 1, before transmit diversity and TDD's code multipliers. An FDD uplink has a
   * symbol for each bit, on the axis of its branch.
   */
  float[] symbols();
}
