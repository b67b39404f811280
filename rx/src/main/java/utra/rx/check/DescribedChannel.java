package utra.rx.check;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import utra.core.coding.DecodedTti;
import utra.core.plan.TransportChannel;
import utra.core.traffic.Cctrch;

/** One channel of a description, of any mode. */
public interface DescribedChannel {
  String name();

  Enum<?> kind();

  /** Empty for a channel that is sent uncoded. */
  Optional<Cctrch> coding();

  boolean hasTfci();

  /** Whether the description gives all that it carries. */
  boolean isKnown();

  /** False in a frame in which its data is described as off. */
  boolean sendsData(long frameCount);

  /** A new one, which counts so many blocks of a transport channel at most. */
  ChannelCheck check(long blockLimit);

  /** How many TTIs of 5 ms a frame holds; else 1. */
  default int runsPerFrame() {
    return coding().map(Cctrch::runsPerFrame).orElse(1);
  }

  /** A pilot is only handed to a listener, and has no reading. */
  default boolean isPilot() {
    return false;
  }

  default List<TransportChannel> transport() {
    return coding().map(one -> one.chain().set().channels()).orElse(List.of());
  }

  /** Whether the data is on throughout a TTI that ends in this frame. */
  default boolean sendsTti(long frameCount, DecodedTti tti) {
    int frames = transport().get(tti.transportChannel()).ttiFrames();
    return LongStream.range(0, frames).allMatch(age -> sendsData(frameCount - age));
  }
}
