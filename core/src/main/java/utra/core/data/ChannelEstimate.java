package utra.core.data;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * The impulse response from one antenna or user in one slot, after the carrier's offset has been
 * taken out. In TDD it has a tap for each chip of delay, and in FDD one for each path.
 */
public interface ChannelEstimate extends Received {
  /** From 0 in its frame. At 1.28 Mcps, the second sub-frame has the slots 7 to 13. */
  int slot();

  /** 1 or 2. */
  int antenna();

  /** In TDD, k of its midamble; the lowest, where several share the radio channel. */
  OptionalInt midamble();

  /** The channel's name, where this is that channel's own: in an uplink, or on a beam. */
  Optional<String> channel();

  /** Of each tap, after {@link #seconds}. A path before the strongest has a negative one. */
  float[] delaysChips();

  /** Of each tap: the complex amplitude that the pilot or midamble arrives with, of full scale. */
  float[] gains();
}
