package utra.tx.stage;

import java.util.OptionalLong;
import utra.core.Sfn;
import utra.core.air.SignalPlan;
import utra.dsp.channel.Crystal;

/**
 * Which frames a run sends, and where their samples lie. An index counts frames from the first
 * sent.
 *
 * @param frames the length of the run, which is then a loop; empty for a run without end
 */
public record Timeline(int firstSfn, OptionalLong frames, double sampleRateHz) {
  public static final int FRAMES_PER_SECOND = 100;

  /** A channel with a crystal's error makes a frame take more or fewer of the sink's samples. */
  public static Timeline of(SignalPlan plan, int firstSfn, OptionalLong frames, double sinkRateHz) {
    return new Timeline(firstSfn, frames, sinkRateHz * Crystal.speed(plan.channelModel().ppm()));
  }

  public boolean holds(long index) {
    return frames.isEmpty() || index < frames.getAsLong();
  }

  /** In a loop the last frame comes before the first, and the first after the last. */
  long frameCount(long index) {
    return firstSfn + (frames.isPresent() ? Math.floorMod(index, frames.getAsLong()) : index);
  }

  /** The sample nearest to the centre of the frame's chip 0. */
  public long firstSample(long index) {
    return Math.round(index * (sampleRateHz / FRAMES_PER_SECOND));
  }

  /** The index of the frame that a sample belongs to. */
  public long indexAt(long sample) {
    return (long) ((sample + 0.5) / (sampleRateHz / FRAMES_PER_SECOND));
  }

  public Sfn sfn(long index) {
    return Sfn.ofFrame(firstSfn + index);
  }

  int maxSamplesPerFrame() {
    return (int) firstSample(1) + 1;
  }
}
