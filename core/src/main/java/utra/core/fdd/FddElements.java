package utra.core.fdd;

import static utra.core.fdd.FddRules.ofType;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import utra.core.Mode;
import utra.core.air.Bands;
import utra.core.coding.Bch;
import utra.core.fdd.FddChannel.Basics;
import utra.core.fdd.FddSlotFormat.Use;
import utra.core.fdd.PayloadChannel.Slots;
import utra.core.plan.AccessKey;
import utra.core.plan.TransportChannel;
import utra.core.rrc.AnnouncedAccess;
import utra.core.rrc.AnnouncedAccess.Rule;
import utra.core.rrc.PerWriter;
import utra.core.rrc.RadioElements;
import utra.core.rrc.TransportElements;

/** The FDD branches of a cell's system information. */
public final class FddElements implements RadioElements {
  /**
   * The CPICH's power is nominal, since a test cell does not know its level. No UE is answered, so
   * it is told to give up soon: after two ramps of eight preambles.
   */
  private static final Map<AccessKey, Rule> ACCESS =
      Map.ofEntries(
          Map.entry(AccessKey.PRACH_SIGNATURES, Rule.subsetOf(Preambles.SIGNATURES)),
          Map.entry(AccessKey.PRACH_SUB_CHANNELS, Rule.subsetOf(AccessSlots.SUB_CHANNELS)),
          Map.entry(AccessKey.PRACH_SCRAMBLING_WORD, Rule.range(0, 15, 0)),
          Map.entry(AccessKey.AICH_TIMING, Rule.range(0, 1, 0)),
          Map.entry(AccessKey.RAMP_STEP_DB, Rule.range(1, 8, 1)),
          Map.entry(AccessKey.RAMP_TRANSMISSIONS, Rule.range(1, 64, 8)),
          Map.entry(AccessKey.RAMP_CYCLES, Rule.range(1, 32, 2)),
          Map.entry(AccessKey.BACKOFF_MIN_FRAMES, Rule.range(0, 50, 3)),
          Map.entry(AccessKey.BACKOFF_MAX_FRAMES, Rule.range(0, 50, 10)),
          Map.entry(AccessKey.PRACH_CONSTANT_DB, Rule.range(-35, -10, -30)),
          Map.entry(AccessKey.CPICH_DBM, Rule.range(-10, 50, 30)),
          Map.entry(AccessKey.UPLINK_INTERFERENCE_DBM, Rule.range(-110, -70, -100)));

  /** Against the P-CPICH, for an AICH that is not sent. */
  private static final int NOMINAL_AICH_DB = -5;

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

  public FddElements(FddCellContent cell) {
    this.cell = cell;
    channels = CommonChannels.with(cell, Bch.transportChannel());
    FddRules.check(cell, channels);
    pich =
        ofType(FddPich.class, channels)
            .findFirst()
            .orElse(
                FddPich.of(
                    NOMINAL,
                    CommonChannels.codeBesideHsdpa(CommonChannels.PICH_CODE, channels),
                    false));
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
  public Map<AccessKey, Rule> accessRules() {
    return ACCESS;
  }

  @Override
  public String sib5(AnnouncedAccess access) {
    Optional<FddAich> aich = ofType(FddAich.class, channels).findFirst();
    // With the P-CCPCH's info; no cell broadcast, extension or SIB6.
    PerWriter out = new PerWriter().flags(true, false, false, false);
    out.integer(offsetDb(pich, -10), -10, 5).choice(0, 2);
    out.integer(aich.map(one -> offsetDb(one, -22)).orElse(NOMINAL_AICH_DB), -22, 5);
    out.choice(0, 2).flags(CommonChannels.hasDiversity(cell));
    prach(access, out.integer(1, 1, 16));
    out.integer(aich.map(FddAich::code).orElseGet(this::freeCode), 0, 255)
        .flags(aich.map(FddAich::sttd).orElse(cell.diversity()));
    access.write(out, AccessKey.AICH_TIMING);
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

  /** Against the P-CPICH, as near as it can be signalled. */
  private int offsetDb(FddChannel channel, int leastDb) {
    double db = channel.power().db() - cell.cpichPower().db();
    return (int) Math.round(Math.max(leastDb, Math.min(5, db)));
  }

  /** All of it up to the AICH's info. */
  private static void prach(AnnouncedAccess access, PerWriter out) {
    out.flags(true, true, true, false, true).choice(0, 2);
    access.write(out, AccessKey.PRACH_SIGNATURES);
    // SF 32 and up, and no puncturing.
    access.write(out.choice(0, 4), AccessKey.PRACH_SCRAMBLING_WORD);
    TransportElements transport = new TransportElements(out, true);
    transport.puncturingLimit(1);
    access.write(out, AccessKey.PRACH_SUB_CHANNELS);
    transport.rach();
    // One access service class, which has all those signatures and sub-channels.
    out.choice(0, 2)
        .integer(1, 1, 8)
        .flags(true)
        .integer(0, 0, 15)
        .integer(access.count(AccessKey.PRACH_SIGNATURES) - 1, 0, 15)
        .field(0xF, 4);
    transport.accessClassMapping();
    access.write(
        out.choice(0, 2).flags(true, true, true, true, true),
        AccessKey.CPICH_DBM,
        AccessKey.PRACH_CONSTANT_DB,
        AccessKey.RAMP_STEP_DB,
        AccessKey.RAMP_TRANSMISSIONS,
        AccessKey.RAMP_CYCLES,
        AccessKey.BACKOFF_MIN_FRAMES,
        AccessKey.BACKOFF_MAX_FRAMES);
  }

  private int freeCode() {
    return IntStream.range(FddAich.USUAL_CODE, 256)
        .filter(code -> FddRules.isFree(256, code, channels))
        .findFirst()
        .orElse(FddAich.USUAL_CODE);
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
