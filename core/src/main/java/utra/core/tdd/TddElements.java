package utra.core.tdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import utra.core.plan.AccessKey;
import utra.core.plan.FramePattern;
import utra.core.plan.TransportChannel;
import utra.core.rrc.AnnouncedAccess;
import utra.core.rrc.AnnouncedAccess.Rule;
import utra.core.rrc.PerWriter;
import utra.core.rrc.RadioElements;
import utra.core.rrc.TransportElements;
import utra.core.tdd.TddChannel.Code;
import utra.core.tdd.TddChannel.Payload;
import utra.core.tdd.TddChannel.Pich;
import utra.core.tdd.TddChannel.Prach;
import utra.core.tdd.TddChannel.Resources;
import utra.core.tdd.TddChannel.Sccpch;
import utra.dsp.Decibels;

/**
 * The TDD branches of a cell's system information, as far as both options share them. They are
 * written for 3.84 Mcps, and the other option extends them.
 */
public abstract class TddElements implements RadioElements {
  /** Nominal, since a test cell does not know its level. */
  protected static final Rule PCCPCH_POWER = Rule.range(6, 43, 30);

  /** The open loop's constant, for the DPCH and usually for the PRACH. */
  protected static final int CONSTANT_DB = -10;

  /** The periods and lengths that a PICH may have, in the order of their numbers. */
  private static final List<List<Integer>> PICH_BLOCKS =
      List.of(
          List.of(4, 2),
          List.of(8, 2),
          List.of(8, 4),
          List.of(16, 2),
          List.of(16, 4),
          List.of(32, 2),
          List.of(32, 4),
          List.of(64, 2),
          List.of(64, 4));

  protected final TddCell cell;
  protected final List<TddChannel> channels;
  private final TddRules rules;

  /** An S-CCPCH that SIB5 names, and the PICH that goes with it. */
  protected record Announced(Sccpch sccpch, Optional<Pich> pich) {}

  protected TddElements(TddCell cell, TddRules rules) {
    this.cell = cell;
    this.rules = rules;
    channels = CellRules.checkedChannels(cell, rules);
  }

  /** SIB5's extensions; empty for none. */
  protected abstract String extensions(List<Announced> sccpchs, AnnouncedAccess access);

  /** The PRACH's constant in SIB5's own open loop. */
  protected abstract void prachConstant(AnnouncedAccess access, PerWriter out);

  /** The one PRACH's entry in SIB5's own list. */
  protected abstract void prach(PerWriter out);

  /** Where the SCH lies, in an option that has one. */
  protected void syncCase(PerWriter out) {}

  /** The midambles and burst type in SIB5's own lists. */
  protected abstract void midamble(TddChannel channel, PerWriter out);

  /** Whether the extensions describe the channels, and so take the place of some elements. */
  protected abstract boolean isExtended();

  @Override
  public boolean isFdd() {
    return false;
  }

  @Override
  public int cell() {
    return cell.parameter();
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    announced(one -> warnings.add(TransportElements.leftOut(one.sccpch().name())));
    return cell.downlink() ? warnings : List.of();
  }

  @Override
  public String sib5(AnnouncedAccess access) {
    // With the P-CCPCH's info; no cell broadcast or SIB6.
    PerWriter out =
        new PerWriter().flags(true, false, isExtended(), false).integer(pichOffsetDb(), -10, 5);
    // No shared channels, and then the open loop.
    access.write(out.choice(1, 2).flags(false, false).flags(false, false), AccessKey.PCCPCH_DBM);
    prachConstant(access, out);
    out.integer(CONSTANT_DB, -35, 10);
    pccpchInfo(out);
    prach(out.integer(1, 1, 16));
    List<Announced> sccpchs = announced(leftOut -> {});
    return out.list(sccpchs, 16, one -> out.append(sccpch(one)))
        .append(extensions(sccpchs, access))
        .bits();
  }

  @Override
  public void writeAsNeighbour(PerWriter out) {
    pccpchInfo(out.flags(false, false));
    // A UE need not read the SFN.
    out.flags(false);
  }

  @Override
  public void writeNeighbour(int parameter, PerWriter out) {
    out.flags(false, false)
        .choice(1, 2)
        .flags(false, true)
        .integer(parameter, 0, 127)
        .flags(false, false);
  }

  private void pccpchInfo(PerWriter out) {
    syncCase(out.choice(1, 2).flags(!isExtended(), true));
    out.integer(cell.parameter(), 0, 127).flags(cell.beaconDiversity());
  }

  /** A PICH has as many codes as the beacon. */
  private int pichOffsetDb() {
    double codesDb = Decibels.ofPower(rules.beacon().codes());
    double db =
        described(Pich.class)
            .findFirst()
            .flatMap(TddChannel::power)
            .map(power -> power.db() + codesDb - cell.referencePower().db())
            .orElse(0.0);
    return (int) Math.round(Math.max(-10, Math.min(5, db)));
  }

  /** The first that is described. */
  protected Optional<Prach> describedPrach() {
    return described(Prach.class).findFirst();
  }

  private <T> Stream<T> described(Class<T> kind) {
    return channels.stream().filter(kind::isInstance).map(kind::cast);
  }

