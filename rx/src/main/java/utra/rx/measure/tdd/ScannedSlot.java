package utra.rx.measure.tdd;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import utra.core.tdd.SchBurst;
import utra.dsp.kernel.IqBuffer;
import utra.rx.demod.tdd.MidambleFamily;
import utra.rx.result.ActiveCode;

/**
 * What was detected in one slot that has no description. Levels are against full scale.
 *
 * @param symbols by k of each active SF 16 code
 * @param midamblePowers by k of each active midamble
 */
public record ScannedSlot(
    long number,
    MidambleFamily family,
    Map<Integer, IqBuffer> symbols,
    Map<Integer, Double> midamblePowers,
    Optional<SchBurst> sch) {

  /** Whether any SF 16 code under this one is active. */
  boolean holds(ActiveCode code) {
    int under = DataChips.SF / code.spreadingFactor();
    return symbols.keySet().stream().anyMatch(k -> (k - 1) / under == code.code() - 1);
  }

  /** Where the active midambles start in the basic code, which does not depend on K. */
  Set<Integer> midambleOffsets() {
    return midamblePowers.keySet().stream()
        .map(family.geometry()::midambleOffsetChips)
        .collect(Collectors.toSet());
  }
}
