package utra.core.tdd;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import utra.dsp.kernel.IqBuffer;

/** An option's midambles, and which of them layer 1 picks in a slot that has K. */
public interface MidambleRules {
  /** A new buffer with one period of the complex basic code. */
  IqBuffer basicCode(BurstGeometry geometry, CellParameter parameter);

  /** The midambles that the slot has. */
  List<Integer> shifts(int k);

  boolean isReservedByBeacon(int midamble);

  /** Empty where it is not known. */
  OptionalInt byDefault(int k, int sf, int code);

  /** Whether the code shares its default midamble with the one before it. */
  boolean isSecondary(int k, int sf, int code);

  /** Empty where a PRACH takes its midamble as any other channel does. */
  Optional<MidambleChoice> ofPrach(TddChannel.Prach channel, TddChannel.Code code);

  /**
   * The shifts that are not reserved take turns as the number of codes rises (TS 25.221 Annex B).
   *
   * @param codes in a beacon slot, the beacon's included
   */
  default int common(int k, boolean beaconSlot, int codes) {
    List<Integer> free =
        shifts(k).stream().filter(m -> !(beaconSlot && isReservedByBeacon(m))).toList();
    return free.get((codes - 1) % free.size());
  }

  /**
   * Midamble k, from 1, of the cell parameter in use in a frame. Callers only read the buffer.
   *
   * @param inverted whether to reverse the binary basic code first, as a PRACH may. That it is
   *     reversed before it is made complex is unconfirmed.
   */
  default IqBuffer midamble(
      BurstGeometry geometry, CellParameter parameter, boolean inverted, int k) {
    IqBuffer basic = basicCode(geometry, parameter);
    return geometry.midamble(inverted ? ComplexCode.reversed(basic) : basic, k);
  }
}
