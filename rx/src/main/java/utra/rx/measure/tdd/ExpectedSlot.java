package utra.rx.measure.tdd;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import utra.core.tdd.PlannedBurst;
import utra.core.tdd.SchBurst;
import utra.dsp.kernel.IqBuffer;
import utra.rx.demod.tdd.MidambleFamily;

/**
 * What is known of a slot before it is looked at. None of it need be true of the signal.
 *
 * @param number counted from chip 0 of the cell's clock
 * @param family empty where the midambles must be searched for
 * @param bursts those of both antennas
 * @param chips gives what the first of those bursts' antennas should send
 * @param sch the one that lies on the bursts
 */
record ExpectedSlot(
    long number,
    long frameCount,
    boolean uplink,
    Optional<MidambleFamily> family,
    List<PlannedBurst> bursts,
    Supplier<IqBuffer> chips,
    Optional<SchBurst> sch) {
  /** From 0. With TSTD, a whole slot may come from the second. */
  int antenna() {
    return bursts.stream().mapToInt(PlannedBurst::antenna).min().orElse(0);
  }

  /** Whether the description has a UE send in it. */
  boolean awaitsUe() {
    return uplink && !bursts.isEmpty();
  }

  Optional<PlannedBurst> burstOn(int sf, int code) {
    return bursts.stream().filter(one -> one.sf() == sf && one.code() == code).findFirst();
  }
}
