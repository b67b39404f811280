package utra.core.plan;

import java.util.List;
import java.util.stream.IntStream;
import utra.core.Propagation;
import utra.dsp.Decibels;
import utra.dsp.channel.Tap;

/**
 * What the propagation conditions of Annex B take from a mode.
 *
 * @param carrierHz the middle of a usual band, for a speed or a crystal's error where no carrier is
 *     stated
 * @param case2DelaysNs Case 1 has the first two of these
 */
public record PropagationTable(
    double carrierHz, List<Integer> case2DelaysNs, List<Integer> case3DelaysNs) {
  /** Their mean powers add up to 1, so that Ior is the mean power received. */
  public List<Tap> taps(Propagation propagation) {
    return switch (propagation) {
      case STATIC -> List.of(Tap.DIRECT);
      case CASE_1 -> normalised(case2DelaysNs, 0, -10);
      case CASE_2 -> normalised(case2DelaysNs, 0, 0, 0);
      case CASE_3 -> normalised(case3DelaysNs, 0, -3, -6, -9);
    };
  }

  private static List<Tap> normalised(List<Integer> delaysNs, int... powersDb) {
    double totalDb =
        Decibels.ofPower(IntStream.of(powersDb).mapToDouble(db -> Decibels.toPower(db)).sum());
    return IntStream.range(0, powersDb.length)
        .mapToObj(i -> new Tap(delaysNs.get(i) * 1e-9, powersDb[i] - totalDb, 0))
        .toList();
  }
}
