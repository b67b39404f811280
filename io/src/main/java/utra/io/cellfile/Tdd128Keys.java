package utra.io.cellfile;

import static utra.core.tdd128.Tdd128.PILOT_DB;

import java.util.List;
import java.util.stream.Stream;
import utra.core.Scenario;
import utra.core.plan.CellContent;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddChannel;
import utra.core.tdd128.SubFrameSettings;
import utra.core.tdd128.SubFrameSettings.UpPch;
import utra.core.tdd128.Tdd128;

/** The keys that only a cell of 1.28 Mcps TDD has. */
final class Tdd128Keys extends TddKeys {
  static final List<String> CHANNEL_KEYS = List.of("modulation", "ss", "repeat_commands");

  private static final String UPPCH_HEADER = "[[cell.uppch]]";

  private static final List<String> UPPCH_KEYS =
      Stream.of(
              List.of("name", "code", "sub_frames"), ChannelKeys.FRAME_KEYS, PowerKeys.POWER.keys())
          .flatMap(List::stream)
          .toList();

  Tdd128Keys() {
    super(
        Tdd128.RULES,
        List.of("cycle", "switching_point", "uppch"),
        PowerKeys.of("dwpch_power"),
        PILOT_DB);
  }

  @Override
  public void write(CellContent content, TomlText out) {
    super.write(content, out);
    for (UpPch upPch : SubFrameSettings.of((TddCell) content).upPchs()) {
      out.table(UPPCH_HEADER)
          .text("name", upPch.name())
          .number("code", upPch.code())
          .integers("sub_frames", upPch.subFrames().stream().map(n -> n + 1).toList());
      PowerKeys.POWER.write(upPch.power(), out);
      ChannelKeys.writeFrames(upPch.frames(), out);
    }
  }

  @Override
  TddCell.Sync readSync(Section cell) {
    List<Section> sections = cell.channels("uppch", UPPCH_HEADER);
    Names names = new Names(sections);
    return new SubFrameSettings(
        cell.flag("cycle", false),
        cell.integer("switching_point"),
        sections.stream().map(section -> upPch(section, names)).toList());
  }

  @Override
  public void takeDefaults(CellContent first, Scenario.Builder scenario) {
    scenario.cell(first.number()).cycle(first.cycling());
  }

  @Override
  void refuseOtherOptionsKeys(Section channel) {
    channel.refuseUnless(false, Tdd384Keys.CHANNEL_KEYS, "a file of mode \"tdd384\"");
  }

  @Override
  void writeOwn(TddChannel channel, TomlText out) {
    out.text("modulation", channel.modulation().id());
    if (!channel.commands().ss().isEmpty()) {
      out.text("ss", channel.commands().ss().toString());
    }
    if (channel.commands().repeated()) {
      out.flag("repeat_commands", true);
    }
  }

  @Override
  void writeOwn(TddCell cell, TomlText out) {
    SubFrameSettings settings = SubFrameSettings.of(cell);
    out.flag("cycle", settings.cycling());
    settings.uplinkSlots().ifPresent(last -> out.number("switching_point", last));
  }

  private static UpPch upPch(Section section, Names names) {
    section.allow(UPPCH_KEYS);
    List<Integer> subFrames =
        section.has("sub_frames") ? TddCodeKeys.atLeastOne(section, "sub_frames") : List.of(1, 2);
    return new UpPch(
        names.take(section, "uppch"),
        section.integer("code", 0),
        PowerKeys.POWER.read(section, PILOT_DB),
        ChannelKeys.frames(section),
        subFrames.stream().map(n -> n - 1).toList(),
        section.origin());
  }
}
