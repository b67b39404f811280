package utra.io.cellfile;

import static utra.io.cellfile.FddCommonKeys.TPC;

import java.util.List;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddChannel.Kind;
import utra.core.fdd.FddUplinkDpch;
import utra.core.fdd.FddUplinkDpch.Dpdchs;
import utra.core.plan.TransportChannel;

/** The keys of a UE's DPCCH and DPDCHs. */
final class FddUplinkDpchKeys implements FddKindKeys {
  @Override
  public Kind kind() {
    return Kind.DPCH;
  }

  @Override
  public boolean isUplink() {
    return true;
  }

  @Override
  public List<String> keys() {
    return FddPayloadKeys.withSlots(
        "dpdchs", "sf", "variable_sf", "puncturing_limit", "short_code", TPC);
  }

  @Override
  public FddChannel read(FddCommonKeys table) {
    Section section = table.section();
    return new FddUplinkDpch(
        table.basics(),
        FddPayloadKeys.slots(table),
        dpdchs(section),
        section.flag("short_code", false),
        table.tpc(),
        FddPayloadKeys.read(section, TransportChannel.Kind.DCH));
  }

  @Override
  public void write(FddChannel channel, TomlText out) {
    FddUplinkDpch dpch = (FddUplinkDpch) channel;
    out.text("direction", ChannelKeys.DIRECTIONS.word(true))
        .number("dpdchs", dpch.dpdchs().count())
        .number("sf", dpch.dpdchs().sf())
        .flag("variable_sf", dpch.dpdchs().variableSf())
        .number("puncturing_limit", dpch.dpdchs().puncturingLimit())
        .flag("short_code", dpch.shortCode());
    FddCommonKeys.writeTpc(dpch, out);
    FddPayloadKeys.writeWithSlots(dpch, out);
  }

  private static Dpdchs dpdchs(Section section) {
    Dpdchs usual = Dpdchs.of(section.integer("dpdchs", 1));
    return new Dpdchs(
        usual.count(),
        section.integer("sf", usual.sf()),
        section.flag("variable_sf", usual.variableSf()),
        section.number(
            "puncturing_limit", usual.puncturingLimit(), Dpdchs.LEAST_PUNCTURING_LIMIT, 1));
  }
}
