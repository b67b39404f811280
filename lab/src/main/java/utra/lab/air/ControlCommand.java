package utra.lab.air;

import static utra.core.air.Checks.requireInRange;

import java.util.OptionalDouble;
import utra.core.plan.ChannelModel;

/** A change to a running transmission. Names match in any case of letters. */
public sealed interface ControlCommand {
  /** The level of Ior beyond the path loss. Only a radio has one. */
  record SetLevel(double dbm) implements ControlCommand {}

  /** A radio's analogue gain. */
  record SetGain(double db) implements ControlCommand {}

  /** How far a full slot lies under full scale. */
  record SetBackoff(double db) implements ControlCommand {
    public SetBackoff {
      requireInRange("back-off in dB", db, 0, 100);
    }
  }

  /** Infinity is no noise. */
  record SetNoise(double iorIocDb) implements ControlCommand {
    public SetNoise {
      ChannelModel.Setting range = ChannelModel.Setting.IOR_IOC_DB;
      if (iorIocDb != Double.POSITIVE_INFINITY) {
        requireInRange("Ior/Ioc in dB", iorIocDb, range.min(), range.max());
      }
    }
  }

  /** A cell's Ior, against what its description gives it. Minus infinity is off. */
  record SetCellPower(String cell, double db) implements ControlCommand {
    public SetCellPower {
      requirePower("cell", db, 6);
    }
  }

  /**
   * The Ec/Ior of each of a channel's codes.
   *
   * @param channel its name, or CELL/NAME
   * @param db minus infinity for off; empty for what its description gives it
   */
  record SetChannelPower(String channel, OptionalDouble db) implements ControlCommand {
    public SetChannelPower {
      db.ifPresent(stated -> requirePower("channel", stated, 0));
    }
  }

  private static void requirePower(String of, double db, double maxDb) {
    if (db != Double.NEGATIVE_INFINITY) {
      requireInRange(of + " power in dB", db, -100, maxDb);
    }
  }
}
