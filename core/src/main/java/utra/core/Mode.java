package utra.core;

/** A UTRA air interface. More may be added. */
public enum Mode {
  /** 3.84 Mcps TDD. */
  TDD384("tdd384"),
  /** WCDMA. */
  FDD("fdd"),
  /** 1.28 Mcps TDD, or TD-SCDMA. */
  TDD128("tdd128");

  /** The heart of the product, and so the mode of a scenario that names none. */
  static final Mode DEFAULT = TDD384;

  private final String id;

  Mode(String id) {
    this.id = id;
  }

  /** The name on the command line and in JSON. */
  public String id() {
    return id;
  }
}
