package utra.core.rrc;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import utra.core.plan.PlacedCell;

/**
 * What a cell's system information tells a UE of its first PRACH. Each procedure of random access
 * has its own kind. The formulas for TDD's power are general knowledge, and unconfirmed.
 */
public sealed interface RandomAccess {
  /** The power that the cell claims for its P-CPICH or P-CCPCH. */
  int referenceDbm();

  /** The most that a UE may send. */
  int maxUplinkDbm();

  /** What a planned cell announces, such as {@code of(plan.placed())}. */
  static RandomAccess of(PlacedCell cell) {
    return of(cell.content().number(), BchDecoder.of(cell.systemInformation()).values())
        .orElseThrow();
  }

  /**
   * What a cell was heard to announce. Empty until SIB3, SIB5 and, in FDD, SIB7 have been read.
   *
   * @param cell its primary scrambling code or cell parameter
   * @param values those of its decoded system information
   */
  static Optional<RandomAccess> of(int cell, Map<String, Integer> values) {
    return new AccessValues(values).randomAccess(cell);
  }

  /** The path loss that a UE infers from the RSCP of the P-CPICH or P-CCPCH. */
  default double pathLossDb(double rscpDbm) {
    return referenceDbm() - rscpDbm;
  }

  /**
   * How a UE raises its power while it gets no answer.
   *
   * @param transmissions the most preambles or SYNC-UL bursts of one ramp
   * @param cycles Mmax, the most ramps
   */
  record PowerRamp(int stepDb, int transmissions, int cycles) {}

  /** NBO1min and NBO1max: the bounds of the random wait after a NACK, in frames. */
  record BackOff(int leastFrames, int mostFrames) {}

  /**
   * FDD's ramp of preambles (TS 25.214 6.1). {@code utra.core.fdd.AccessSlots} has its timing.
   *
   * @param scramblingCode the preamble code's number, 0 to 8191
   * @param signatures those allowed, of 0 to 15, in rising order
   * @param subChannels those allowed, of 0 to 11, in rising order
   * @param aichTiming the AICH transmission timing, 0 or 1
   * @param aichCode at SF 256
   */
  record ByPreamble(
      int scramblingCode,
      List<Integer> signatures,
      List<Integer> subChannels,
      int aichTiming,
      int aichCode,
      PowerRamp ramp,
      BackOff backOff,
      int referenceDbm,
      int constantDb,
      int interferenceDbm,
      int maxUplinkDbm)
      implements RandomAccess {
    /** The first preamble's power, before the cap of {@link #maxUplinkDbm} (TS 25.331 8.5.7). */
    public double openLoopDbm(double rscpDbm) {
      return pathLossDb(rscpDbm) + interferenceDbm + constantDb;
    }
  }

  /**
   * The single burst of 3.84 Mcps TDD, which is of type 3.
   *
   * @param codes those allowed, from 1
   * @param invertedMidambleToo whether the basic midamble code is also used reversed in time
   */
  record ByBurst(
      int slot,
      int sf,
      List<Integer> codes,
      boolean invertedMidambleToo,
      int referenceDbm,
      int constantDb,
      int maxUplinkDbm)
      implements RandomAccess {
    /**
     * The burst's power, before the cap of {@link #maxUplinkDbm}.
     *
     * @param interferenceDbm the slot's, which is in SIB14; we neither send nor read that
     */
    public double openLoopDbm(double rscpDbm, double interferenceDbm) {
      return pathLossDb(rscpDbm) + interferenceDbm + constantDb + (sf == 8 ? 3 : 0);
    }
  }

  /**
   * The ramp of SYNC-UL bursts in the UpPTS of 1.28 Mcps TDD.
   *
   * @param codes those allowed of the cell's eight, 0 to 7, in rising order
   * @param wantedDbm the power at which the Node B wants to receive them
   */
  record BySyncUl(
      List<Integer> codes, int wantedDbm, PowerRamp ramp, int referenceDbm, int maxUplinkDbm)
      implements RandomAccess {
    /** The first burst's power, before the cap of {@link #maxUplinkDbm}. */
    public double openLoopDbm(double rscpDbm) {
      return pathLossDb(rscpDbm) + wantedDbm;
    }
  }
}
