package utra.core.rrc;

import java.util.HashMap;
import java.util.Map;

/** Reads from SIB5 the PICH's power and the first PRACH, and in FDD where the cell pages. */
final class Sib5Reader {
  private final PerReader in;
  private final TransportReader transport;
  private final Map<String, Integer> values;

  Sib5Reader(PerReader in, Map<String, Integer> values) {
    this.in = in;
    this.values = values;
    transport = new TransportReader(in);
  }

  void read() {
    // The P-CCPCH's info, cell broadcast, extensions; and then whether there is a SIB6.
    boolean[] has = in.flags(4);
    values.put("pich_offset_db", in.integer(-10, 5));
    if (in.flag()) {
      new TddSib5Reader(in, values).read(has[0], has[1], has[2]);
      return;
    }
    values.put("aich_offset_db", in.integer(-22, 5));
    in.skipIf(has[0], 2);
    int prachs = in.integer(1, 16);
    for (int i = 0; i < prachs; i++) {
      prach(i == 0 ? values : new HashMap<>());
    }
    in.list(16, this::sccpch);
  }

  private void prach(Map<String, Integer> own) {
    boolean[] has = in.flags(5);
    requireFdd();
    own.put("prach_signature_mask", in.field(16));
    own.put("prach_sf", 32 << in.choice(4));
    own.put("prach_scrambling_word", in.integer(0, 15));
    // The puncturing limit.
    in.skip(4);
    own.put("prach_sub_channel_mask", in.field(12));
    transport.rach(has[0], has[1]);
    if (has[2]) {
      requireFdd();
      in.list(8, () -> in.skipIf(in.flag(), 12));
    }
    transport.accessClasses(has[3], has[4]);
    requireFdd();
    procedure(own);
  }

  private void procedure(Map<String, Integer> own) {
    boolean[] has = in.flags(5);
    if (has[0]) {
      values.putIfAbsent("cpich_dbm", in.integer(-10, 50));
    }
    if (has[1]) {
      own.put("prach_constant_db", in.integer(-35, -10));
    }
    if (has[2]) {
      own.put("ramp_step_db", in.integer(1, 8));
      own.put("ramp_transmissions", in.integer(1, 64));
    }
    if (has[3]) {
      own.put("ramp_cycles", in.integer(1, 32));
      own.put("backoff_min_frames", in.integer(0, 50));
      own.put("backoff_max_frames", in.integer(0, 50));
    }
    if (has[4]) {
      own.put("aich_code", in.integer(0, 255));
      in.skip(1);
      own.put("aich_timing", in.choice(2));
    }
  }

  private void sccpch() {
    boolean[] has = in.flags(3);
    requireFdd();
    boolean[] optional = in.flags(3);
    in.skip(1);
    if (optional[0]) {
      in.skip(in.flag() ? 4 + 8 : 8);
    }
    in.skipIf(optional[1], 4);
    in.skip(1);
    int sf = 4 << in.choice(7);
    int code = in.choice(sf);
    in.skip(3);
    in.skipIf(optional[2], 8);
    transport.fachAndPch(has[0], has[1]);
    if (has[2]) {
      requireFdd();
      values.putIfAbsent("pch_sf", sf);
      values.putIfAbsent("pch_code", code);
      values.putIfAbsent("pich_code", in.choice(256));
      values.putIfAbsent("paging_indicators", 18 << in.choice(4));
      in.skip(1);
    }
  }

  private void requireFdd() {
    PerReader.refuseIf(in.flag(), "a TDD element in an FDD cell");
  }
}
