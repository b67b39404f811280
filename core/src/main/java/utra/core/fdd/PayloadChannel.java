package utra.core.fdd;

import java.util.Optional;
import utra.core.fdd.FddSlotFormat.Use;
import utra.core.plan.PowerPlan;

/** A channel whose slots hold the user's data beside control bits. */
public sealed interface PayloadChannel extends FddChannel
    permits FddDownlinkDpch, FddUplinkDpch, FddSccpch {

  /**
   * The layout of its slots.
   *
   * @param format the number in the table of its kind; in the uplink, the DPCCH's
   * @param tfci false to leave the TFCI field empty
   * @param controlPower the Ec/Ior of pilot, TPC and TFCI bits, where that is not the data's
   */
  record Slots(int format, boolean tfci, Optional<PowerPlan> controlPower) {
    /** With every field in use, at one power. */
    public static Slots of(int format) {
      return new Slots(format, true, Optional.empty());
    }
  }

  Slots slots();

  @Override
  default Optional<PowerPlan> controlPower() {
    return slots().controlPower();
  }

  @Override
  default boolean hasTfci() {
    return slots().tfci() && format().bits(Use.TFCI) > 0;
  }
}
