package utra.tx.stage;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import utra.core.air.ChipSource;
import utra.core.mix.CellMix;
import utra.core.mix.Feed;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.stream.Stage;

/**
 * Burst assembly, for each feed. It works one frame ahead, because a frame's last samples depend on
 * the first chips of the next.
 */
final class BurstStage implements Stage<Frame> {
  private final int length;
  private final int marginChips;
  private final Timeline timeline;
  private final Steering steering;
  private final FrameSetting setting;
  private final List<ChipSource> sources;
  private final @Nullable DataReporter reporter;
  private final IqBuffer[] latest;
  private final ActivePower power;
  private final RecentPowers powers = new RecentPowers();

  /** The chips before {@link #latest}, as far back as a feed's longest delay reaches. */
  private final IqBuffer[] history;

  BurstStage(
      CellMix mix,
      RunData data,
      ShapingGrid grid,
      Timeline timeline,
      Steering steering,
      FrameSetting setting) {
    List<Feed> feeds = mix.feedsThroughChannel();
    marginChips = grid.marginChips();
    length = mix.plan().air().chipsPerFrame();
    sources = mix.chips(() -> setting.powers, data.traffic());
    reporter =
        data.listener()
            .map(listener -> new DataReporter(mix, data.traffic(), listener))
            .orElse(null);
    power = new ActivePower(mix.plan().air(), feeds);
    this.timeline = timeline;
    this.steering = steering;
    this.setting = setting;
    latest = feeds.stream().map(feed -> new IqBuffer(length)).toArray(IqBuffer[]::new);
    history =
        feeds.stream()
            .map(feed -> new IqBuffer(marginChips + feed.longestDelayChips()))
            .toArray(IqBuffer[]::new);
  }

  @Override
  public void process(Frame frame) {
    if (frame.index == 0) {
      steering.settle(0, setting);
      int longest = Stream.of(history).mapToInt(IqBuffer::length).max().orElseThrow();
      int framesBefore = Math.max(RecentPowers.FRAMES_BEFORE, 1 + longest / length);
      for (int index = -1 - framesBefore; index < 0; index++) {
        advance(index, frame);
      }
    }
    if (reporter != null) {
      reporter.report(timeline.frameCount(frame.index), latest);
    }
    frame.backoffDb = setting.backoffDb;
    frame.iorIocDb = setting.iorIocDb;
    steering.settle(frame.index + 1, setting);
    advance(frame.index, frame);
    powers.copyTo(frame.powers);
  }

  private void advance(long index, Frame frame) {
    for (int feed = 0; feed < latest.length; feed++) {
      advance(feed, index, frame.chips[feed]);
    }
    power.measure(latest, powers);
  }

  /** Lays out frame {@code index}, which was made last, and makes the next. */
  private void advance(int feed, long index, IqBuffer chips) {
    int lead = history[feed].length();
    history[feed].copyTo(0, chips, 0, lead);
    latest[feed].copyTo(0, chips, lead, length);
    chips.copyTo(length, history[feed], 0, lead);
    sources.get(feed).frame(timeline.frameCount(index + 1), latest[feed]);
    latest[feed].copyTo(0, chips, lead + length, marginChips);
  }
}
