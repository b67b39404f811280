package utra.testing;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import utra.core.plan.Origin;
import utra.core.tdd.TddSlot;
import utra.core.tdd.TddSlot.Allocation;

/** Makes a test's slot, from default midambles and no OCNS. */
public final class TddSlotBuilder {
  private final int number;
  private Optional<Boolean> uplink = Optional.empty();
  private OptionalInt midambles = OptionalInt.empty();
  private Allocation allocation = Allocation.DEFAULT;
  private OptionalDouble ocnsFillDb = OptionalDouble.empty();
  private int ocnsCodes = 16;
  private Origin origin = Origin.BUILT_IN;

  public static TddSlotBuilder of(int number) {
    return new TddSlotBuilder(number);
  }

  private TddSlotBuilder(int number) {
    this.number = number;
  }

  public TddSlotBuilder uplink(boolean uplink) {
    this.uplink = Optional.of(uplink);
    return this;
  }

  public TddSlotBuilder midambles(int midambles) {
    this.midambles = OptionalInt.of(midambles);
    return this;
  }

  public TddSlotBuilder allocation(Allocation allocation) {
    this.allocation = allocation;
    return this;
  }

  public TddSlotBuilder ocnsFillDb(double ocnsFillDb) {
    this.ocnsFillDb = OptionalDouble.of(ocnsFillDb);
    return this;
  }

  public TddSlotBuilder ocnsCodes(int ocnsCodes) {
    this.ocnsCodes = ocnsCodes;
    return this;
  }

  public TddSlotBuilder origin(Origin origin) {
    this.origin = origin;
    return this;
  }

  public TddSlot build() {
    return new TddSlot(number, uplink, midambles, allocation, ocnsFillDb, ocnsCodes, origin);
  }
}
