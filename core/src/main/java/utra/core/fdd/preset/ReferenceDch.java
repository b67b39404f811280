package utra.core.fdd.preset;

import utra.core.plan.TransportChannel;
import utra.core.plan.TransportChannel.Coding;

/**
 * The DCHs of the reference channels. The lists of presets use them while they are made, so this
 * class must not lead back to those lists.
 */
final class ReferenceDch {
  private ReferenceDch() {}

  /** That of every reference channel, in both directions. */
  static TransportChannel dcch() {
    return of("dcch", 4, 100, 12, Coding.CONVOLUTIONAL_THIRD);
  }

  static TransportChannel of(
      String name, int ttiFrames, int blockBits, int crcBits, Coding coding) {
    return TransportChannel.of(name, TransportChannel.Kind.DCH, ttiFrames, blockBits, 1)
        .codedBy(crcBits, coding, 256);
  }
}
