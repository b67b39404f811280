package utra.io.cell;

/** One code of a TDD channel whose slots do not all have the same ones. */
public final class TddCodeConfig {
  final Keys keys = new Keys();

  private TddCodeConfig() {}

  /** Channelisation code k, from 1, in a time slot. */
  public static TddCodeConfig of(int slot, int code) {
    TddCodeConfig config = new TddCodeConfig();
    config.keys.set("slot", slot).set("code", code);
    return config;
  }

  /** By default, the channel's. */
  public TddCodeConfig sf(int sf) {
    keys.set("sf", sf);
    return this;
  }

  /** By default, the channel's. */
  public TddCodeConfig midamble(int shift) {
    keys.set("midamble", shift);
    return this;
  }
}
