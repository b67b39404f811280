package utra.rx.decode;

import java.util.Optional;
import utra.rx.demod.ImpulseResponse;

/**
 * One channel estimate, in its place.
 *
 * @param slot counted through its frame
 * @param owner the name of the channel that alone comes through it
 */
public record SlotEstimate(
    FrameTime time, int slot, Optional<String> owner, ImpulseResponse response) {
  /** For a slot that is counted on through the frames, from the one whose count is 0. */
  public static SlotEstimate of(
      long slot,
      int slotsPerFrame,
      double seconds,
      Optional<String> owner,
      ImpulseResponse response) {
    FrameTime time = new FrameTime(Math.floorDiv(slot, slotsPerFrame), seconds);
    return new SlotEstimate(time, Math.floorMod(slot, slotsPerFrame), owner, response);
  }
}
