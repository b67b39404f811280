package utra.io.cellfile;

import java.util.List;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddChannel.Basics;
import utra.core.fdd.FddChannel.Kind;
import utra.core.fdd.HsPdsch;
import utra.core.hsdpa.HsDsch;
import utra.core.hsdpa.Subframe;

/** The keys of a set of HS-PDSCHs. */
final class FddHsPdschKeys implements FddKindKeys {
  private static final String FILL = "fill";

  @Override
  public Kind kind() {
    return Kind.HS_PDSCH;
  }

  @Override
  public List<String> keys() {
    return List.of(
        FddCommonKeys.CODES,
        FddCommonKeys.STTD,
        FddCommonKeys.DPCH,
        FILL,
        FddHsDschKeys.KEY,
        FddHsDschKeys.MODULATION,
        DataKey.KEY,
        FddPayloadKeys.TRANSPORT);
  }

  @Override
  public FddChannel read(FddCommonKeys table) {
    Section section = table.section();
    if (section.has(FddPayloadKeys.TRANSPORT) || section.has(CombinationsKey.KEY)) {
      throw table
          .basics()
          .refusal(
              "is an HS-PDSCH, whose only transport channels are its UEs' HS-DSCHs",
              "TS 25.211 6.1",
              "describe each in a " + FddHsDschKeys.HEADER);
    }
    section.require(FddCommonKeys.CODES, "\"1-5\"");
    Basics basics =
        section.has("offset_chips")
            ? table.basics()
            : table.basics().withOffsetChips(Subframe.HS_PDSCH_DELAY_CHIPS);
    List<Integer> codes = table.codes();
    List<HsDsch> ues = FddHsDschKeys.readAll(section, codes);
    section.refuseUnless(
        ues.isEmpty(),
        List.of(FddHsDschKeys.MODULATION, DataKey.KEY),
        "a " + FddHsDschKeys.HEADER + ", or an HS-PDSCH with none");
    section.refuseUnless(
        !ues.isEmpty(), List.of(FILL), "an HS-PDSCH with a " + FddHsDschKeys.HEADER);
    HsPdsch.Contents contents =
        ues.isEmpty()
            ? new HsPdsch.Unscheduled(
                FddHsDschKeys.modulation(section), FddPayloadKeys.uncoded(section))
            : new HsPdsch.Scheduled(ues, section.flag(FILL, false));
    return new HsPdsch(basics, codes, table.sttd(), table.dpch(), contents);
  }

  @Override
  public void write(FddChannel channel, TomlText out) {
    HsPdsch shared = (HsPdsch) channel;
    FddCommonKeys.writeDownlink(shared, out);
    if (shared.ues().isEmpty()) {
      out.text(FddHsDschKeys.MODULATION, shared.contents().modulation().id());
      FddPayloadKeys.write(shared, out);
    } else {
      out.flag(FILL, shared.isFilled());
      shared.ues().forEach(ue -> FddHsDschKeys.write(ue, out));
    }
  }
}
