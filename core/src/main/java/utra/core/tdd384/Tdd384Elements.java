package utra.core.tdd384;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import utra.core.plan.AccessKey;
import utra.core.rrc.AnnouncedAccess;
import utra.core.rrc.AnnouncedAccess.Rule;
import utra.core.rrc.PerWriter;
import utra.core.rrc.TransportElements;
import utra.core.tdd.SlotSetup;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddChannel;
import utra.core.tdd.TddChannel.Code;
import utra.core.tdd.TddElements;
import utra.core.tdd.TddRules;
import utra.core.tdd.TddSlot;

/** The 3.84 Mcps TDD branches of a cell's system information. */
final class Tdd384Elements extends TddElements {

  Tdd384Elements(TddCell cell, TddRules rules) {
    super(cell, rules);
  }

  @Override
  protected boolean isExtended() {
    return false;
  }

  @Override
  protected String extensions(List<Announced> sccpchs, AnnouncedAccess access) {
    return "";
  }

  @Override
  public Map<AccessKey, Rule> accessRules() {
    return Map.of(
        AccessKey.PCCPCH_DBM,
        PCCPCH_POWER,
        AccessKey.PRACH_CONSTANT_DB,
        Rule.range(-35, 10, CONSTANT_DB));
  }

  @Override
  protected void prachConstant(AnnouncedAccess access, PerWriter out) {
    access.write(out, AccessKey.PRACH_CONSTANT_DB);
  }

  /** The withdrawn Case 3 has the slots of Case 2. */
  @Override
  protected void syncCase(PerWriter out) {
    SchSettings sch = SchSettings.of(cell);
    boolean twoSlots = sch.schCase() != 1;
    out.flags(twoSlots).integer(sch.slot(), 0, twoSlots ? 6 : 14);
  }

  @Override
  protected void midamble(TddChannel channel, PerWriter out) {
    Code code = channel.codes().get(0);
    SlotSetup slot = slotOf(code);
    boolean type2 = channel.burstType() == 2;
    if (type2) {
      out.choice(1, 3).oneOf(slot.midambles(), 3, 6);
    } else {
      out.choice(0, 3).oneOf(slot.midambles(), 4, 8, 16);
    }
    if (slot.allocation() == TddSlot.Allocation.UE_SPECIFIC && code.midamble().isPresent()) {
      out.choice(2, 3).integer(code.midamble().getAsInt(), 1, type2 ? 6 : 16);
    } else {
      out.choice(slot.allocation() == TddSlot.Allocation.COMMON ? 1 : 0, 3);
    }
  }

  /** The first described PRACH, or else c8(1) in the last slot that has no downlink. */
  @Override
  protected void prach(PerWriter out) {
    Optional<TddChannel.Prach> described = describedPrach();
    Code code = described.map(one -> one.codes().get(0)).orElse(new Code(freeSlot(), 8, 1));
    out.flags(true, true, true, false, true).choice(1, 2).integer(code.slot(), 0, 14);
    out.oneOf(code.sf(), 8, 16).integer(1, 1, 8).integer(code.code(), 1, code.sf());
    out.flags(described.filter(one -> one.access().invertedCodeToo()).isPresent());
    TransportElements transport = new TransportElements(out, false);
    transport.rach();
    // One access service class, with every code in every frame.
    out.choice(1, 2).integer(1, 1, 8).flags(true, false).choice(0, 4);
    transport.accessClassMapping();
    out.choice(1, 2);
  }

  private int freeSlot() {
    Set<Integer> downlink = new HashSet<>(cell.sync().beaconSlots());
    channels.stream()
        .filter(one -> !one.uplink())
        .forEach(one -> one.codes().forEach(code -> downlink.add(code.slot())));
    return IntStream.range(0, Tdd384.SLOTS_PER_FRAME)
        .filter(slot -> !downlink.contains(slot))
        .max()
        .orElse((cell.pccpchSlot() + 1) % Tdd384.SLOTS_PER_FRAME);
  }
}
