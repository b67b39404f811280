package utra.rx.search;

import java.util.List;

/** What the user knows of the order of I and Q in the input. */
public enum IqOrder {
  UNKNOWN,
  STRAIGHT,
  SWAPPED;

  /** For each order that is left to try, whether it is the swapped one. */
  public List<Boolean> toTry() {
    return this == UNKNOWN ? List.of(false, true) : List.of(this == SWAPPED);
  }
}
