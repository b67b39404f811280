package utra.core.tdd384;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import utra.core.ImportedTables;
import utra.core.air.Limits;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellParameter;
import utra.core.tdd.MidambleChoice;
import utra.core.tdd.MidambleRules;
import utra.core.tdd.TddChannel;
import utra.core.tdd.TddChannel.Code;
import utra.core.tdd.TddChannel.RandomAccess;
import utra.dsp.kernel.IqBuffer;

/** The long and the short midambles, and how they are allocated. */
record Tdd384Midambles(EditionRules edition, ImportedTables tables) implements MidambleRules {
  private static final int PRACH_SHIFTS = 8;

  @Override
  public IqBuffer basicCode(BurstGeometry geometry, CellParameter parameter) {
    return geometry.equals(Tdd384.BURST_TYPE_2)
        ? ShortMidambles.basicCode(parameter, tables)
        : LongMidambles.basicCode(parameter);
  }

  @Override
  public IqBuffer midamble(
      BurstGeometry geometry, CellParameter parameter, boolean inverted, int k) {
    return inverted || geometry.equals(Tdd384.BURST_TYPE_2)
        ? MidambleRules.super.midamble(geometry, parameter, inverted, k)
        : LongMidambles.midamble(parameter, k);
  }

  @Override
  public List<Integer> shifts(int k) {
    return MidambleTables.shifts(k);
  }

  @Override
  public boolean isReservedByBeacon(int midamble) {
    return MidambleTables.isReservedByBeacon(midamble);
  }

  @Override
  public OptionalInt byDefault(int k, int sf, int code) {
    return MidambleTables.byDefault(k, sf, code);
  }

  @Override
  public boolean isSecondary(int k, int sf, int code) {
    return MidambleTables.isSecondary(k, sf, code);
  }

  /**
   * The figures of 5.3.3.5 are not available, so this order is a guess: the first four codes take
   * the odd shifts, and the next four the even ones, or the odd ones of the inverted code.
   */
  @Override
  public Optional<MidambleChoice> ofPrach(TddChannel.Prach channel, Code code) {
    RandomAccess access = channel.access();
    if (access.invertedCodeToo() && !access.oddShiftsOnly()) {
      throw channel
          .resources()
          .refusal(
              "has the inverted code, which only goes with odd shifts",
              "TS 25.221 5.3.3.5",
              "use odd shifts only");
    }
    int place = edition.prachPlace(code.sf(), code.code());
    if (place >= PRACH_SHIFTS) {
      throw channel
          .origin()
          .refusal(
              "a PRACH of the final edition has only codes 1 to 8",
              "TS 25.331, PRACH channelisation code list",
              "use one of them");
    }
    boolean secondHalf = place >= PRACH_SHIFTS / 2;
    boolean inverted = secondHalf && access.invertedCodeToo();
    int guess = 2 * (place % (PRACH_SHIFTS / 2)) + (secondHalf && !inverted ? 2 : 1);
    int shift = code.midamble().orElse(guess);
    List<Integer> allowed =
        MidambleTables.shifts(access.oddShiftsOnly() ? PRACH_SHIFTS / 2 : PRACH_SHIFTS);
    if (!allowed.contains(shift)) {
      throw channel
          .resources()
          .refusal(
              "would use m(" + shift + "), which is not among this PRACH's shifts",
              "TS 25.221 5.3.3.3",
              "use a lower code, or state midamble " + Limits.listed(allowed));
    }
    return Optional.of(new MidambleChoice(shift, inverted));
  }
}
