package utra.core.air;

import java.util.Optional;
import java.util.function.LongFunction;
import utra.core.plan.FramePattern;
import utra.core.plan.NamedPart;
import utra.core.traffic.Cctrch;
import utra.core.traffic.TrafficSource;

/** A physical channel of any mode, as far as its data goes. */
public interface AirChannel extends NamedPart {
  /**
   * One frame before spreading, as {@link utra.core.data.SentFrame} lays it out.
   *
   * @param bits each is 0 or 1
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Content(int tfci, int codes, byte[] bits, float[] symbols) {}

  /** The frames in which it may be sent. */
  FramePattern frames();

  /** Empty for a channel that is sent uncoded. */
  Optional<Cctrch> coding();

  /** Whether it is sent uncoded, with data that the description does not give. */
  boolean hasUnknownBits();

  /** A new source of each frame's content, for one thread. It is empty if nothing is sent. */
  LongFunction<Optional<Content>> contents(TrafficSource traffic);
}
