package utra.io.cell;

import utra.core.Mode;

/** A cell of 1.28 Mcps TDD. */
public final class Tdd128CellConfig extends TddCellConfig<Tdd128CellConfig> {
  private Tdd128CellConfig(int cellParameter) {
    super(Mode.TDD128, cellParameter);
  }

  /** The common channels of the cell that has this parameter, 0 to 127. */
  public static Tdd128CellConfig of(int cellParameter) {
    return new Tdd128CellConfig(cellParameter);
  }

  @Override
  Tdd128CellConfig self() {
    return this;
  }

  /** Whether it alternates between the cell parameters of a pair. */
  public Tdd128CellConfig cycle(boolean cycles) {
    keys.set("cycle", cycles);
    return this;
  }

  /** The last uplink slot, 1 to 6. */
  public Tdd128CellConfig switchingPoint(int slot) {
    keys.set("switching_point", slot);
    return this;
  }

  /** The DwPCH's Ec/Ior. */
  public Tdd128CellConfig dwpchPower(Power power) {
    keys.setPower("dwpch_power", power);
    return this;
  }

  /** Adds a UE's SYNC-UL code. */
  public Tdd128CellConfig uppch(UppchConfig uppch) {
    keys.add("uppch", uppch.keys);
    return this;
  }

  /** Those of the cell's codes 0 to 7 that SIB5 allows a UE. */
  public Tdd128CellConfig syncUlCodes(int... codes) {
    keys.set("sync_ul_codes", codes);
    return this;
  }

  /** The power at which SIB5 asks to receive a SYNC-UL. */
  public Tdd128CellConfig syncUlWantedDbm(int dbm) {
    keys.set("sync_ul_wanted_dbm", dbm);
    return this;
  }

  /** SIB5's ramp: its step, the most SYNC-UL bursts that it has, and how often it is tried. */
  public Tdd128CellConfig ramp(int stepDb, int transmissions, int cycles) {
    keys.set("ramp_step_db", stepDb)
        .set("ramp_transmissions", transmissions)
        .set("ramp_cycles", cycles);
    return this;
  }
}
