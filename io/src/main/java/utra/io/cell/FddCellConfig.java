package utra.io.cell;

import utra.core.Mode;

/** An FDD cell. The SCH, the P-CPICH and the P-CCPCH with its BCH are implied. */
public final class FddCellConfig extends CellConfig<FddCellConfig> {
  private FddCellConfig(int scramblingCode) {
    super(Mode.FDD, scramblingCode);
  }

  /** The common channels of the cell that has this primary scrambling code, 0 to 511. */
  public static FddCellConfig of(int scramblingCode) {
    return new FddCellConfig(scramblingCode);
  }

  @Override
  FddCellConfig self() {
    return this;
  }

  /** The P-CPICH's Ec/Ior. */
  public FddCellConfig cpichPower(Power power) {
    keys.setPower("cpich_power", power);
    return this;
  }

  /** The P-CCPCH's Ec/Ior. */
  public FddCellConfig pccpchPower(Power power) {
    keys.setPower("pccpch_power", power);
    return this;
  }

  /** The Ec/Ior of both of the SCH's codes together. */
  public FddCellConfig schPower(Power power) {
    keys.setPower("sch_power", power);
    return this;
  }

  /** Whether a PICH and an S-CCPCH are implied where none is given, as by default. */
  public FddCellConfig paging(boolean implied) {
    keys.set("paging", implied);
    return this;
  }

  /** Adds OCNS, which fills the cell up to this power against Ior. */
  public FddCellConfig ocnsDb(double db) {
    keys.set("ocns_db", db);
    return this;
  }

  /** Adds a physical channel. */
  public FddCellConfig channel(FddChannelConfig channel) {
    keys.add("channel", channel.keys);
    return this;
  }

  /**
   * Describes a BCH that carries another cell's system information, and so can only be received.
   */
  public FddCellConfig unknownBchData() {
    keys.set("bch_data", "unknown");
    return this;
  }

  /** Those of 0 to 15 that SIB5 allows a UE. */
  public FddCellConfig prachSignatures(int... signatures) {
    keys.set("prach_signatures", signatures);
    return this;
  }

  /** Those of 0 to 11 that SIB5 allows a UE. */
  public FddCellConfig prachSubChannels(int... subChannels) {
    keys.set("prach_sub_channels", subChannels);
    return this;
  }

  /** Which of the cell's 16 preamble scrambling codes SIB5 names. */
  public FddCellConfig prachScramblingWord(int word) {
    keys.set("prach_scrambling_word", word);
    return this;
  }

  /** SIB5's AICH transmission timing, 0 or 1. */
  public FddCellConfig aichTiming(int timing) {
    keys.set("aich_timing", timing);
    return this;
  }

  /** SIB5's ramp: its step, the most preambles that it has, and how often it is tried. */
  public FddCellConfig ramp(int stepDb, int transmissions, int cycles) {
    keys.set("ramp_step_db", stepDb)
        .set("ramp_transmissions", transmissions)
        .set("ramp_cycles", cycles);
    return this;
  }

  /** The bounds of a UE's wait after a NACK. */
  public FddCellConfig backoffFrames(int min, int max) {
    keys.set("backoff_min_frames", min).set("backoff_max_frames", max);
    return this;
  }

  /** The constant of a UE's open loop. */
  public FddCellConfig prachConstantDb(int db) {
    keys.set("prach_constant_db", db);
    return this;
  }

  /** The power that SIB5 claims for the P-CPICH. It sets no level. */
  public FddCellConfig cpichDbm(int dbm) {
    keys.set("cpich_dbm", dbm);
    return this;
  }

  /** SIB7's term of a UE's open loop. */
  public FddCellConfig uplinkInterferenceDbm(int dbm) {
    keys.set("uplink_interference_dbm", dbm);
    return this;
  }
}
