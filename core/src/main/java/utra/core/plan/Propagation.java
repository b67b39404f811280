package utra.core.plan;

import java.util.List;
import java.util.stream.IntStream;
import utra.core.Mode;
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
  public List<Tap> taps(Mode mode) {
    boolean narrow = mode == Mode.TDD128;
    int secondNs = narrow ? 2928 : 976;
    return switch (this) {
      case STATIC -> List.of(Tap.DIRECT);
      case CASE_1 -> normalised(new int[] {0, secondNs}, 0, -10);
      case CASE_2 ->
          normalised(new int[] {0, secondNs, mode == Mode.FDD ? 20_000 : 12_000}, 0, 0, 0);
      case CASE_3 ->
          normalised(
              narrow ? new int[] {0, 781, 1563, 2344} : new int[] {0, 260, 521, 781},
              0,
              -3,
              -6,
              -9);
    };
  }

  private static List<Tap> normalised(int[] delaysNs, int... powersDb) {
    double totalDb =
        Decibels.ofPower(IntStream.of(powersDb).mapToDouble(db -> Decibels.toPower(db)).sum());
    return IntStream.range(0, delaysNs.length)
        .mapToObj(i -> new Tap(delaysNs[i] * 1e-9, powersDb[i] - totalDb, 0))
        .toList();
  }
}
