package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;
import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.List;
import utra.core.air.ChipSource;
import utra.dsp.kernel.IqBuffer;
import utra.rx.demod.fdd.Descrambler;
import utra.rx.demod.fdd.EqualisedChips;

/** What a cell should have sent. The level is free, and the SCH may be left out. */
public interface IdealSlots {
  /** Fills {@code ideal} with a slot, counted from chip 0 of the cell's clock. */
  void make(long slot, IqBuffer ideal);

  /** From a description, whose frame {@code firstCount} starts at chip 0 of the clock. */
  static IdealSlots described(ChipSource source, long firstCount) {
    IqBuffer frame = new IqBuffer(CHIPS_PER_FRAME);
    return new IdealSlots() {
      private long held = Long.MIN_VALUE;

      @Override
      public void make(long slot, IqBuffer ideal) {
        long count = firstCount + Math.floorDiv(slot, SLOTS_PER_FRAME);
        if (count != held) {
          source.frame(count, frame);
          held = count;
        }
        frame.repeatInto(slot * CHIPS_PER_SLOT, ideal);
      }
    };
  }

  /** From decisions on the symbols of the active codes, at their measured levels. */
  static IdealSlots decided(
      EqualisedChips chips, List<CodeDomain.Code> codes, Descrambler descrambler) {
    CodeSymbols received = new CodeSymbols(descrambler);
    CodeSymbols decided = new CodeSymbols(descrambler);
    return (slot, ideal) -> {
      chips.copySlot(slot, ideal);
      received.despread(ideal, slot);
      decided.clear();
      double chipNoise = chips.slotNoise(slot);
      for (CodeDomain.Code code : codes) {
        int sf = code.spreadingFactor();
        int count = CodeSymbols.count(sf);
        SymbolLevels.decide(
            received.symbols(sf),
            CodeSymbols.first(sf, code.code()),
            count,
            chipNoise * count / CHIPS_PER_SLOT,
            decided.symbols(sf));
      }
      decided.spread(slot, ideal);
    };
  }
}
