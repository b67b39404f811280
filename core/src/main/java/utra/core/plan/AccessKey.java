package utra.core.plan;

import java.util.Locale;

/** A setting of the random access that a cell announces. Each mode has some of them. */
public enum AccessKey {
  PRACH_SIGNATURES,
  PRACH_SUB_CHANNELS,
  PRACH_SCRAMBLING_WORD,
  AICH_TIMING,
  SYNC_UL_CODES,
  SYNC_UL_WANTED_DBM,
  RAMP_STEP_DB,
  RAMP_TRANSMISSIONS,
  RAMP_CYCLES,
  BACKOFF_MIN_FRAMES,
  BACKOFF_MAX_FRAMES,
  PRACH_CONSTANT_DB,
  CPICH_DBM,
  PCCPCH_DBM,
  UPLINK_INTERFERENCE_DBM,
  MAX_UPLINK_DBM;

  /** As a cell file spells it. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it takes several numbers, which are signalled as a bit map. */
  public boolean isSet() {
    return this == PRACH_SIGNATURES || this == PRACH_SUB_CHANNELS || this == SYNC_UL_CODES;
  }
}
