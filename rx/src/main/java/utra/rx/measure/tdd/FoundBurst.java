package utra.rx.measure.tdd;

import java.util.Optional;
import utra.dsp.kernel.IqBuffer;
import utra.rx.demod.tdd.MidambleFamily;
import utra.rx.demod.tdd.Response;
import utra.rx.demod.tdd.SlotClock;

/**
 * A slot that holds a midamble of the cell.
 *
 * @param twoBasicCodes whether midambles of the time-inverted basic code are there too
 * @param chips as received, with {@link SlotChips#MARGIN} on each side
 * @param channel that of the first antenna's strongest midamble, with a power of 1
 * @param secondChannel that of m(2) in a beacon slot, which may be a second antenna's
 * @param noiseShare of the slot's power
 */
record FoundBurst(
    ExpectedSlot slot,
    SlotClock.Place place,
    MidambleFamily family,
    boolean twoBasicCodes,
    IqBuffer chips,
    Response channel,
    Optional<Response> secondChannel,
    double noiseShare) {
  FoundBurst with(IqBuffer otherChips, Response otherChannel) {
    return new FoundBurst(
        slot, place, family, twoBasicCodes, otherChips, otherChannel, secondChannel, noiseShare);
  }

  int activeChips() {
    return family.geometry().activeChips();
  }

  /**
   * Of the strongest path. Another antenna's, or an uplink's, may lie whole chips from the clock's.
   */
  int delayChips() {
    return ResponseTaps.strongestDelay(channel);
  }
}
