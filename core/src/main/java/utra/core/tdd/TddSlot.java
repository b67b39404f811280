package utra.core.tdd;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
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
    Origin origin) {
  /** TS 25.221 5.6. */
  public enum Allocation {
    DEFAULT,
    COMMON,
    UE_SPECIFIC
  }

  /** Starts from default midambles and no OCNS. */
  public static Builder builder(int number) {
    return new Builder(number);
  }

  /** Collects the settings of a {@link TddSlot}, and checks none. */
  public static final class Builder {
    private final int number;
    private Optional<Boolean> uplink = Optional.empty();
    private OptionalInt midambles = OptionalInt.empty();
    private Allocation allocation = Allocation.DEFAULT;
    private OptionalDouble ocnsFillDb = OptionalDouble.empty();
    private int ocnsCodes = 16;
    private Origin origin = Origin.BUILT_IN;

    private Builder(int number) {
      this.number = number;
    }

    public Builder uplink(boolean uplink) {
      this.uplink = Optional.of(uplink);
      return this;
    }

    public Builder midambles(int midambles) {
      this.midambles = OptionalInt.of(midambles);
      return this;
    }

    public Builder allocation(Allocation allocation) {
      this.allocation = allocation;
      return this;
    }

    public Builder ocnsFillDb(double ocnsFillDb) {
      this.ocnsFillDb = OptionalDouble.of(ocnsFillDb);
      return this;
    }

    public Builder ocnsCodes(int ocnsCodes) {
      this.ocnsCodes = ocnsCodes;
      return this;
    }

    public Builder origin(Origin origin) {
      this.origin = origin;
      return this;
    }

    public TddSlot build() {
      return new TddSlot(number, uplink, midambles, allocation, ocnsFillDb, ocnsCodes, origin);
    }
  }
}
