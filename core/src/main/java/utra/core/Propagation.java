package utra.core;

/**
 * The propagation conditions of TS 25.101 and TS 25.102 Annex B. Their taps are unconfirmed. More
 * may be added.
 */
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
}
