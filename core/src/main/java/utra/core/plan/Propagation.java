package utra.core.plan;

import java.util.List;
import java.util.stream.IntStream;
import utra.dsp.Decibels;
import utra.dsp.channel.Tap;

/** The propagation conditions of TS 25.101 and TS 25.102 Annex B. Their taps are unconfirmed. */
public enum Propagation {
  STATIC("static", 0),
  CASE_1("case1", 3),
  CASE_2("case2", 3),
  CASE_3("case3", 120);

  private final String id;
  private final double speedKmh;

  Propagation(String id, double speedKmh) {
    this.id = id;
    this.speedKmh = speedKmh;
  }

  /** The name on the command line and in a cell file. */
  public String id() {
    return id;
  }

  public double speedKmh() {
    return speedKmh;
  }

  /** Their mean powers add up to 1, so that Ior is the mean power received. */
  public List<Tap> taps(PropagationTable table) {
    return switch (this) {
      case STATIC -> List.of(Tap.DIRECT);
      case CASE_1 -> normalised(table.case2DelaysNs(), 0, -10);
      case CASE_2 -> normalised(table.case2DelaysNs(), 0, 0, 0);
      case CASE_3 -> normalised(table.case3DelaysNs(), 0, -3, -6, -9);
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
