package utra.rx.front;

/** Turns the true times that receivers keep into those that the user is told. */
public interface InputClock {
  /** That of an input which is read from its start, and lacks no samples. */
  InputClock PLAIN =
      new InputClock() {
        @Override
        public double inputSeconds(double trueSeconds) {
          return trueSeconds;
        }

        @Override
        public boolean isUnbroken(double fromSeconds, double toSeconds) {
          return true;
        }
      };

  /** From the input's first sample, also where only a later part of it is read. */
  double inputSeconds(double trueSeconds);

  /** Whether no samples may have been dropped between two true times. */
  boolean isUnbroken(double fromSeconds, double toSeconds);

  /** Whether a gap that the input states keeps a part of this time from being judged. */
  default boolean isLostInGap(double fromSeconds, double toSeconds) {
    return false;
  }
}
