package utra.core.fdd;

import java.util.List;
import java.util.stream.IntStream;
import utra.core.plan.DataSource;
import utra.dsp.Decibels;

/**
 * One code of the orthogonal channel noise of TS 25.101 Annex C, which has 16 of SF 128 with random
 * data.
 *
 * @param share of the noise's power
 */
record Ocns(Basics basics, int code, boolean sttd, long seed, double share)
    implements DownlinkChannel {
  static final String NAME = "ocns";

  private static final int[] CODES = {
    2, 11, 17, 23, 31, 38, 47, 55, 62, 69, 78, 85, 94, 125, 113, 119
  };
  private static final int[] RELATIVE_DB = {
    -1, -3, -3, -5, -2, -4, -8, -7, -4, -6, -5, -9, -10, -8, -6, 0
  };

  /** A code that a channel takes is left out, and the others share the total power. */
  static List<Ocns> of(FddCellContent cell, List<FddChannel> others) {
    int[] free =
        IntStream.range(0, CODES.length)
            .filter(i -> FddRules.isFree(FddSlotFormat.OCNS.sf(), CODES[i], others))
            .toArray();
    if (free.length == 0) {
      throw cell.origin()
          .refusal(
              "the channels take every code of the OCNS",
              "TS 25.101 Annex C",
              "free one, or remove the OCNS");
    }
    double sum = IntStream.of(free).mapToDouble(Ocns::weight).sum();
    // The seeds are negative, unlike a user's, and no two cells or codes have the same.
    long firstSeed = -1 - (long) cell.scramblingCode() * CODES.length;
    return IntStream.of(free)
        .mapToObj(
            i ->
                new Ocns(
                    Basics.of(NAME + "." + CODES[i], 0),
                    CODES[i],
                    cell.diversity(),
                    firstSeed - i,
                    weight(i) / sum))
        .toList();
  }

  @Override
  public Kind kind() {
    return Kind.DPCH;
  }

  @Override
  public FddSlotFormat format() {
    return FddSlotFormat.OCNS;
  }

  @Override
  public FddPayload payload() {
    return new FddPayload.Uncoded(new DataSource.Random(seed));
  }

  private static double weight(int index) {
    return Decibels.toPower(RELATIVE_DB[index]);
  }
}
