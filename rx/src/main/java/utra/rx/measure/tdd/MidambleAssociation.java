package utra.rx.measure.tdd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import utra.core.tdd.CellLayout;
import utra.rx.demod.tdd.MidambleFamily;
import utra.rx.demod.tdd.ReceiverRules;
import utra.rx.result.ActiveCode;

/** Tells which midamble goes with each code of a slot that has no description (TS 25.221 5.6). */
final class MidambleAssociation {
  private final CellLayout layout;
  private final ReceiverRules rules;

  MidambleAssociation(CellLayout layout, ReceiverRules rules) {
    this.layout = layout;
    this.rules = rules;
  }

  /** A code gets none where users have their own midambles: no rule associates those with codes. */
  List<IdealSlot.Code> withMidambles(List<ActiveCode> codes, ScannedSlot seen) {
    int slot = rules.grid().slotOf(seen.number());
    Set<Integer> offsets = seen.midambleOffsets();
    Optional<MidambleFamily> byDefault =
        candidates(seen, slot).stream()
            .filter(family -> defaultOffsets(family, codes).equals(offsets))
            .findFirst();
    List<Integer> others =
        offsets.stream()
            .filter(offset -> !layout.isBeaconSlot(slot) || offset != beaconOffset(1))
            .toList();
    OptionalInt common =
        others.size() == 1 ? numberOf(others.get(0), seen, slot) : OptionalInt.empty();
    List<IdealSlot.Code> associated = new ArrayList<>();
    for (ActiveCode code : codes) {
      OptionalInt midamble = byDefault.map(family -> byDefault(family, code)).orElse(common);
      associated.add(
          new IdealSlot.Code(
              code.spreadingFactor(),
              code.code(),
              code.modulationKind(),
              isBeacon(code) ? OptionalInt.of(1) : midamble));
    }
    return associated;
  }

  /** Whether a beacon's m(2) shows. */
  boolean hasSecondAntenna(ScannedSlot seen) {
    return layout.isBeaconSlot(rules.grid().slotOf(seen.number()))
        && seen.midambleOffsets().contains(beaconOffset(2));
  }

  private Set<Integer> defaultOffsets(MidambleFamily family, List<ActiveCode> codes) {
    return codes.stream()
        .map(code -> byDefault(family, code))
        .map(k -> k.isPresent() ? family.geometry().midambleOffsetChips(k.getAsInt()) : -1)
        .collect(Collectors.toSet());
  }

  private boolean isBeacon(ActiveCode code) {
    return layout.isBeaconSlot(code.slot())
        && layout.rules().beacon().has(code.spreadingFactor(), code.code());
  }

  private int beaconOffset(int k) {
    return layout.geometry(layout.cell().pccpchSlot()).midambleOffsetChips(k);
  }

  private OptionalInt byDefault(MidambleFamily family, ActiveCode code) {
    return layout
        .rules()
        .midambles()
        .byDefault(family.shifts(), code.spreadingFactor(), code.code());
  }

  private OptionalInt numberOf(int offset, ScannedSlot seen, int slot) {
    return candidates(seen, slot).stream()
        .flatMapToInt(
            family ->
                layout.rules().midambles().shifts(family.shifts()).stream()
                    .mapToInt(Integer::intValue)
                    .filter(k -> family.geometry().midambleOffsetChips(k) == offset))
        .findFirst();
  }

  /** Each K of the slot's basic code. Several may fit, so the usual one comes first. */
  private List<MidambleFamily> candidates(ScannedSlot seen, int slot) {
    MidambleFamily found = seen.family();
    return rules.families().apply(found.parameter()).stream()
        .flatMap(List::stream)
        .filter(family -> family.parameter().equals(found.parameter()))
        .filter(family -> family.geometry().midambleChips() == found.geometry().midambleChips())
        .sorted(Comparator.comparing(family -> family.shifts() != layout.midambles(slot)))
        .toList();
  }
}
