package utra.core.tdd384;

import utra.core.tdd.BurstGeometry;
import utra.core.tdd.Modulation;
import utra.core.tdd.SlotFormat;

/** The 20 downlink and 90 uplink slot formats of TS 25.221 5.2.2.3, from their rule. */
final class SlotFormats {
  private static final int TPC_BITS = 2;
  private static final int TFCI_LENGTHS = 5;
  private static final int FIRST_OF_BURST_TYPE_3 = 60;

  private SlotFormats() {}

  static BurstGeometry geometry(int burstType) {
    return switch (burstType) {
      case 1 -> Tdd384.BURST_TYPE_1;
      case 2 -> Tdd384.BURST_TYPE_2;
      default -> Tdd384.BURST_TYPE_3;
    };
  }

  static SlotFormat downlink(int burstType, int sf, int tfciBits) {
    int group = (sf == 1 ? 2 : 0) + burstType - 1;
    return new SlotFormat(
        group * TFCI_LENGTHS + rank(tfciBits),
        geometry(burstType),
        sf,
        tfciBits,
        0,
        sf,
        0,
        Modulation.QPSK,
        0);
  }

  /** Each group of formats starts with one that has neither TPC nor TFCI. */
  static SlotFormat uplink(int burstType, int sf, int tfciBits, boolean tpc, EditionRules rules) {
    int halvings = Integer.numberOfTrailingZeros(16 / sf);
    int first =
        burstType == 3
            ? FIRST_OF_BURST_TYPE_3 + halvings * (TFCI_LENGTHS + 1)
            : (2 * halvings + burstType - 1) * (TFCI_LENGTHS + 1);
    return new SlotFormat(
        tpc ? first + 1 + rank(tfciBits) : first,
        geometry(burstType),
        sf,
        tfciBits,
        tpc ? TPC_BITS : 0,
        rules.uplinkControlSf(sf),
        0,
        Modulation.QPSK,
        0);
  }

  /** 0 to 4, for 0, 4, 8, 16 and 32 bits. */
  private static int rank(int tfciBits) {
    return tfciBits == 0 ? 0 : Integer.numberOfTrailingZeros(tfciBits) - 1;
  }
}
