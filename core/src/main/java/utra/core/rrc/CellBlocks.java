package utra.core.rrc;

import utra.core.plan.AccessKey;
import utra.core.plan.Network;

/** SIB1, SIB3 and SIB7, which hold a cell's settings. */
final class CellBlocks {
  private static final int DRX_COEFFICIENT = 7;
  private static final int CONNECTED_MODE_TIMERS = 22;

  private CellBlocks() {}

  static String sib1(Network network) {
    PerWriter out = new PerWriter().flags(true, true, false);
    out.integer(2, 1, 8).field(network.locationArea(), 16).integer(2, 1, 4);
    // CS: no periodic updating, and IMSI attach. PS: routing area 1, and mode of operation II.
    out.choice(0, 2)
        .choice(0, 2)
        .integer(2, 1, 8)
        .field(0, 8)
        .field(1, 8)
        .integer(DRX_COEFFICIENT, 6, 9);
    out.choice(1, 2)
        .choice(0, 2)
        .integer(2, 1, 8)
        .field(1, 8)
        .field(1, 8)
        .integer(DRX_COEFFICIENT, 6, 9);
    // Connected mode takes its defaults. Idle mode: T300 2 s, N300 3, T312 10 s, N312 1.
    out.field(0, CONNECTED_MODE_TIMERS);
    return out.choice(10, 15).integer(3, 0, 7).integer(10, 0, 15).choice(0, 8).bits();
  }

  static String sib3(Network network, RadioElements radio, AnnouncedAccess access) {
    // No extension and no SIB4.
    PerWriter out =
        new PerWriter().flags(false, false).field(network.cellIdentity().orElse(radio.cell()), 28);
    // No mapping and no HCS; the measure is RSCP.
    out.flags(false, false).choice(1, 2).flags(!radio.isFdd());
    out.flags(network.sIntraSearchDb().isPresent(), false, false, false);
    if (radio.isFdd()) {
      network.sIntraSearchDb().ifPresent(db -> out.integer(db / 2, -16, 10));
      out.integer(network.qQualMinDb(), -24, 0);
    } else {
      network.sIntraSearchDb().ifPresent(db -> out.integer((db - 1) / 2, -53, 45));
    }
    qRxLevMin(network, out);
    out.integer(network.qHystDb() / 2, 0, 20).integer(network.tReselectionSeconds(), 0, 31);
    access.write(out, AccessKey.MAX_UPLINK_DBM);
    out.flags(true).flags(!network.barred());
    if (network.barred()) {
      // Another cell of this carrier may be chosen, and this one is tried again after 10 s.
      out.choice(1, 2).choice(0, 8);
    }
    // Not reserved in either way, and none of the 16 access classes is barred.
    return out.choice(1, 2).choice(1, 2).field(0xFFFF, 16).bits();
  }

  static String sib7(RadioElements radio, AnnouncedAccess access) {
    PerWriter out = new PerWriter().flags(false, false, false).flags(!radio.isFdd());
    if (radio.isFdd()) {
      access.write(out, AccessKey.UPLINK_INTERFERENCE_DBM);
    }
    // The one PRACH has persistence level 1.
    return out.integer(1, 1, 16).integer(1, 1, 8).bits();
  }

  static void qRxLevMin(Network network, PerWriter out) {
    out.integer((network.qRxLevMinDbm() - 1) / 2, -58, -13);
  }
}
