package utra.core;

/** How a complex sample is stored: little-endian, I first. */
public enum SampleFormat {
  /** Signed bytes. */
  CS8("cs8", 2),
  /** Unsigned bytes, with zero at 127.5. */
  CU8("cu8", 2),
  /** Signed 16-bit integers. */
  CS16("cs16", 4),
  /** 32-bit floats, with full scale at 1. */
  CF32("cf32", 8);

  private final String id;
  private final int bytesPerSample;

  SampleFormat(String id, int bytesPerSample) {
    this.id = id;
    this.bytesPerSample = bytesPerSample;
  }

  /** The name on the command line, and the extension of a raw file. */
  public String id() {
    return id;
  }

  /** For I and Q together. */
  public int bytesPerSample() {
    return bytesPerSample;
  }
}
