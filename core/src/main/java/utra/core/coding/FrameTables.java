package utra.core.coding;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import utra.core.plan.TransportChannel;

/** Joins the steps on either side of the bit scrambler into index tables. */
final class FrameTables {
  /** 64 MB: room for 36 combinations that each fill a frame, at the longest TTI. */
  private static final long MOST_ENTRIES = 1 << 24;

  private record Shape(TransportChannel.Coding coding, int ttiFrames, int bits, int sentBits) {}

  private final Map<Shape, int[][]> made = new HashMap<>();
  private final CombinationSet set;
  private long entries;

  FrameTables(CombinationSet set) {
    this.set = set;
  }

  /**
   * First interleaver, frame segmentation and rate matching: for each frame of the TTI, the places
   * of the bits that it sends among the TTI's coded bits.
   */
  int[][] transportSide(TransportChannel channel, int bits, int sentBits) {
    requireEnough(channel, bits, sentBits, "frame");
    return made.computeIfAbsent(
        new Shape(channel.coding(), channel.ttiFrames(), bits, sentBits), this::make);
  }

  /**
   * Physical channel segmentation, second interleaver and mapping: for each physical channel, the
   * places of its bits among the frame's scrambled bits.
   */
  static int[][] physicalSide(List<PhysicalCapacity> channels, PhysicalLayout.Tdd layout) {
    boolean bySlot = layout.interleaving() == PhysicalLayout.Interleaving.BY_SLOT;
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
      for (int[] mapped : PhysicalMapping.sources(segment.channels(), layout.direction())) {
        tables[p++] = IndexTables.chain(interleaved, mapped);
      }
    }
    return tables;
  }

  /** TS 25.212 4.2.10 to 4.2.12: each code takes a run of the bits, and interleaves it alone. */
  static int[][] fddPhysicalSide(int codes, int bitsOfEach) {
    int[] interleaved = SecondInterleaver.sources(bitsOfEach);
    return IntStream.range(0, codes)
        .mapToObj(p -> Arrays.stream(interleaved).map(i -> p * bitsOfEach + i).toArray())
        .toArray(int[][]::new);
  }

  /** Refuses more puncturing than a code can take. {@code span} names what the bits fill. */
  static void requireEnough(TransportChannel channel, int bits, int sentBits, String span) {
    if (sentBits < RateMatching.fewestBits(channel.coding(), bits)) {
      throw channel
          .origin()
          .refusal(
              "rate matching leaves transport channel "
                  + channel.name()
                  + " "
                  + sentBits
                  + " of its "
                  + bits
                  + " bits a "
                  + span,
              "TS 25.212 and TS 25.222 4.2.7",
              "raise its rate matching attribute, or add codes");
    }
  }

  /** Counts the entries of tables that are about to be made. */
  void reserve(long more) {
    entries += more;
    if (entries > MOST_ENTRIES) {
      throw set.origin()
          .refusal(
              "the channel has too many transport format combinations for its size",
              "",
              set.source().cureOfTooMany());
    }
  }

  private int[][] make(Shape shape) {
    int frames = shape.ttiFrames();
    reserve((long) frames * shape.sentBits());
    int[][] tables = new int[frames][];
    for (int n = 0; n < frames; n++) {
      tables[n] =
          IndexTables.chain(
              FirstInterleaver.sources(shape.bits(), frames, n),
              RateMatching.sources(shape.coding(), shape.bits(), shape.sentBits(), frames, n));
    }
    return tables;
  }
}