  protected SlotSetup slotOf(Code code) {
    return SlotSetup.of(code.slot(), cell, channels, rules);
  }

  /** The S-CCPCHs that SIB5 can describe. */
  private List<Announced> announced(Consumer<Announced> unfit) {
    List<Announced> common =
        described(Sccpch.class)
            .filter(one -> !one.transport().isEmpty())
            .map(one -> new Announced(one, pichOf(one)))
            .toList();
    List<Announced> sent = new ArrayList<>(common);
    AnnouncedAccess usual = AnnouncedAccess.usual(this);
    TransportElements.entries(
        common, one -> sccpch(one) + extensions(List.of(one), usual), unfit.andThen(sent::remove));
    return sent.isEmpty() ? List.of(nominalSccpch()) : sent;
  }

  /** The PICH that names the channel; for a PCH that none names, one that names nobody's. */
  private Optional<Pich> pichOf(TddChannel sccpch) {
    return Stream.of(sccpch.name(), "")
        .flatMap(
            name -> described(Pich.class).filter(one -> one.paging().pch().equalsIgnoreCase(name)))
        .filter(pich -> sccpch.carries(TransportChannel.Kind.PCH))
        .findFirst();
  }

  /** SIB5 must name an S-CCPCH. This one and its PICH are not sent. */
  private Announced nominalSccpch() {
    int slot = cell.pccpchSlot();
    int first = 2 * rules.beacon().codes() + 1;
    List<Code> codes =
        IntStream.range(first, first + 2 + rules.beacon().codes())
            .mapToObj(k -> new Code(slot, 16, k))
            .toList();
    Resources pich =
        Resources.of("pich", codes.subList(2, codes.size())).withFrames(new FramePattern(64, 0, 2));
    return new Announced(
        new Sccpch(
            Resources.of("s-ccpch", codes.subList(0, 2)),
            Payload.Coded.of(TransportElements.NOMINAL_PCH_AND_FACH),
            Modulation.QPSK,
            8),
        Optional.of(new Pich(pich, new TddChannel.Paging(2, List.of(), "", 4, 1))));
  }

  private String sccpch(Announced announced) {
    Sccpch channel = announced.sccpch();
    Payload.Coded coded = (Payload.Coded) channel.payload();
    Optional<Pich> pich = announced.pich();
    int slot = channel.codes().get(0).slot();
    boolean tfci = channel.tfciBits() > 0;
    // A PCH by itself has its frames from the PICH.
    FramePattern frames =
        pich.isPresent() && !channel.carries(TransportChannel.Kind.FACH)
            ? FramePattern.ALWAYS
            : channel.frames();
    boolean repeats = frames.length() < frames.period();
    PerWriter out =
        new PerWriter().flags(true, true, pich.isPresent() && !isExtended()).choice(1, 2);
    TransportElements transport = new TransportElements(out, false);
    out.flags(tfci, repeats).flags(coded.interleaveBySlot());
    if (tfci) {
      out.oneOf(channel.tfciBits() / channel.modulation().bitsPerSymbol(), 2, 4, 8, 16);
    }
    transport.puncturingLimit(coded.puncturingLimit());
    if (repeats) {
      out.oneOf(frames.period(), 1, 2, 4, 8, 16, 32, 64)
          .integer(frames.length(), 1, frames.period() - 1)
          .choice(frames.offset(), frames.period());
    }
    midamble(channel, out.integer(slot, 0, 14).flags(tfci));
    out.list(
        channel.codes(),
        16,
        code -> {
          // Slot and SF can have one value only, so they take no bits.
          out.oneOf(code.slot(), slot).oneOf(code.sf(), 16).integer(code.code(), 1, 16);
        });
    transport.fachAndPch(channel.transport());
    pich.filter(one -> !isExtended()).ifPresent(one -> pich(one, out));
    return out.bits();
  }

  private void pich(Pich pich, PerWriter out) {
    Code code = pich.codes().get(0);
    pagingMarks(pich, out.choice(1, 2).flags(true, true));
    midamble(pich, out.integer(code.code(), 1, 16).integer(code.slot(), 0, 14));
    paging(pich, out);
  }

  /** Which of the elements of {@link #paging} are present. */
  protected static void pagingMarks(Pich pich, PerWriter out) {
    TddChannel.Paging paging = pich.paging();
    out.flags(
        true, paging.indicatorSymbols() != 2, paging.gapFrames() != 4, paging.subChannels() != 2);
  }

  /** The paging block. */
  protected static void paging(Pich pich, PerWriter out) {
    FramePattern frames = pich.frames();
    TddChannel.Paging paging = pich.paging();
    out.choice(PICH_BLOCKS.indexOf(List.of(frames.period(), frames.length())), PICH_BLOCKS.size())
        .choice(frames.offset(), frames.period());
    if (paging.indicatorSymbols() != 2) {
      out.oneOf(paging.indicatorSymbols(), 2, 4, 8);
    }
    if (paging.gapFrames() != 4) {
      out.oneOf(paging.gapFrames(), 2, 4, 8);
    }
    if (paging.subChannels() != 2) {
      out.integer(paging.subChannels(), 1, 8);
    }
  }
}
