package utra.rx.measure.tdd;

import java.util.List;
import java.util.Optional;
import utra.core.tdd.CellLayout;
import utra.rx.demod.tdd.ReceiverRules;
import utra.rx.demod.tdd.SlotClock;
import utra.rx.front.Window;
import utra.rx.measure.MeasureSettings;
import utra.rx.measure.MeasuredModulation;
import utra.rx.result.ActiveCode;

/** Measures a cell that only a search knows, with its slots counted from the P-CCPCH's. */
public final class UndescribedSlots {
  private final CellLayout layout;
  private final ReceiverRules rules;
  private final MeasureSettings settings;

  public UndescribedSlots(CellLayout layout, ReceiverRules rules, MeasureSettings settings) {
    this.settings = settings;
    this.layout = layout;
    this.rules = rules;
  }

  /** Takes the slots and the codes that a {@link BlindCodeScan} found in the window. */
  public MeasuredModulation measure(
      Window window, SlotClock.Place place, List<ScannedSlot> slots, List<ActiveCode> all) {
    ModulationMeter meter = new ModulationMeter(window, place, layout, rules.grid(), settings);
    SlotRebuilder rebuilder = new SlotRebuilder(layout.rules().midambles(), window.kernels());
    MidambleAssociation association = new MidambleAssociation(layout, rules);
    for (ScannedSlot seen : slots) {
      int slot = rules.grid().slotOf(seen.number());
      List<ActiveCode> codes =
          all.stream().filter(code -> code.slot() == slot && seen.holds(code)).toList();
      if (meter.holds(seen.number()) && !codes.isEmpty()) {
        meter.add(
            rebuilder.rebuild(seen, association.withMidambles(codes, seen), isUplink(slot, codes)));
      }
    }
    boolean twoAntennas = slots.stream().filter(association::hasSecondAntenna).count() > 1;
    return meter.result(twoAntennas ? Optional.of("a second antenna") : Optional.empty());
  }

  /** A downlink has only the spreading factors 1 and 16. */
  private boolean isUplink(int slot, List<ActiveCode> codes) {
    if (layout.isBeaconSlot(slot)) {
      return false;
    }
    return layout.isUplink(slot)
        || codes.stream()
            .anyMatch(code -> code.spreadingFactor() > 1 && code.spreadingFactor() < DataChips.SF);
  }
}
