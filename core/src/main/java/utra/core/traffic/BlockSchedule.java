package utra.core.traffic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import utra.core.coding.Bch;
import utra.core.coding.CombinationSet;
import utra.core.plan.Cycle;
import utra.core.plan.DataSource;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportFormat;

/**
 * The format and the blocks of each TTI of a transport channel, as its description gives them. An
 * unknown payload has no schedule, and stands in as zeros. Immutable.
 */
final class BlockSchedule {
  private final TransportChannel channel;
  private final DataBits data;
  private final List<TransportFormat> cycle;
  private final int[] tfis;
  private final long[] bitsBefore;

  /** The bits at the front of a block that are not the data source's. */
  private final int headerBits;

  BlockSchedule(TransportChannel channel) {
    this.channel = channel;
    data = DataBits.of(channel.data());
    headerBits = channel.kind() == TransportChannel.Kind.BCH ? Bch.SFN_PRIME_BITS : 0;
    boolean steady = channel.isUnknown() || channel.schedule().stream().distinct().count() == 1;
    cycle = steady ? channel.schedule().subList(0, 1) : channel.schedule();
    tfis = cycle.stream().mapToInt(channel.formats()::indexOf).toArray();
    bitsBefore = new long[cycle.size() + 1];
    for (int index = 0; index < cycle.size(); index++) {
      TransportFormat format = cycle.get(index);
      bitsBefore[index + 1] =
          bitsBefore[index] + (long) format.blocks() * (format.blockBits() - headerBits);
    }
  }

  /** The TFI in a frame, or {@link CombinationSet#ANY} if the payload is unknown. */
  int tfi(long frameCount) {
    return channel.isUnknown()
        ? CombinationSet.ANY
        : tfis[Math.floorMod(tti(frameCount), tfis.length)];
  }

  /** After how many frames the formats repeat. */
  long periodFrames() {
    return (long) channel.ttiFrames() * cycle.size();
  }

  /** The data runs on from block to block, and has its bit 0 in frame 0. */
  void block(long ttiFirstFrame, int block, int blockBits, byte[] out, int at) {
    long tti = tti(ttiFirstFrame);
    int dataBits = blockBits - headerBits;
    long firstBit =
        Math.floorDiv(tti, cycle.size()) * bitsBefore[cycle.size()]
            + bitsBefore[Math.floorMod(tti, cycle.size())]
            + (long) block * dataBits;
    if (headerBits > 0) {
      Bch.writeSfn(ttiFirstFrame, out, at);
    }
    data.fill(firstBit, dataBits, out, at + headerBits);
  }

  /** A TTI starts where the frame count is a multiple of it, whoever fills it. */
  List<Cycle> ttiCycles() {
    return channel.ttiFrames() > 1
        ? List.of(new Cycle("the TTI of " + channel.name(), channel.ttiFrames(), true))
        : List.of();
  }

  List<Cycle> cycles() {
    List<Cycle> cycles = new ArrayList<>(ttiCycles());
    if (cycle.size() > 1) {
      cycles.add(new Cycle("the block schedule of " + channel.name(), periodFrames(), true));
    }
    long bits = bitsBefore[cycle.size()];
    if (bits > 0 && !channel.isUnknown() && data.periodBits().isPresent()) {
      BigInteger period = BigInteger.valueOf(data.periodBits().getAsLong());
      long schedules = period.divide(period.gcd(BigInteger.valueOf(bits))).longValue();
      boolean essential = channel.data() instanceof DataSource.SystemInformation;
      String name =
          essential ? "the schedule of the system information" : "the data of " + channel.name();
      cycles.add(new Cycle(name, schedules * periodFrames(), essential));
    }
    return cycles;
  }

  private long tti(long frameCount) {
    return Math.floorDiv(frameCount, channel.ttiFrames());
  }
}
