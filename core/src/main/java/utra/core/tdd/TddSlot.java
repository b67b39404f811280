package utra.core.tdd;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import utra.core.plan.NamedPart;
import utra.core.plan.Origin;

/**
 * The settings of one time slot.
 *
 * @param uplink where empty, its channels tell
 * @param midambles K; where empty, 8 for burst types 1 and 3, and 3 for type 2
 * @param ocnsFillDb the power, against Ior, that OCNS on unused codes fills the slot up to
 * @param ocnsCodes how many SF 16 codes OCNS takes at most, the lowest free ones first
 */
public record TddSlot(
    int number,
    Optional<Boolean> uplink,
    OptionalInt midambles,
    Allocation allocation,
    OptionalDouble ocnsFillDb,
    int ocnsCodes,
    Origin origin)
    implements NamedPart {
  /** TS 25.221 5.6. */
  public enum Allocation {
    DEFAULT,
    COMMON,
    UE_SPECIFIC
  }

  public static final int ALL_CODES = 16;

  /** With default midambles and no OCNS. */
  static TddSlot usual(int number) {
    return new TddSlot(
        number,
        Optional.empty(),
        OptionalInt.empty(),
        Allocation.DEFAULT,
        OptionalDouble.empty(),
        ALL_CODES,
        Origin.BUILT_IN);
  }

  @Override
  public String name() {
    return "slot " + number;
  }
}
