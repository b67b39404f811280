package utra.rx.analysis.tdd;

import java.util.List;
import java.util.Optional;
import utra.core.tdd.CellLayout;
import utra.dsp.kernel.Kernels;
import utra.rx.analysis.CellDecoder;
import utra.rx.cell.CellIdentity;
import utra.rx.demod.tdd.ReceiverRules;
import utra.rx.demod.tdd.SlotClock;
import utra.rx.front.Window;
import utra.rx.measure.MeasuredModulation;
import utra.rx.measure.tdd.CodeScan;
import utra.rx.measure.tdd.DataChips;
import utra.rx.measure.tdd.MidambleAssociation;
import utra.rx.measure.tdd.ModulationMeter;
import utra.rx.measure.tdd.ScannedSlot;
import utra.rx.measure.tdd.SlotRebuilder;
import utra.rx.result.ActiveCode;
import utra.rx.result.CellAnalysis;

/**
 * Lists and measures the codes of a cell that only a search knows, with its slots counted from the
 * P-CCPCH's.
 */
final class UndescribedTddCell implements CellDecoder {
  private final CellIdentity identity;
  private final SlotClock.Place place;
  private final CellLayout layout;
  private final ReceiverRules rules;
  private final boolean measures;
  private final Kernels kernels;
  private final CodeScan codeScan;
  private MeasuredModulation measured = MeasuredModulation.NONE;

  UndescribedTddCell(
      CellIdentity identity,
      SlotClock.Place place,
      CellLayout layout,
      ReceiverRules rules,
      boolean measures,
      Kernels kernels) {
    this.identity = identity;
    this.place = place;
    this.layout = layout;
    this.rules = rules;
    this.measures = measures;
    this.kernels = kernels;
    codeScan = new CodeScan(layout, rules, false, kernels);
  }

  @Override
  public void decode(Window window, boolean last) {
    List<ScannedSlot> slots =
        codeScan.add(window, place, identity.firstFrameOdd().orElse(false) ? 1 : 0);
    if (measures) {
      measured = measure(window, slots);
    }
  }

  @Override
  public CellAnalysis result() {
    return measured.reading(
        identity.mode(), identity.cell(), Optional.empty(), codeScan.codes(), List.of());
  }

  @Override
  public List<String> differences() {
    return List.of();
  }

  private MeasuredModulation measure(Window window, List<ScannedSlot> slots) {
    ModulationMeter meter = new ModulationMeter(window, place, layout, rules.grid());
    SlotRebuilder rebuilder = new SlotRebuilder(layout.rules().midambles(), kernels);
    MidambleAssociation association = new MidambleAssociation(layout, rules);
    List<ActiveCode> all = codeScan.codes();
    long first = meter.firstSlot();
    long last = meter.lastSlot();
    for (ScannedSlot seen : slots) {
      int slot = rules.grid().slotOf(seen.number());
      List<ActiveCode> codes =
          all.stream().filter(code -> code.slot() == slot && seen.holds(code)).toList();
      if (seen.number() >= first && seen.number() <= last && !codes.isEmpty()) {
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
