package utra.core.data;

import java.util.OptionalInt;

/**
 * One frame of one physical channel, after despreading.
 *
 * <p>It holds all fields in the order sent: data, TFCI, commands and FDD's pilots. FDD gives code
 * after code, and in the uplink first the DPCCH. TDD gives burst after burst, in the order of the
 * physical channels p. A bit that is not sent (DTX) keeps its place.
 */
public interface ReceivedFrame extends Received {
  String channel();

  /** As received, also if the description has no such combination. Empty if it carries none. */
  OptionalInt tfci();

  /** How many codes, or bursts, it holds. */
  int codes();

  /** Positive for a 0, and the larger the surer. */
  float[] softBits();

  /**
   * Equalised, so that without noise they have a power of 1 at the described level. An FDD uplink
   * has a symbol for each bit, on the axis of its branch.
   */
  float[] symbols();
}
