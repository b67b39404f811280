package utra.rx.uplink.tdd;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import utra.core.tdd.BurstAssembler;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.MidambleRules;
import utra.dsp.kernel.IqBuffer;

/**
 * A basic midamble code, and the bursts that have it.
 *
 * @param basic one period
 * @param scrambling the code of the same cell parameter
 * @param accessGeometry that of a PRACH's burst, where it differs by ending early
 * @param warning if the code is a stand-in
 */
public record MidambleCode(
    IqBuffer basic,
    IqBuffer scrambling,
    BurstGeometry geometry,
    Optional<BurstGeometry> accessGeometry,
    List<Shift> shifts,
    Optional<String> warning) {
  /**
   * Midamble k of TS 25.221 5.2.3.
   *
   * @param offsetChips where it starts in the basic code
   * @param firstLeaf from 0, the first SF 16 code that has it by default
   */
  public record Shift(int k, int offsetChips, int firstLeaf) {
    /** Those of a slot with all the midambles of this burst. */
    public static List<Shift> allOf(BurstGeometry geometry, MidambleRules rules) {
      return IntStream.rangeClosed(1, geometry.shifts())
          .mapToObj(
              k ->
                  new Shift(
                      k, geometry.midambleOffsetChips(k), firstLeaf(geometry.shifts(), k, rules)))
          .toList();
    }

    /** Where the default allocation is not known, the midambles are taken to be in order. */
    private static int firstLeaf(int shifts, int k, MidambleRules rules) {
      int leaves = BurstAssembler.SPREADING_FACTOR;
      return IntStream.range(0, leaves)
          .filter(leaf -> rules.byDefault(shifts, leaves, leaf + 1).equals(OptionalInt.of(k)))
          .findFirst()
          .orElse((k - 1) * leaves / shifts);
    }
  }

  /** A new buffer with a part of the basic code's periodic extension. */
  IqBuffer cut(int fromChip, int chips) {
    IqBuffer part = new IqBuffer(chips);
    basic.repeatInto(fromChip, part);
    return part;
  }

  /** Two periods, in which the midamble of any shift lies whole, or nearly. */
  IqBuffer twoPeriods() {
    return cut(0, 2 * basic.length());
  }
}
