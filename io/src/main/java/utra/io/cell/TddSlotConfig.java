package utra.io.cell;

/** The settings of one or more time slots. */
public final class TddSlotConfig {
  final Keys keys = new Keys();

  /** How the bursts of a slot get their midambles (TS 25.221 5.6). */
  public enum MidambleAllocation {
    DEFAULT,
    COMMON,
    UE_SPECIFIC
  }

  private TddSlotConfig() {}

  /** For these time slots, from 0. */
  public static TddSlotConfig of(int... slots) {
    TddSlotConfig config = new TddSlotConfig();
    config.keys.set("slots", slots);
    return config;
  }

  /** By default, a slot has the direction of its channels. */
  public TddSlotConfig uplink(boolean uplink) {
    keys.set("direction", uplink ? "uplink" : "downlink");
    return this;
  }

  /** K, the number of midamble shifts. */
  public TddSlotConfig midambles(int count) {
    keys.set("midambles", count);
    return this;
  }

  /** How its bursts get their midambles. */
  public TddSlotConfig allocation(MidambleAllocation allocation) {
    keys.set("allocation", allocation);
    return this;
  }

  /** Adds OCNS, which fills the slot up to this power against Ior. */
  public TddSlotConfig ocnsDb(double db) {
    keys.set("ocns_db", db);
    return this;
  }

  /** The most SF 16 codes that the OCNS takes. */
  public TddSlotConfig ocnsCodes(int most) {
    keys.set("ocns_codes", most);
    return this;
  }
}
