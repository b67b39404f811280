package utra.rx.decode.fdd;

import java.util.Arrays;
import java.util.List;
import utra.dsp.Decibels;
import utra.rx.result.SyncRun.Primitive;

/**
 * The synchronisation primitives of one DPCH or F-DPCH: TS 25.214 4.3.1.2, as CR 379 words it. A
 * Node B may use the same criteria (4.3.1.3). It is told of each frame in turn, and knows no clock.
 */
public final class SyncPrimitives {
  /** In the test of TS 25.101 6.4.4: Ior/Ioc is -1 dB, and a TPC command takes 128 chips. */
  private static final double TEST_GAIN_DB = -1 + Decibels.ofPower(128);

  /** Midway between the DPCCH_Ec/Ior that must not bring the UE back, and the one that must. */
  static final double Q_IN_DB = (-24 - 18) / 2.0 + TEST_GAIN_DB;

  /** Midway between the DPCCH_Ec/Ior that must not silence the UE, and the one that must. */
  static final double Q_OUT_DB = (-22 - 28) / 2.0 + TEST_GAIN_DB;

  private static final double Q_IN = Decibels.toPower(Q_IN_DB);
  private static final double Q_OUT = Decibels.toPower(Q_OUT_DB);
  private static final int FRAMES_IN_40_MS = 4;
  private static final int FRAMES_IN_160_MS = 16;
  private static final int BAD_BLOCKS = 20;
  private static final long NEVER = Long.MIN_VALUE / 2;

  private final Link link;
  private final double[] qualities = new double[FRAMES_IN_160_MS];

  /** Since the first phase began. The times below are values of this count. */
  private long frames;

  private long establishedAt = NEVER;
  private long lastBlockAt = NEVER;
  private long lastGoodBlockAt = NEVER;
  private long badBlocksInARow;

  /** What is configured. */
  public enum Link {
    DPCH_WITH_TFCI,
    DPCH_WITHOUT_TFCI,
    F_DPCH
  }

  /** What the criteria ask about a transport channel on the DPDCH. */
  public record TrCh(int crcBits, boolean crcInAllFormats, boolean guidedDetection) {}

  /** A transport block of a TTI that ends in the current frame. */
  public record Block(TrCh channel, boolean crcOk) {}

  /** Starts in the first phase, as when higher layers initiate the channel's establishment. */
  SyncPrimitives(Link link) {
    this.link = link;
  }

  /** Synchronisation procedure A starts the first phase again. */
  void restart() {
    Arrays.fill(qualities, 0);
    frames = 0;
    establishedAt = NEVER;
    lastBlockAt = NEVER;
    lastGoodBlockAt = NEVER;
    badBlocksInARow = 0;
  }

  /** Higher layers consider the channel established, as of the last frame. Only once counts. */
  void established() {
    establishedAt = establishedAt == NEVER ? frames : establishedAt;
  }

  /** At the end of the last frame: 1 or 2. */
  int phase() {
    return establishedAt == NEVER || inLast160Ms(establishedAt) ? 1 : 2;
  }

  /**
   * What to report at the end of a frame.
   *
   * @param quality the frame's {@link ControlQuality}, as a ratio
   */
  Primitive frame(double quality, List<Block> blocks) {
    qualities[(int) (frames++ % qualities.length)] = quality;
    blocks.stream().filter(block -> isObserved(block.channel())).forEach(this::observe);
    if (phase() == 1) {
      return frames >= FRAMES_IN_40_MS && meanQuality(FRAMES_IN_40_MS) > Q_IN
          ? Primitive.IN_SYNC
          : Primitive.NEITHER;
    }
    double mean = meanQuality(FRAMES_IN_160_MS);
    if (mean < Q_OUT || blocksAreLost()) {
      return Primitive.OUT_OF_SYNC;
    }
    return mean > Q_IN && blocksComeThrough() ? Primitive.IN_SYNC : Primitive.NEITHER;
  }

  private boolean isObserved(TrCh channel) {
    return channel.crcBits() > 0
        && switch (link) {
          case DPCH_WITH_TFCI -> true;
          case DPCH_WITHOUT_TFCI -> channel.guidedDetection() || channel.crcInAllFormats();
          case F_DPCH -> false;
        };
  }

  private void observe(Block block) {
    lastBlockAt = frames;
    lastGoodBlockAt = block.crcOk() ? frames : lastGoodBlockAt;
    badBlocksInARow = block.crcOk() ? 0 : badBlocksInARow + 1;
  }

  private boolean blocksAreLost() {
    return badBlocksInARow >= BAD_BLOCKS
        && inLast160Ms(lastBlockAt)
        && !inLast160Ms(lastGoodBlockAt);
  }

  private boolean blocksComeThrough() {
    return lastBlockAt == frames
        ? lastGoodBlockAt == frames
        : inLast160Ms(lastGoodBlockAt) || !inLast160Ms(lastBlockAt);
  }

  private boolean inLast160Ms(long time) {
    return frames - time < FRAMES_IN_160_MS;
  }

  private double meanQuality(int count) {
    double sum = 0;
    for (int age = 1; age <= count; age++) {
      sum += qualities[Math.floorMod(frames - age, qualities.length)];
    }
    return sum / count;
  }
}
