package utra.rx.check.tdd;

import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import utra.core.plan.DataSource;
import utra.core.plan.TransportChannel;
import utra.core.tdd.CellLayout;
import utra.core.tdd.PlannedChannel;
import utra.core.tdd.TddChannel;
import utra.core.traffic.Cctrch;
import utra.rx.check.ChannelCheck;
import utra.rx.check.DescribedChannel;

/** A channel of either option, as its cell's description has it. */
public record DescribedTddChannel(PlannedChannel planned, TddChannel description)
    implements DescribedChannel {
  /** Those that a receiver is meant to read, by their places in the layout. */
  public static SortedMap<Integer, DescribedChannel> allOf(CellLayout layout) {
    SortedMap<Integer, DescribedChannel> all = new TreeMap<>();
    for (int i = 0; i < layout.channels().size(); i++) {
      PlannedChannel planned = layout.channels().get(i);
      if (planned.description().isPresent()) {
        all.put(i, new DescribedTddChannel(planned, planned.description().get()));
      }
    }
    return all;
  }

  @Override
  public String name() {
    return planned.name();
  }

  @Override
  public Enum<?> kind() {
    return description.kind();
  }

  @Override
  public Optional<Cctrch> coding() {
    return planned.coding();
  }

  @Override
  public boolean hasTfci() {
    return planned.tfciBits() > 0;
  }

  @Override
  public boolean isKnown() {
    return description.uncoded().map(DataSource::isKnown).orElse(true)
        && transport().stream().noneMatch(TransportChannel::isUnknown);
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
