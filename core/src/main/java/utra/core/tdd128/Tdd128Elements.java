package utra.core.tdd128;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import utra.core.plan.AccessKey;
import utra.core.rrc.AnnouncedAccess;
import utra.core.rrc.AnnouncedAccess.Rule;
import utra.core.rrc.PerWriter;
import utra.core.rrc.TransportElements;
import utra.core.tdd.Modulation;
import utra.core.tdd.SlotSetup;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddChannel;
import utra.core.tdd.TddChannel.Code;
import utra.core.tdd.TddElements;
import utra.core.tdd.TddRules;
import utra.core.tdd.TddSlot;

/**
 * The 1.28 Mcps branches of a cell's system information: SIB5's extensions of Release 4. What they
 * replace in SIB5's own lists has its first value there.
 */
final class Tdd128Elements extends TddElements {

  Tdd128Elements(TddCell cell, TddRules rules) {
    super(cell, rules);
  }

  @Override
  protected boolean isExtended() {
    return true;
  }

  @Override
  public Map<AccessKey, Rule> accessRules() {
    return Map.ofEntries(
        Map.entry(AccessKey.PCCPCH_DBM, PCCPCH_POWER),
        Map.entry(AccessKey.SYNC_UL_CODES, Rule.subsetOf(8)),
        Map.entry(AccessKey.SYNC_UL_WANTED_DBM, Rule.range(-120, -58, -100)),
        Map.entry(AccessKey.RAMP_STEP_DB, Rule.range(0, 3, 1)),
        Map.entry(AccessKey.RAMP_TRANSMISSIONS, new Rule(List.of(1, 2, 4, 8), List.of(4))),
        Map.entry(AccessKey.RAMP_CYCLES, Rule.range(1, 32, 8)));
  }

  /** This option's open loop has the wanted power of the SYNC-UL in its place. */
  @Override
  protected void prachConstant(AnnouncedAccess access, PerWriter out) {
    out.integer(CONSTANT_DB, -35, 10);
  }

  @Override
  protected void prach(PerWriter out) {
    // With a TFCS and the access classes; slot 0, c8(1) and the direct midamble stand in.
    out.flags(false, true, false, false, true).choice(1, 2).integer(0, 0, 14);
    out.choice(0, 2).integer(1, 1, 8).integer(1, 1, 8).flags(false);
    TransportElements transport = new TransportElements(out, false);
    transport.rachWithoutFormats();
    transport.accessClassMapping();
    out.choice(1, 2);
  }

  @Override
  protected void midamble(TddChannel channel, PerWriter out) {
    out.choice(0, 3).choice(0, 3).choice(0, 3);
  }

  @Override
  protected String extensions(List<Announced> sccpchs, AnnouncedAccess access) {
    // Release 4 and no later one: the list of PRACHs, and the part for 1.28 Mcps.
    PerWriter out = new PerWriter().flags(true, false).flags(false, false, true, true, false);
    randomAccess(access, out.integer(1, 1, 16));
    // No shared channels, but the P-CCPCH's TSTD.
    out.flags(false, false, true).flags(cell.tstd());
    return out.list(sccpchs, 16, one -> sccpch(one, out)).bits();
  }

  /** The first described PRACH, or else c8(1) in TS1. Its FPACH, on c16(16) of TS0, is not sent. */
  private void randomAccess(AnnouncedAccess access, PerWriter out) {
    Code code = describedPrach().map(prach -> prach.codes().get(0)).orElse(new Code(1, 8, 1));
    access.write(
        out.flags(true, true),
        AccessKey.SYNC_UL_CODES,
        AccessKey.SYNC_UL_WANTED_DBM,
        AccessKey.RAMP_STEP_DB,
        AccessKey.RAMP_TRANSMISSIONS,
        AccessKey.RAMP_CYCLES);
    // The codes are listed from c4(1) to c16(16).
    out.integer(1, 1, 8)
        .integer(code.slot(), 1, 6)
        .integer(1, 1, 4)
        .choice(code.sf() - 4 + code.code() - 1, 4 + 8 + 16);
    shifts(code, out);
    out.integer(0, 0, 6)
        .integer(16, 1, 16)
        .choice(0, 3)
        .integer(SubFrame.BEACON_MIDAMBLES / 2, 1, 8)
        .integer(1, 1, 4);
    new TransportElements(out, false).lowChipRateRachFormats();
    // One access service class, with every code and sub-channel.
    out.integer(1, 1, 8).flags(true, false).choice(0, 4);
  }

  private void sccpch(Announced announced, PerWriter out) {
    shifts(announced.sccpch().codes().get(0), out.flags(announced.pich().isPresent()));
    // No SS or TPC.
    out.flags(announced.sccpch().modulation() == Modulation.PSK8).choice(0, 3);
    announced
        .pich()
        .ifPresent(
            pich -> {
              pagingMarks(pich, out.flags(true));
              out.integer(pich.codes().get(0).slot(), 0, 6)
                  .list(pich.codes(), 2, code -> out.integer(code.code(), 1, 16));
              shifts(pich.codes().get(0), out);
              paging(pich, out);
            });
  }

  /** A midamble that the user stated for want of a known default is signalled as UE-specific. */
  private void shifts(Code code, PerWriter out) {
    SlotSetup slot = slotOf(code);
    OptionalInt stated = code.midamble();
    if (stated.isPresent() && stated.getAsInt() >= 1 && stated.getAsInt() <= slot.midambles()) {
      out.choice(2, 3).integer(stated.getAsInt(), 1, 16);
    } else {
      out.choice(slot.allocation() == TddSlot.Allocation.COMMON ? 1 : 0, 3);
    }
    out.integer(slot.midambles() / 2, 1, 8);
  }
}
