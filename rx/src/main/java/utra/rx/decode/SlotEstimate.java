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
    FrameTime time, int slot, Optional<String> owner, ImpulseResponse response) {}
