package utra.core.traffic;

import java.util.List;
import utra.core.coding.PhysicalCapacity;
import utra.core.plan.Cycle;
import utra.core.plan.DataSource;
import utra.core.plan.FramePattern;
import utra.core.plan.Multiples;

/**
 * The data of an uncoded channel, for any frame in which it is sent. It allocates nothing in use.
 *
 * @param name a noun phrase for messages
 * @param periodFrames after which it repeats; 1 also for random bits, which may be cut anywhere
 * @param isKnown false where zeros stand in for data that the description does not give
 */
public record FrameData(String name, long periodFrames, boolean isKnown, Source source)
    implements ChannelPayload {
  /** Writes what one of the channel's codes carries in a frame. */
  public interface Source {
    void fill(long frameCount, int codeIndex, byte[] out);
  }

  /** The data runs through the codes in order, and on into the next frame that is sent. */
  public static FrameData of(DataSource data, FramePattern frames, List<PhysicalCapacity> codes) {
    DataBits bits = DataBits.of(data);
    int[] starts = PhysicalCapacity.firstBits(codes);
    long frameBits = starts[codes.size()];
    long sentBits = frameBits * frames.length();
    long periodFrames =
        sentBits == 0 || bits.periodBits().isEmpty()
            ? 1
            : Multiples.leastCommon(bits.periodBits().getAsLong(), sentBits)
                / sentBits
                * frames.period();
    Source source =
        (frame, p, out) ->
            bits.fill(
                frames.sentBefore(frame) * frameBits + starts[p],
                starts[p + 1] - starts[p],
                out,
                0);
    return new FrameData("the data", periodFrames, data.isKnown(), source);
  }

  @Override
  public List<Cycle> cycles(String channel, TrafficSource traffic) {
    return List.of(new Cycle(name + " of " + channel, periodFrames, false));
  }
}
