package utra.core.tdd128;

import java.util.List;
import utra.core.tdd.BurstGeometry;

/**
 * The 5 ms sub-frame (TS 25.221 5A.1): TS0, DwPTS, a guard, UpPTS, and TS1 to TS6. The order of
 * these fields, the burst's layout and the shifts of its midambles are unconfirmed. Its 88 bits at
 * SF 16 are those of the reference channels of TS 25.102 A.3.2.
 */
public final class SubFrame {
  public static final double CHIP_RATE_HZ = 1.28e6;
  public static final int CHIPS = 6400;
  public static final int PER_FRAME = 2;
  public static final int CHIPS_PER_FRAME = PER_FRAME * CHIPS;
  public static final int SLOTS = 7;
  public static final int CHIPS_PER_SLOT = 864;

  /** After TS0 and the 32 silent chips of the DwPTS. */
  public static final int SYNC_DL_START_CHIP = 896;

  public static final int SYNC_UL_START_CHIP = 1056;

  /** K in TS0, where the P-CCPCH has m(1), and its second antenna m(2). */
  public static final int BEACON_MIDAMBLES = 8;

  /** The values of K. */
  public static final List<Integer> MIDAMBLE_COUNTS = List.of(2, 4, 6, 8, 10, 12, 14, 16);

  private static final int TS1_START_CHIP = 1216;

  private SubFrame() {}

  /** Slots 0 to 6 are those of a frame's first sub-frame, and 7 to 13 those of its second. */
  public static int slotStartChip(int slot) {
    int ts = slot % SLOTS;
    return slot / SLOTS * CHIPS + (ts == 0 ? 0 : TS1_START_CHIP + (ts - 1) * CHIPS_PER_SLOT);
  }

  /** The burst of a slot that has K midambles. */
  public static BurstGeometry geometry(int k) {
    int period = BasicMidambles.CHIPS;
    return new BurstGeometry(352, 144, 352, 16, period, period / k, k, false);
  }
}
