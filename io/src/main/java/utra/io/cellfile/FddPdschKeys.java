package utra.io.cellfile;

import static utra.io.cellfile.FddCommonKeys.CODES;
import static utra.io.cellfile.FddCommonKeys.DPCH;
import static utra.io.cellfile.FddCommonKeys.STTD;

import java.util.List;
import java.util.stream.Stream;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddChannel.Kind;
import utra.core.fdd.FddPdsch;
import utra.core.fdd.FddPdsch.Allocation;
import utra.core.plan.TransportChannel;

/** The keys of FDD's PDSCH. */
final class FddPdschKeys implements FddKindKeys {
  private static final String SF = "sf";

  @Override
  public Kind kind() {
    return Kind.PDSCH;
  }

  @Override
  public List<String> keys() {
    return Stream.of(
            List.of(SF, CODES, STTD, DPCH, FddPayloadKeys.POSITIONS_KEY),
            ChannelKeys.FRAME_KEYS,
            FddPayloadKeys.KEYS)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public FddChannel read(FddCommonKeys table) {
    Section section = table.section();
    section.require(SF, "16");
    return new FddPdsch(
        table.basics(),
        new Allocation(section.integer(SF, 0), table.codes(), ChannelKeys.frames(section)),
        table.sttd(),
        table.dpch(),
        FddPayloadKeys.read(section, TransportChannel.Kind.DSCH));
  }

  @Override
  public void write(FddChannel channel, TomlText out) {
    FddPdsch pdsch = (FddPdsch) channel;
    out.number(SF, pdsch.allocation().sf());
    FddCommonKeys.writeDownlink(pdsch, out);
    ChannelKeys.writeFrames(pdsch.frames(), out);
    FddPayloadKeys.write(pdsch, out);
  }
}
