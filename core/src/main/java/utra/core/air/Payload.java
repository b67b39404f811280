package utra.core.air;

/** The bits of a channel, as a pure function of the frame count. */
@FunctionalInterface
public interface Payload {
  /** Packs a frame's {@code count} bits into {@code words}, top bit first. The rest is junk. */
  void frame(long frameCount, int count, long[] words);
}
