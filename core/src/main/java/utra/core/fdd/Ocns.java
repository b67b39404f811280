package utra.core.fdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import utra.core.plan.DataSource;
import utra.core.plan.fdd.FddCellContent;
import utra.core.plan.fdd.FddChannel;
import utra.dsp.Decibels;

/** The orthogonal channel noise of TS 25.101 Annex C: 16 codes of SF 128 with random data. */
final class Ocns {
  static final String NAME = "ocns";

  private static final int[] CODES = {
    2, 11, 17, 23, 31, 38, 47, 55, 62, 69, 78, 85, 94, 125, 113, 119
  };
  private static final int[] RELATIVE_DB = {
    -1, -3, -3, -5, -2, -4, -8, -7, -4, -6, -5, -9, -10, -8, -6, 0
  };

  private Ocns() {}

  /** A code that a channel takes is left out, and the others share the total power. */
  static List<FddChannelPlan> of(
      FddCellContent cell, List<FddChannel> others, LongToDoubleFunction total) {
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
    List<FddChannelPlan> plans = new ArrayList<>();
    for (int i : free) {
      // The seeds are negative, unlike a user's, and no two cells or codes have the same.
      long seed = -1 - ((long) cell.scramblingCode() * CODES.length + i);
      FddChannel channel =
          FddChannel.builder(NAME + "." + CODES[i], FddChannel.Kind.DPCH)
              .codes(List.of(CODES[i]))
              .sttd(cell.diversity())
              .rawData(Optional.of(new DataSource.Random(seed)))
              .build();
      double share = weight(i) / sum;
      LongToDoubleFunction level = frameCount -> share * total.applyAsDouble(frameCount);
      plans.add(
          new FddChannelPlan(
              channel, FddSlotFormat.OCNS, new FddChannelPlan.Levels(level, level), null, true));
    }
    return plans;
  }

  private static double weight(int index) {
    return Decibels.toPower(RELATIVE_DB[index]);
  }
}
