package utra.rx.measure.tdd;

import java.util.List;
import java.util.Set;
import utra.core.tdd.BeaconRules;
import utra.dsp.kernel.IqBuffer;
import utra.rx.demod.tdd.MidambleFamily;

/**
 * What a perfect antenna would have sent in one slot, without the guard period. Each code, each
 * midamble and the SCH has the level that it was received with.
 *
 * @param midambles k of each one of the basic code that is there
 * @param doubtful see {@link CodeDecider.Decisions}
 */
record IdealBurst(
    MidambleFamily family,
    List<DecidedCode> codes,
    Set<Integer> midambles,
    double schAmplitude,
    double doubtful,
    IqBuffer chips) {
  /** That of the beacon's codes, in a beacon slot. */
  double beaconPower(BeaconRules beacon) {
    return codes.stream()
        .filter(code -> beacon.has(code.sf(), code.code()))
        .mapToDouble(DecidedCode::power)
        .sum();
  }
}
