package utra.tx;

import static utra.core.air.Checks.plain;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import utra.tx.stage.CrestMeter;

/**
 * What lowering the peaks did, as measured on the samples before any noise and the rounding to
 * their format. The crest factors are of every frame. EVM and ACLR are of the first 16 frames that
 * hold a signal, and of every 15th after those.
 */
public final class CrestReport {
  /** The target counts as reached within this. */
  private static final double TOLERANCE_DB = 0.15;

  /** That of TDD, and of FDD with 16QAM. */
  private static final double STRICTEST_EVM_PERCENT = 12.5;

  private final double targetDb;
  private final double beforeDb;
  private final double afterDb;
  private final double worstFrameDb;
  private final double evmPercent;
  private final double worstSlotEvmPercent;
  private final List<Double> aclrBeforeDb;
  private final List<Double> aclrAfterDb;

  CrestReport(double targetDb, CrestMeter meter) {
    this.targetDb = targetDb;
    beforeDb = meter.beforeDb();
    afterDb = meter.afterDb();
    worstFrameDb = meter.worstFrameDb();
    evmPercent = 100 * meter.cost().evm();
    worstSlotEvmPercent = 100 * meter.cost().worstSlotEvm();
    aclrBeforeDb = meter.cost().aclrBeforeDb();
    aclrAfterDb = meter.cost().aclrAfterDb();
  }

  public double targetDb() {
    return targetDb;
  }

  /** The highest peak, between samples too, over the mean of the active slots. */
  public double beforeDb() {
    return beforeDb;
  }

  /** The same in the output. */
  public double afterDb() {
    return afterDb;
  }

  public boolean reached() {
    return afterDb <= targetDb + TOLERANCE_DB;
  }

  /** The error that was added, through the matched filter, on the worst carrier. */
  public double evmPercent() {
    return evmPercent;
  }

  /** The same in the worst stretch of a slot's length. */
  public double worstSlotEvmPercent() {
    return worstSlotEvmPercent;
  }

  /**
   * Outwards from the outermost carriers, on the worse side: of the first and then the second
   * neighbouring channel, as far as the sample rate holds them.
   */
  public List<Double> aclrBeforeDb() {
    return aclrBeforeDb;
  }

  /** The same in the output. */
  public List<Double> aclrAfterDb() {
    return aclrAfterDb;
  }

  /** Of a target that was missed or does harm. The summary's warnings include them. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    String target = "a crest factor of " + plain(targetDb) + " dB ";
    if (!reached()) {
      String missed = String.format(Locale.ROOT, "was not reached, but %.1f dB", afterDb);
      warnings.add(
          target
              + missed
              + (worstFrameDb <= targetDb + TOLERANCE_DB
                  ? ": the power changes, and each frame is held to its own mean; keep the power steady"
                  : ": peaks grow back as fast as they are cancelled; ask for a higher one"));
    }
    if (worstSlotEvmPercent > STRICTEST_EVM_PERCENT) {
      warnings.add(
          target
              + String.format(
                  Locale.ROOT,
                  "costs an EVM of %.1f %% in the worst slot, and the limit is %s %%, or 17.5 %% for QPSK in FDD; ask for a higher one",
                  worstSlotEvmPercent,
                  plain(STRICTEST_EVM_PERCENT)));
    }
    return List.copyOf(warnings);
  }
}
