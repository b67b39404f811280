package utra.core.rrc;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads TDD's branch of SIB5 for its first PRACH. At 1.28 Mcps that is in an extension, so all that
 * comes before must be passed.
 */
final class TddSib5Reader {
  /** The bits of a PICH's offset, for each of its periods and lengths. */
  private static final List<Integer> PICH_OFFSET_BITS = List.of(2, 3, 3, 4, 4, 5, 5, 6, 6);

  private final PerReader in;
  private final TransportReader transport;
  private final Map<String, Integer> values;

  TddSib5Reader(PerReader in, Map<String, Integer> values) {
    this.in = in;
    this.values = values;
    transport = new TransportReader(in);
  }

  /** From after the choice of TDD. The arguments are the block's marks of what is present. */
  void read(boolean hasPccpchInfo, boolean hasCellBroadcast, boolean hasExtensions) {
    PerReader.refuseIf(in.field(2) != 0, "a PUSCH or PDSCH");
    Map<String, Integer> prach = new LinkedHashMap<>();
    prach.put("prach_constant_db", openLoop());
    if (hasPccpchInfo) {
      pccpchInfo();
    }
    in.list(16, () -> prach(prach));
    if (hasExtensions) {
      in.list(16, this::sccpch);
      in.skipIf(hasCellBroadcast, 8 + 8);
    }
    if (hasExtensions && hasLowChipRatePrach()) {
      // SIB5's own list then holds stand-ins.
      syncUl();
    } else {
      values.putAll(prach);
    }
  }

  /** Gives the PRACH's constant. */
  private int openLoop() {
    boolean[] has = in.flags(2);
    values.put("pccpch_dbm", in.integer(6, 43));
    in.skipIf(has[0], 4);
    int constantDb = in.integer(-35, 10);
    in.skip(has[1] ? 6 + 6 : 6);
    return constantDb;
  }

  private void pccpchInfo() {
    requireTdd();
    boolean[] has = in.flags(2);
    if (has[0]) {
      values.put("sch_slot", in.flag() ? in.integer(0, 6) : in.integer(0, 14));
    }
    in.skip(has[1] ? 7 + 1 : 1);
  }

  private void prach(Map<String, Integer> first) {
    boolean[] has = in.flags(5);
    requireTdd();
    first.putIfAbsent("prach_slot", in.integer(0, 14));
    int sf = in.flag() ? 16 : 8;
    first.putIfAbsent("prach_sf", sf);
    int mask = 0;
    for (int left = in.integer(1, 8); left > 0; left--) {
      mask |= 1 << in.choice(sf);
    }
    first.putIfAbsent("prach_code_mask", mask);
    first.putIfAbsent("prach_inverted_midamble", in.choice(2));
    transport.rach(has[0], has[1]);
    if (has[2]) {
      requireTdd();
      in.list(8, this::accessServiceClass);
    }
    transport.accessClasses(has[3], has[4]);
    requireTdd();
  }

  /** Its codes, and its share of 1, 2, 4 or 8 sub-channels. */
  private void accessServiceClass() {
    if (in.flag()) {
      in.skipIf(in.flag(), 8);
      int size = in.choice(4);
      in.skipIf(size > 0 && in.flag(), List.of(0, 1, 4, 8).get(size));
    }
  }

  private void sccpch() {
    boolean[] has = in.flags(3);
    requireTdd();
    boolean[] optional = in.flags(2);
    // Interleaving, the TFCI's coding and the puncturing limit.
    in.skip(optional[0] ? 1 + 2 + 4 : 1 + 4);
    if (optional[1]) {
      int period = 1 << in.choice(7);
      in.skipIf(period > 1, PerWriter.width(1, period - 1) + PerWriter.width(0, period - 1));
    }
    in.skip(4 + 1);
    midamble();
    in.list(16, () -> in.skip(4));
    transport.fachAndPch(has[0], has[1]);
    if (has[2]) {
      pich();
    }
  }

  private void pich() {
    requireTdd();
    boolean[] has = in.flags(6);
    in.skipIf(has[0], 4);
    in.skipIf(has[1], 4);
    midamble();
    if (has[2]) {
      in.skip(PICH_OFFSET_BITS.get(in.choice(PICH_OFFSET_BITS.size())));
    }
    in.skipIf(has[3], 2);
    in.skipIf(has[4], 2);
    in.skipIf(has[5], 3);
  }

  /** The number of midambles, and a shift where the last allocation, a UE's own, is chosen. */
  private void midamble() {
    int burstType = 1 + in.choice(3);
    in.skip(burstType == 2 ? 1 : 2);
    int allocations = burstType == 3 ? 2 : 3;
    in.skipIf(in.choice(allocations) == allocations - 1, burstType == 2 ? 3 : 4);
  }

  /** Release 4's first two elements are for 3.84 Mcps alone. */
  private boolean hasLowChipRatePrach() {
    if (!in.flags(2)[0]) {
      return false;
    }
    boolean[] has = in.flags(5);
    return !has[0] && !has[1] && has[2];
  }

  private void syncUl() {
    // The length of the list, and the first PRACH's marks.
    in.skip(4 + 2);
    values.put("sync_ul_code_mask", in.field(8));
    values.put("sync_ul_wanted_dbm", in.integer(-120, -58));
    values.put("ramp_step_db", in.integer(0, 3));
    values.put("ramp_transmissions", 1 << in.choice(4));
    values.put("ramp_cycles", in.integer(1, 32));
  }

  private void requireTdd() {
    PerReader.refuseIf(!in.flag(), "an FDD element in a TDD cell");
  }
}
