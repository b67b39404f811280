package utra.rx.uplink;

import java.util.OptionalInt;

/**
 * A channelisation code that a UE sent.
 *
 * @param code as the mode numbers it: from 0 in FDD, and from 1 in TDD
 * @param share of the power of all codes
 * @param midamble in TDD, the shift that came with it
 */
public record UplinkCode(int sf, int code, Branch branch, double share, OptionalInt midamble) {
  /** FDD sends real symbols on one branch, and TDD complex ones. */
  public enum Branch {
    I,
    Q,
    BOTH
  }
}
