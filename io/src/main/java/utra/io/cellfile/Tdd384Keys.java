package utra.io.cellfile;

import java.util.List;
import utra.core.Edition;
import utra.core.Scenario;
import utra.core.plan.CellContent;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddChannel;
import utra.core.tdd384.SchSettings;
import utra.core.tdd384.Tdd384;
import utra.core.tdd384.Tdd384Rules;

/** The keys that only a cell of 3.84 Mcps TDD has. */
final class Tdd384Keys extends TddKeys {
  static final List<String> CHANNEL_KEYS =
      List.of("burst_type", "odd_shifts_only", "inverted_code");

  private static final List<String> SCH_KEYS = List.of("sch_case", "sch_slot", "sch_bits");

  /** What the reader asks of the rules is the same in both editions. */
  Tdd384Keys() {
    super(Tdd384Rules.of(Edition.FINAL), SCH_KEYS, PowerKeys.of("sch_power"), Tdd384.SCH_DB);
  }

  @Override
  TddCell.Sync readSync(Section cell) {
    return new SchSettings(
        cell.integer("sch_case", 1), cell.integer("sch_slot", 0), cell.integer("sch_bits", 0));
  }

  @Override
  public void takeDefaults(CellContent first, Scenario.Builder scenario) {
    SchSettings sch = SchSettings.of((TddCell) first);
    scenario.cell(first.number()).schCase(sch.schCase()).schSlot(sch.slot()).schBits(sch.bits());
  }

  @Override
  int usualBurstType(TddChannel.Kind kind) {
    return kind == TddChannel.Kind.PRACH ? 3 : 1;
  }

  @Override
  void refuseOtherOptionsKeys(Section channel) {
    channel.refuseUnless(false, Tdd128Keys.CHANNEL_KEYS, "a file of mode \"tdd128\"");
  }

  @Override
  void writeOwn(TddChannel channel, TomlText out) {
    out.number("burst_type", channel.burstType());
    if (channel instanceof TddChannel.Prach prach) {
      out.flag("odd_shifts_only", prach.access().oddShiftsOnly())
          .flag("inverted_code", prach.access().invertedCodeToo());
    }
  }

  @Override
  void writeOwn(TddCell cell, TomlText out) {
    SchSettings sch = SchSettings.of(cell);
    out.number("sch_case", sch.schCase()).number("sch_slot", sch.slot());
    if (sch.schCase() == 3 || sch.bits() != 0) {
      out.number("sch_bits", sch.bits());
    }
  }
}
