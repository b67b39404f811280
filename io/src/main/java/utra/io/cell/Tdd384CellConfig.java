package utra.io.cell;

import utra.core.Mode;

/** A cell of 3.84 Mcps TDD. */
public final class Tdd384CellConfig extends TddCellConfig<Tdd384CellConfig> {
  private Tdd384CellConfig(int cellParameter) {
    super(Mode.TDD384, cellParameter);
  }

  /** The common channels of the cell that has this parameter, 0 to 127, when the SFN is even. */
  public static Tdd384CellConfig of(int cellParameter) {
    return new Tdd384CellConfig(cellParameter);
  }

  @Override
  Tdd384CellConfig self() {
    return this;
  }

  /** 1 for an SCH in slot k, 2 for slots k and k+8, or the withdrawn 3. */
  public Tdd384CellConfig schCase(int schCase) {
    keys.set("sch_case", schCase);
    return this;
  }

  /** Slot k. */
  public Tdd384CellConfig schSlot(int slot) {
    keys.set("sch_slot", slot);
    return this;
  }

  /** The three extra bits of Case 3, as a number. */
  public Tdd384CellConfig schBits(int bits) {
    keys.set("sch_bits", bits);
    return this;
  }

  /** The SCH's Ec/Ior. */
  public Tdd384CellConfig schPower(Power power) {
    keys.setPower("sch_power", power);
    return this;
  }

  /** The constant of a UE's open loop. */
  public Tdd384CellConfig prachConstantDb(int db) {
    keys.set("prach_constant_db", db);
    return this;
  }
}
