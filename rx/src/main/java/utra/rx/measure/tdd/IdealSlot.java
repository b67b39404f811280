package utra.rx.measure.tdd;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.SchBurst;
import utra.dsp.kernel.IqBuffer;
import utra.rx.demod.tdd.MidambleFamily;
import utra.rx.result.CodeModulation;

/**
 * What a perfect transmitter would have sent in one slot, without the guard period.
 *
 * @param number counted from chip 0 of the cell's clock
 * @param sch the one that lies on the bursts
 * @param isRebuilt whether it comes from what was received. Then its levels are estimates, and that
 *     of the SCH starts at zero.
 * @param roughMidambles those in the chips whose levels are only estimates
 */
record IdealSlot(
    long number,
    boolean uplink,
    MidambleFamily family,
    IqBuffer chips,
    List<Code> codes,
    Optional<SchBurst> sch,
    boolean isRebuilt,
    List<IqBuffer> roughMidambles) {

  record Code(int spreadingFactor, int code, CodeModulation modulation, OptionalInt midamble) {}

  /** For each SF 16 symbol of both data fields, whether the SCH lies on it. */
  static boolean[] underSch(Optional<SchBurst> sch, BurstGeometry geometry) {
    boolean[] under = new boolean[geometry.symbols(DataChips.SF)];
    for (int symbol = 0; symbol < under.length && sch.isPresent(); symbol++) {
      int late = DataChips.startOf(geometry, symbol) - sch.get().startChip();
      under[symbol] = late > -DataChips.SF && late < sch.get().chips().length();
    }
    return under;
  }
}
