package utra.rx.check.tdd;

import java.util.SortedMap;
import java.util.TreeMap;
import utra.core.tdd.CellLayout;
import utra.core.tdd.PlannedChannel;
import utra.rx.check.ChannelCheck;
import utra.rx.check.DescribedChannel;

/** A channel of either option, as its cell's description has it. */
public record DescribedTddChannel(PlannedChannel plan) implements DescribedChannel {
  /** Those that a receiver is meant to read, by their places in the layout. */
  public static SortedMap<Integer, DescribedChannel> allOf(CellLayout layout) {
    SortedMap<Integer, DescribedChannel> all = new TreeMap<>();
    for (int i = 0; i < layout.channels().size(); i++) {
      if (!layout.channels().get(i).isPadding()) {
        all.put(i, new DescribedTddChannel(layout.channels().get(i)));
      }
    }
    return all;
  }

  @Override
  public Enum<?> kind() {
    return plan.source().kind();
  }

  @Override
  public boolean hasTfci() {
    return plan.tfciBits() > 0;
  }

  /** A frame whose power is off has no burst, and is not received at all. */
  @Override
  public boolean sendsData(long frameCount) {
    return true;
  }

  @Override
  public ChannelCheck check(long blockLimit) {
    return new TddChannelCheck(this, blockLimit);
  }
}
