package utra.io.cellfile;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import utra.core.Scenario;
import utra.core.fdd.DownlinkChannel;
import utra.core.fdd.FddCellContent;
import utra.core.fdd.FddChannel;
import utra.core.plan.CellContent;
import utra.core.plan.DataSource;

/** The keys of an FDD cell. */
final class FddKeys implements ModeKeys {
  private static final PowerKeys CPICH_POWER = PowerKeys.of("cpich_power");
  private static final PowerKeys PCCPCH_POWER = PowerKeys.of("pccpch_power");
  private static final PowerKeys SCH_POWER = PowerKeys.of("sch_power");

  private static final Choices<Boolean> BCH_IS_UNKNOWN =
      Choices.of("system-information", "unknown");

  @Override
  public List<String> keys() {
    List<String> own =
        List.of("diversity", "tstd", "paging", "downlink", "ocns_db", "bch_data", "channel");
    return Stream.of(own, CPICH_POWER.keys(), PCCPCH_POWER.keys(), SCH_POWER.keys())
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public CellContent read(Section cell) {
    List<Section> sections = cell.channels("channel", ChannelKeys.HEADER);
    Names names = new Names(sections);
    List<FddChannel> channels =
        sections.stream().map(section -> FddChannelKeys.read(section, names, cell)).toList();
    return new FddCellContent(
        cell.integer("cell", 0),
        CPICH_POWER.read(cell, FddCellContent.CPICH_DB),
        PCCPCH_POWER.read(cell, FddCellContent.PCCPCH_AND_SCH_DB),
        SCH_POWER.read(cell, FddCellContent.PCCPCH_AND_SCH_DB),
        cell.flag("diversity", false),
        cell.flag("tstd", false),
        cell.flag("paging", true),
        cell.flag("downlink", channels.stream().allMatch(DownlinkChannel.class::isInstance)),
        cell.has("ocns_db")
            ? OptionalDouble.of(cell.number("ocns_db", 0, -150, 0))
            : OptionalDouble.empty(),
        channels,
        cell.choice("bch_data", BCH_IS_UNKNOWN).orElse(false)
            ? new DataSource.Unknown()
            : DataSource.SystemInformation.PENDING,
        cell.origin());
  }

  @Override
  public void takeDefaults(CellContent first, Scenario.Builder scenario) {
    scenario.cell(first.number());
  }

  @Override
  public void write(CellContent content, TomlText out) {
    FddCellContent cell = (FddCellContent) content;
    out.number("cell", cell.scramblingCode());
    CPICH_POWER.write(cell.cpichPower(), out);
    PCCPCH_POWER.write(cell.pccpchPower(), out);
    SCH_POWER.write(cell.schPower(), out);
    out.flag("diversity", cell.diversity())
        .flag("tstd", cell.tstd())
        .flag("paging", cell.paging())
        .flag("downlink", cell.downlink());
    cell.ocnsFillDb().ifPresent(db -> out.number("ocns_db", db));
    if (!cell.bchData().isKnown()) {
      out.text("bch_data", "unknown");
    }
    cell.channels().forEach(channel -> FddChannelKeys.write(channel, out));
  }
}
