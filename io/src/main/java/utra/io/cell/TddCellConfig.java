package utra.io.cell;

import utra.core.Mode;

/**
 * What a cell has in both TDD options. The synchronisation channel, the P-CCPCH with its BCH, and a
 * beacon wherever no channel gives one, are implied.
 *
 * @param <C> the option's own builder, which each method returns
 */
public abstract class TddCellConfig<C extends TddCellConfig<C>> extends CellConfig<C> {
  TddCellConfig(Mode mode, int cell) {
    super(mode, cell);
  }

  /** The reference power: the Ec/Ior of the P-CCPCH and of the other beacons. */
  public C beaconPower(Power power) {
    keys.setPower("beacon_power", power);
    return self();
  }

  /** Adds settings for time slots that differ from the defaults. */
  public C slot(TddSlotConfig slot) {
    keys.add("slot", slot.keys);
    return self();
  }

  /** Adds a physical channel. */
  public C channel(TddChannelConfig channel) {
    keys.add("channel", channel.keys);
    return self();
  }

  /** The power that SIB5 claims for the P-CCPCH. It sets no level. */
  public C pccpchDbm(int dbm) {
    keys.set("pccpch_dbm", dbm);
    return self();
  }
}
