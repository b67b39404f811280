package utra.testing;

import java.util.List;
import utra.core.plan.DataSource;
import utra.core.plan.Origin;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportFormat;

/** Transport channels with any attributes, for tests. */
public final class TestTransports {
  private TestTransports() {}

  /** With blocks of one size, so many in each TTI in turn, and no list of combinations. */
  public static TransportChannel channel(
      String name,
      TransportChannel.Kind kind,
      int ttiFrames,
      int blockBits,
      List<Integer> blocks,
      int crcBits,
      TransportChannel.Coding coding,
      int rateMatching,
      DataSource data,
      Origin origin) {
    return new TransportChannel(
        name,
        kind,
        ttiFrames * 10,
        blocks.stream().map(count -> new TransportFormat(count, blockBits)).toList(),
        crcBits,
        coding,
        rateMatching,
        data,
        TransportChannel.Listed.NONE,
        origin);
  }
}
