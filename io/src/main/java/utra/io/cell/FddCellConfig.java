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
}
