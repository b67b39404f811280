package utra.tx.stage;

import java.util.OptionalLong;

/**
 * Which frames a run sends, and where their samples lie. An index counts frames from the first
 * sent.
 *
 * @param frames the length of the run, which is then a loop; empty for a run without end
 */
public record Timeline(int firstSfn, OptionalLong frames, double sampleRateHz) {
  public static final int FRAMES_PER_SECOND = 100;

  boolean holds(long index) {
    return frames.isEmpty() || index < frames.getAsLong();
  }

  /** In a loop the last frame comes before the first, and the first after the last. */
  long frameCount(long index) {
    return firstSfn + (frames.isPresent() ? Math.floorMod(index, frames.getAsLong()) : index);
  }

  /** The sample nearest to the centre of the frame's chip 0. */
  long firstSample(long index) {
    return Math.round(index * (sampleRateHz / FRAMES_PER_SECOND));
  }

  int maxSamplesPerFrame() {
    return (int) firstSample(1) + 1;
  }
}
