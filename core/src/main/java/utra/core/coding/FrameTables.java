package utra.core.coding;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import utra.core.plan.Origin;
import utra.core.plan.TransportChannel;

/** Joins the steps on either side of the bit scrambler into index tables, in the order of TDD. */
final class FrameTables {
  /** 64 MB: room for 36 combinations that each fill a frame, at the longest TTI. */
  private static final long MOST_ENTRIES = 1 << 24;

  private record Shape(boolean turbo, int ttiFrames, int bits, int sentBits) {}

  private final Map<Shape, int[][]> made = new HashMap<>();
  private final Origin origin;
  private long entries;

  FrameTables(Origin origin) {
    this.origin = origin;
  }

  /**
   * First interleaver, frame segmentation and rate matching: for each frame of the TTI, the places
   * of the bits that it sends among the TTI's coded bits.
   */
  int[][] transportSide(TransportChannel channel, int bits, int sentBits) {
    boolean turbo = channel.coding() == TransportChannel.Coding.TURBO;
    if (sentBits < RateMatching.fewestBits(turbo, bits)) {
      throw channel
          .origin()
          .refusal(
              "rate matching leaves transport channel "
                  + channel.name()
                  + " "
                  + sentBits
                  + " of its "
                  + bits
                  + " bits a frame",
              "TS 25.222 4.2.7",
              "raise its rate matching attribute, or add codes");
    }
    return made.computeIfAbsent(new Shape(turbo, channel.ttiFrames(), bits, sentBits), this::make);
  }

  /**
   * Physical channel segmentation, second interleaver and mapping: for each physical channel, the
   * places of its bits among the frame's scrambled bits.
   */
  static int[][] physicalSide(List<PhysicalCapacity> channels, boolean uplink, boolean bySlot) {
    int[] wholeFrame = SecondInterleaver.sources(PhysicalCapacity.totalBits(channels));
    int[][] tables = new int[channels.size()][];
    int p = 0;
    for (PhysicalSegmentation.Segment segment : PhysicalSegmentation.bySlot(channels)) {
      int first = segment.firstBit();
      int[] interleaved =
          bySlot
              ? Arrays.stream(SecondInterleaver.sources(segment.bits()))
                  .map(i -> first + i)
                  .toArray()
              : Arrays.copyOfRange(wholeFrame, first, first + segment.bits());
      for (int[] mapped : PhysicalMapping.sources(segment.channels(), uplink)) {
        tables[p++] = IndexTables.chain(interleaved, mapped);
      }
    }
    return tables;
  }

  private int[][] make(Shape shape) {
    int frames = shape.ttiFrames();
    entries += (long) frames * shape.sentBits();
    if (entries > MOST_ENTRIES) {
      throw origin.refusal(
          "the channel has too many transport format combinations for its size",
          "",
          "use fewer different numbers of blocks");
    }
    int[][] tables = new int[frames][];
    for (int n = 0; n < frames; n++) {
      tables[n] =
          IndexTables.chain(
              FirstInterleaver.sources(shape.bits(), frames, n),
              RateMatching.sources(shape.turbo(), shape.bits(), shape.sentBits(), frames, n));
    }
    return tables;
  }
}
