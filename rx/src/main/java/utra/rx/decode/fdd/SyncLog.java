package utra.rx.decode.fdd;

import java.util.ArrayList;
import java.util.List;
import utra.dsp.Decibels;
import utra.rx.result.SyncRun;
import utra.rx.result.SyncRun.Primitive;

/** Stands in for the higher layers of one link, and keeps its primitives as runs of frames. */
public final class SyncLog {
  static final int MOST_RUNS = 10_000;

  /** A mean that is lost in the noise is given as -30 dB. */
  private static final double LEAST_QUALITY = 1e-3;

  private final SyncPrimitives primitives;
  private final List<Run> runs = new ArrayList<>();
  private long nextFrame;

  private record Run(long firstFrame, long frames, Primitive primitive, int phase, double sum)
      implements SyncRun {
    @Override
    public double qualityDb() {
      return Decibels.ofPower(Math.max(LEAST_QUALITY, sum / (double) frames));
    }
  }

  public SyncLog(SyncPrimitives.Link link) {
    primitives = new SyncPrimitives(link);
  }

  /** The first in-sync establishes the channel. After a gap, it must be established anew. */
  public void frame(long frameCount, double quality, List<SyncPrimitives.Block> blocks) {
    if (frameCount != nextFrame) {
      primitives.restart();
    }
    nextFrame = frameCount + 1;
    Primitive primitive = primitives.frame(quality, blocks);
    add(new Run(frameCount, 1, primitive, primitives.phase(), quality));
    if (primitive == Primitive.IN_SYNC) {
      primitives.established();
    }
  }

  public List<SyncRun> runs() {
    return List.copyOf(runs);
  }

  private void add(Run one) {
    Run last = runs.isEmpty() ? one : runs.get(runs.size() - 1);
    if (last.firstFrame() + last.frames() == one.firstFrame()
        && last.primitive() == one.primitive()
        && last.phase() == one.phase()) {
      runs.set(
          runs.size() - 1,
          new Run(
              last.firstFrame(),
              last.frames() + 1,
              last.primitive(),
              last.phase(),
              last.sum() + one.sum()));
    } else if (runs.size() < MOST_RUNS) {
      runs.add(one);
    }
  }
}
