package utra.core.air;

/** Who sends on a carrier. FDD has a band for each direction, and TDD one for both. */
public enum LinkDirection {
  DOWNLINK("downlink"),
  UPLINK("uplink");

  private final String word;

  LinkDirection(String word) {
    this.word = word;
  }

  public String word() {
    return word;
  }

  public LinkDirection opposite() {
    return this == DOWNLINK ? UPLINK : DOWNLINK;
  }
}
