package utra.io.cell;

/** The UpPCH of a UE at 1.28 Mcps. */
public final class UppchConfig {
  final Keys keys = new Keys();

  private UppchConfig() {}

  /** With SYNC-UL code 0 to 7 of the cell's code group. */
  public static UppchConfig of(int code) {
    UppchConfig config = new UppchConfig();
    config.keys.set("code", code);
    return config;
  }

  /** One word, for control lines. */
  public UppchConfig name(String name) {
    keys.set("name", name);
    return this;
  }

  /** 1, 2, or both as by default. */
  public UppchConfig subFrames(int... subFrames) {
    keys.set("sub_frames", subFrames);
    return this;
  }

  /** Its Ec/Ior while it lasts. */
  public UppchConfig power(Power power) {
    keys.setPower("power", power);
    return this;
  }

  /** A steady {@link #power}. */
  public UppchConfig powerDb(double db) {
    return power(Power.db(db));
  }

  /** It is sent in some frames of each period of so many. */
  public UppchConfig periodFrames(int frames) {
    keys.set("period_frames", frames);
    return this;
  }

  /** The first frame of a period in which it is sent. */
  public UppchConfig offsetFrames(int frames) {
    keys.set("offset_frames", frames);
    return this;
  }

  /** In how many frames of a period it is sent. */
  public UppchConfig lengthFrames(int frames) {
    keys.set("length_frames", frames);
    return this;
  }
}
