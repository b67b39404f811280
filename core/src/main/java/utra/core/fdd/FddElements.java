package utra.core.fdd;

import static utra.core.fdd.FddRules.ofType;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import utra.core.Mode;
import utra.core.air.Bands;
import utra.core.coding.Bch;
import utra.core.fdd.FddChannel.Basics;
import utra.core.fdd.FddSlotFormat.Use;
import utra.core.fdd.PayloadChannel.Slots;
import utra.core.plan.TransportChannel;
import utra.core.rrc.PerWriter;
import utra.core.rrc.RadioElements;
import utra.core.rrc.TransportElements;

/** The FDD branches of a cell's system information. */
final class FddElements implements RadioElements {
  /** Nominal, since a test cell does not know its level. */
  private static final int CPICH_DBM = 30;

  /** SIB5 must name a PICH and an S-CCPCH, even where none is sent. */
  private static final Basics NOMINAL = Basics.of("nominal", FddCellContent.PICH_AND_SCCPCH_DB);

  private static final FddSccpch NOMINAL_SCCPCH =
      new FddSccpch(NOMINAL, Slots.of(2), CommonChannels.SCCPCH_CODE, false, FddPayload.ZEROS);

  /** Unconfirmed. */
  private static final List<String> SIB5BIS_BANDS = List.of("4", "9", "10");

  private final FddCellContent cell;
  private final List<FddChannel> channels;
  private final FddPich pich;
  private final List<String> sccpchs;
  private final List<String> warnings = new ArrayList<>();

  FddElements(FddCellContent cell) {
    this.cell = cell;
    channels = CommonChannels.with(cell, Bch.transportChannel());
    FddRules.check(cell, channels);
    pich =
        ofType(FddPich.class, channels)
            .findFirst()
            .orElse(FddPich.of(NOMINAL, CommonChannels.PICH_CODE, false));
    List<FddSccpch> coded =
        ofType(FddSccpch.class, channels).filter(one -> !one.transport().isEmpty()).toList();
    List<String> sent =
        TransportElements.entries(
            coded,
            one -> sccpch(one, one.transport()),
            one -> warnings.add(TransportElements.leftOut(one.name())));
    sccpchs =
        sent.isEmpty()
            ? List.of(
                sccpch(
                    ofType(FddSccpch.class, channels).findFirst().orElse(NOMINAL_SCCPCH),
                    TransportElements.NOMINAL_PCH_AND_FACH))
            : sent;
  }

  @Override
  public boolean isFdd() {
    return true;
  }

  @Override
  public boolean isInSib5bisBand(int uarfcn) {
    return SIB5BIS_BANDS.stream()
        .flatMap(band -> Bands.inBand(Optional.of(Mode.FDD), band).stream())
        .anyMatch(channel -> channel.uarfcn() == uarfcn);
  }

  @Override
  public int cell() {
    return cell.scramblingCode();
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String sib5() {
    int pichOffsetDb =
        (int) Math.round(Math.max(-10, Math.min(5, pich.power().db() - cell.cpichPower().db())));
    // With the P-CCPCH's info; no cell broadcast, extension or SIB6. An AICH would be at -5 dB.
    PerWriter out = new PerWriter().flags(true, false, false, false).integer(pichOffsetDb, -10, 5);
    out.choice(0, 2).integer(-5, -22, 5).choice(0, 2).flags(CommonChannels.hasDiversity(cell));
    prach(out.integer(1, 1, 16));
    return out.list(sccpchs, 16, out::append).bits();
  }

  @Override
  public void writeAsNeighbour(PerWriter out) {
    neighbour(cell(), CommonChannels.hasDiversity(cell), out);
  }

  @Override
  public void writeNeighbour(int scramblingCode, PerWriter out) {
    neighbour(scramblingCode, false, out);
  }

  /** Its power is left out, and a UE need not read its SFN. */
  private static void neighbour(int scramblingCode, boolean diversity, PerWriter out) {
    out.flags(true, false).integer(scramblingCode, 0, 511).flags(false, diversity);
  }

  /** Nobody listens to it, so a UE is told to give up soon. */
  private void prach(PerWriter out) {
    // Every signature and sub-channel, SF 32 and up, scrambling code 0, and no puncturing.
    out.flags(true, true, true, false, true)
        .choice(0, 2)
        .field(0xFFFF, 16)
        .choice(0, 4)
        .integer(0, 0, 15);
    TransportElements transport = new TransportElements(out, true);
    transport.puncturingLimit(1);
    out.field(0xFFF, 12);
    transport.rach();
    // One access service class, which has them all.
    out.choice(0, 2)
        .integer(1, 1, 8)
        .flags(true)
        .integer(0, 0, 15)
        .integer(15, 0, 15)
        .field(0xF, 4);
    transport.accessClassMapping();
    out.choice(0, 2)
        .flags(true, true, true, true, true)
        .integer(CPICH_DBM, -10, 50)
        .integer(-30, -35, -10);
    // Two ramps of eight preambles, in steps of 1 dB, with a pause of 30 to 100 ms.
    out.integer(1, 1, 8).integer(8, 1, 64).integer(2, 1, 32).integer(3, 0, 50).integer(10, 0, 50);
    int aich =
        IntStream.range(2, 256)
            .filter(code -> FddRules.isFree(256, code, channels))
            .findFirst()
            .orElse(2);
    out.integer(aich, 0, 255).flags(cell.diversity()).choice(0, 2);
  }

  private String sccpch(FddSccpch channel, List<TransportChannel> transport) {
    FddSlotFormat format = channel.format();
    boolean pages = transport.stream().anyMatch(one -> one.kind() == TransportChannel.Kind.PCH);
    boolean secondary = channel.scramblingCode() != 0;
    PerWriter out = new PerWriter().flags(true, true, pages).choice(0, 2);
    out.flags(false, secondary, channel.offsetChips() != 0).choice(0, 2);
    if (secondary) {
      out.integer(channel.scramblingCode(), 1, 15);
    }
    out.flags(channel.sttd())
        .oneOf(format.sf(), 4, 8, 16, 32, 64, 128, 256)
        .choice(channel.code(), format.sf());
    out.flags(
        format.bits(Use.PILOT) > 0,
        channel.hasTfci(),
        channel.payload() instanceof FddPayload.Coded coded && coded.flexiblePositions());
    if (channel.offsetChips() != 0) {
      out.integer(channel.offsetChips() / FddChannelRules.OFFSET_STEP_CHIPS, 0, 149);
    }
    new TransportElements(out, true).fachAndPch(transport);
    if (pages) {
      FddPich own =
          ofType(FddPich.class, channels)
              .filter(
                  one -> one.offsetChips() == CommonChannels.pichOffsetChips(channel.offsetChips()))
              .findFirst()
              .orElse(pich);
      out.choice(0, 2)
          .integer(own.code(), 0, 255)
          .oneOf(own.indicators(), 18, 36, 72, 144)
          .flags(own.sttd());
    }
    return out.bits();
  }
}
