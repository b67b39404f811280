package utra.core;

/** The system frame number, which counts 10 ms frames from 0 to 4095 and then wraps. */
public record Sfn(int value) {
  /** The frames in one cycle of the SFN. */
  public static final int PERIOD = 4096;

  /** Throws {@link UtraException} for a value out of range. */
  public Sfn {
    if (value < 0 || value >= PERIOD) {
      throw UtraException.badInput(
          "SFN " + value + " is out of range", "use a value from 0 to " + (PERIOD - 1));
    }
  }

  /** The SFN of the frame that lies {@code frameCount} frames after SFN 0, or before it. */
  public static Sfn ofFrame(long frameCount) {
    return new Sfn(Math.floorMod(frameCount, PERIOD));
  }

  public boolean isOdd() {
    return value % 2 == 1;
  }
}
