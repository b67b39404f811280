package utra.tx.stage;

/** The {@link ActivePower} of a frame, of the two before it and of the one after it. */
final class RecentPowers {
  static final int FRAMES_BEFORE = 2;

  private final double[] means = new double[FRAMES_BEFORE + 2];
  private double share;
  private double nextShare;

  /** Moves on by a frame, and takes the figures of the one after that. */
  void push(double nextMean, double nextActiveShare) {
    System.arraycopy(means, 1, means, 0, means.length - 1);
    means[means.length - 1] = nextMean;
    share = nextShare;
    nextShare = nextActiveShare;
  }

  /** Against Ior, of the frame that lies so many after this one: -2 to 1. */
  double mean(int framesLater) {
    return means[FRAMES_BEFORE + framesLater];
  }

  /** The part of this frame in which it is on. */
  double activeShare() {
    return share;
  }

  void copyTo(RecentPowers other) {
    System.arraycopy(means, 0, other.means, 0, means.length);
    other.share = share;
    other.nextShare = nextShare;
  }
}
