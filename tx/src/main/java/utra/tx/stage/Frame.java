package utra.tx.stage;

import java.util.List;
import utra.core.mix.Feed;
import utra.dsp.kernel.IqBuffer;

/** 10 ms of signal on its way round the ring. Each stage fills the next of its buffers. */
final class Frame {
  /** Frames since the start of the run. */
  long index;

  /** The SFN, before it is wrapped at 4096. */
  long frameCount;

  /** The place of its first sample in the stream. */
  long sampleIndex;

  int sampleCount;
  int clippedSamples;
  double backoffDb;
  double iorIocDb;

  final RecentPowers powers = new RecentPowers();

  /** When it started round the ring, and how long its bytes then took. */
  long startNanos;

  long latencyNanos;

  /** For each feed: what came before the frame, the frame, and the start of the next. */
  final IqBuffer[] chips;

  final IqBuffer samples;
  final byte[] bytes;

  Frame(int chipsWithMargins, List<Feed> feeds, int sampleCapacity, int byteCapacity) {
    chips =
        feeds.stream()
            .map(feed -> new IqBuffer(feed.longestDelayChips() + chipsWithMargins))
            .toArray(IqBuffer[]::new);
    samples = new IqBuffer(sampleCapacity);
    bytes = new byte[byteCapacity];
  }
}
