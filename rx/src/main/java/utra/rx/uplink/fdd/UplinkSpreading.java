package utra.rx.uplink.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.Arrays;
import utra.core.fdd.UplinkScrambling;
import utra.dsp.kernel.IqBuffer;

/**
 * What is known of the slots of a DPCH or of a PRACH's message. Their other codes are found.
 *
 * @param scrambling one frame, in chips of +/-1 +/-j
 * @param controlCode of SF 256, on Q
 */
record UplinkSpreading(IqBuffer scrambling, int controlCode, PilotPattern pilots) {
  boolean isShort() {
    int period = UplinkScrambling.SHORT_PERIOD_CHIPS;
    return Arrays.equals(scrambling.re, 0, period, scrambling.re, period, 2 * period);
  }

  static int numberOf(long slot) {
    return Math.floorMod(slot, SLOTS_PER_FRAME);
  }

  /** Where a slot starts in {@link #scrambling}. */
  static int firstChipOf(long slot) {
    return numberOf(slot) * CHIPS_PER_SLOT;
  }
}
