package utra.io.cellfile;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import utra.core.plan.CellContent;
import utra.core.plan.PowerPlan;
import utra.core.tdd.PagingBlocks;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddChannel;
import utra.core.tdd.TddRules;
import utra.core.tdd.TddSlot;
import utra.core.tdd.TddSlot.Allocation;

/** The keys of a TDD cell and its slots that both options have. */
abstract class TddKeys implements ModeKeys {
  private static final String SLOT_HEADER = "[[cell.slot]]";

  private static final PowerKeys BEACON_POWER = PowerKeys.of("beacon_power");
  private static final Choices<Allocation> ALLOCATIONS = Choices.of(Allocation.values());
  private static final List<String> SLOT_KEYS =
      List.of("slots", "direction", "midambles", "allocation", "ocns_db", "ocns_codes");

  final TddRules rules;
  private final List<String> syncKeys;
  private final PowerKeys syncPower;
  private final double usualSyncDb;

  /** {@code syncPower} are the keys of the SCH's or the DwPCH's power. */
  TddKeys(TddRules rules, List<String> syncKeys, PowerKeys syncPower, double usualSyncDb) {
    this.rules = rules;
    this.syncKeys = syncKeys;
    this.syncPower = syncPower;
    this.usualSyncDb = usualSyncDb;
  }

  abstract TddCell.Sync readSync(Section cell);

  int usualBurstType(TddChannel.Kind kind) {
    return 1;
  }

  abstract void refuseOtherOptionsKeys(Section channel);

  abstract void writeOwn(TddCell cell, TomlText out);

  abstract void writeOwn(TddChannel channel, TomlText out);

  @Override
  public List<String> keys() {
    List<String> shared = List.of("diversity", "tstd", "downlink", "slot", "channel");
    return Stream.of(syncKeys, syncPower.keys(), shared, BEACON_POWER.keys())
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public CellContent read(Section cell) {
    List<TddSlot> slots = new ArrayList<>();
    cell.sections("slot", SLOT_HEADER).forEach(section -> readSlots(section, slots));
    TddCell.Sync sync = readSync(cell);
    PowerPlan schPower = syncPower.read(cell, usualSyncDb);
    TddCell bare =
        new TddCell(
            cell.integer("cell", 0),
            sync,
            schPower,
            BEACON_POWER.read(cell, TddCell.BEACON_DB),
            cell.flag("diversity", false),
            cell.flag("tstd", false),
            cell.flag("downlink", true),
            slots,
            List.of(),
            cell.origin());
    List<Section> sections = cell.channels("channel", ChannelKeys.HEADER);
    Names names = new Names(sections);
    return bare.withChannels(
        sections.stream().map(one -> TddChannelKeys.read(one, names, bare, this)).toList());
  }

  @Override
  public void write(CellContent content, TomlText out) {
    TddCell cell = (TddCell) content;
    writeOwn(cell, out.number("cell", cell.parameter()));
    syncPower.write(cell.schPower(), out);
    BEACON_POWER.write(cell.referencePower(), out);
    out.flag("diversity", cell.beaconDiversity())
        .flag("tstd", cell.tstd())
        .flag("downlink", cell.downlink());
    cell.slots().forEach(slot -> writeSlot(slot, out));
    List<TddChannel> sent = PagingBlocks.apply(cell.channels(), rules);
    for (int i = 0; i < sent.size(); i++) {
      TddChannelKeys.write(cell.channels().get(i), sent.get(i), this, out);
    }
  }

  private static void readSlots(Section section, List<TddSlot> slots) {
    section.allow(SLOT_KEYS);
    if (section.has("ocns_codes")) {
      section.require("ocns_db", "0");
    }
    for (int number : TddCodeKeys.atLeastOne(section, "slots")) {
      slots.add(
          new TddSlot(
              number,
              section.choice("direction", ChannelKeys.DIRECTIONS),
              section.integer("midambles"),
              section.choice("allocation", ALLOCATIONS).orElse(Allocation.DEFAULT),
              section.has("ocns_db")
                  ? OptionalDouble.of(section.number("ocns_db", 0, -150, 20))
                  : OptionalDouble.empty(),
              section.integer("ocns_codes", TddSlot.ALL_CODES),
              section.origin()));
    }
  }

  private static void writeSlot(TddSlot slot, TomlText out) {
    out.table(SLOT_HEADER).integers("slots", List.of(slot.number()));
    slot.uplink().ifPresent(up -> out.text("direction", ChannelKeys.DIRECTIONS.word(up)));
    slot.midambles().ifPresent(k -> out.number("midambles", k));
    out.text("allocation", ALLOCATIONS.word(slot.allocation()));
    slot.ocnsFillDb()
        .ifPresent(db -> out.number("ocns_db", db).number("ocns_codes", slot.ocnsCodes()));
  }
}
