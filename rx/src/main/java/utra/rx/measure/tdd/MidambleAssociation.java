package utra.rx.measure.tdd;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import utra.core.tdd.CellLayout;
import utra.rx.demod.tdd.MidambleFamily;
import utra.rx.demod.tdd.ReceiverRules;

/** Tells which midamble goes with each code of a slot that has no description (TS 25.221 5.6). */
final class MidambleAssociation {
  private final CellLayout layout;
  private final ReceiverRules rules;

  MidambleAssociation(CellLayout layout, ReceiverRules rules) {
    this.layout = layout;
    this.rules = rules;
  }

  /** A code gets none where users have their own midambles: no rule associates those with codes. */
  OptionalInt midambleOf(DecidedCode code, IdealBurst burst, int slot) {
    if (layout.isBeaconSlot(slot) && layout.rules().beacon().has(code.sf(), code.code())) {
      return OptionalInt.of(1);
    }
    MidambleFamily seen = burst.family();
    // Where a midamble starts in the basic code does not depend on K.
    Set<Integer> offsets =
        burst.midambles().stream()
            .map(seen.geometry()::midambleOffsetChips)
            .collect(Collectors.toSet());
    List<Integer> others =
        offsets.stream()
            .filter(offset -> !layout.isBeaconSlot(slot) || offset != beaconOffset(1))
            .toList();
    return candidates(seen, slot).stream()
        .filter(family -> defaultOffsets(family, burst.codes()).equals(offsets))
        .findFirst()
        .map(family -> byDefault(family, code))
        .orElseGet(
            () -> others.size() == 1 ? numberOf(others.get(0), seen, slot) : OptionalInt.empty());
  }

  private Set<Integer> defaultOffsets(MidambleFamily family, List<DecidedCode> codes) {
    return codes.stream()
        .map(code -> byDefault(family, code))
        .map(k -> k.isPresent() ? family.geometry().midambleOffsetChips(k.getAsInt()) : -1)
        .collect(Collectors.toSet());
  }

  private int beaconOffset(int k) {
    return layout.geometry(layout.cell().pccpchSlot()).midambleOffsetChips(k);
  }

  private OptionalInt byDefault(MidambleFamily family, DecidedCode code) {
    return layout.rules().midambles().byDefault(family.shifts(), code.sf(), code.code());
  }

  private OptionalInt numberOf(int offset, MidambleFamily seen, int slot) {
    return candidates(seen, slot).stream()
        .flatMapToInt(
            family ->
                layout.rules().midambles().shifts(family.shifts()).stream()
                    .mapToInt(Integer::intValue)
                    .filter(k -> family.geometry().midambleOffsetChips(k) == offset))
        .findFirst();
  }

  /** Each K of the slot's basic code. Several may fit, so the usual one comes first. */
  private List<MidambleFamily> candidates(MidambleFamily found, int slot) {
    return rules.families().apply(found.parameter()).stream()
        .flatMap(List::stream)
        .filter(family -> family.parameter().equals(found.parameter()))
        .filter(family -> family.geometry().midambleChips() == found.geometry().midambleChips())
        .sorted(Comparator.comparing(family -> family.shifts() != layout.midambles(slot)))
        .toList();
  }
}
