package utra.core.fdd;

import java.util.List;
import utra.core.coding.PhysicalCapacity;
import utra.core.plan.Multiples;
import utra.core.traffic.DataBits;

/**
 * The data of an uncoded channel, for any frame. It allocates nothing in use.
 *
 * @param name a noun phrase for messages
 * @param periodFrames after which it repeats; 1 also for random bits, which may be cut anywhere
 */
public record FrameData(String name, long periodFrames, Source source) {
  /** Writes what one of the channel's codes carries in a frame. */
  public interface Source {
    void fill(long frameCount, int codeIndex, byte[] out);
  }

  static FrameData of(FddPayload payload, List<PhysicalCapacity> codes) {
    int codeBits = codes.isEmpty() ? 0 : codes.get(0).dataBits();
    if (!(payload instanceof FddPayload.Uncoded uncoded)) {
      List<byte[]> frames = codes.stream().map(TestModels::data).toList();
      return new FrameData(
          "the data", 1, (frame, i, out) -> System.arraycopy(frames.get(i), 0, out, 0, codeBits));
    }
    DataBits bits = DataBits.of(uncoded.data());
    long frameBits = (long) codes.size() * codeBits;
    return new FrameData(
        "the data",
        frameBits == 0
            ? 1
            : Multiples.leastCommon(bits.periodBits().orElse(1), frameBits) / frameBits,
        (frame, i, out) -> bits.fill(frame * frameBits + (long) i * codeBits, codeBits, out, 0));
  }
}
