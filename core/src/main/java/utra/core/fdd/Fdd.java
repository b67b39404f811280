package utra.core.fdd;

/** The sizes of FDD's frame (TS 25.211 5) and of its code tree (TS 25.213 5.2.1). */
public final class Fdd {
  public static final int CHIPS_PER_SLOT = 2560;
  public static final int SLOTS_PER_FRAME = 15;
  public static final int CHIPS_PER_FRAME = CHIPS_PER_SLOT * SLOTS_PER_FRAME;
  public static final double CHIP_RATE_HZ = 3.84e6;
  public static final int MAX_SF = 512;

  private Fdd() {}
}
