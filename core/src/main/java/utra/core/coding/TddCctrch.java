package utra.core.coding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import utra.core.air.Cycle;
import utra.core.plan.Origin;
import utra.core.plan.TransportChannel;
import utra.dsp.kernel.Kernels;

/**
 * A coded composite transport channel of TDD: the steps of TS 25.222 4.2 in their order, which is
 * unconfirmed. It is immutable; each of its encoders and decoders is for one thread.
 */
public final class TddCctrch {
  private final List<TransportStream> streams;
  private final CombinationSet set;
  private final int[] optionBits;
  private final List<Combination> combinations = new ArrayList<>();

  /** By option and physical channel. */
  private final List<int[][]> physicalTables;

  private final int mostFrameBits;
  private final boolean bitScrambling;
  private final BitScrambler scrambler;

  /** One transport channel's part of a frame, with a table for each frame of its TTI. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Share(int firstBit, int[][] tables, double codeRate) {}

  private record Combination(int option, int bits, List<Share> shares) {}

  /**
   * Refuses what cannot be carried.
   *
   * @param options the sets of physical channels that a frame may use, by rising size, each in the
   *     order p; a frame takes the first that keeps to the puncturing limit
   */
  public TddCctrch(
      List<TransportChannel> channels,
      List<List<PhysicalCapacity>> options,
      boolean uplink,
      double puncturingLimit,
      boolean interleaveBySlot,
      boolean bitScrambling,
      Origin origin) {
    if (!(puncturingLimit >= 0.4 && puncturingLimit <= 1)) {
      throw origin.refusal(
          "the puncturing limit is " + puncturingLimit, "TS 25.222 4.2.7.1", "use 0.4 to 1");
    }
    streams = channels.stream().map(TransportStream::new).toList();
    set = new CombinationSet(streams, origin);
    optionBits = options.stream().mapToInt(PhysicalCapacity::totalBits).toArray();
    mostFrameBits = Arrays.stream(optionBits).max().orElse(0);
    FrameTables tables = new FrameTables(origin);
    for (int tfci = 0; tfci < set.size(); tfci++) {
      combinations.add(combine(tfci, channels, puncturingLimit, tables, origin));
    }
    physicalTables =
        IntStream.range(0, options.size())
            .mapToObj(
                option ->
                    combinations.stream().anyMatch(used -> used.option() == option)
                        ? FrameTables.physicalSide(options.get(option), uplink, interleaveBySlot)
                        : new int[0][])
            .toList();
    this.bitScrambling = bitScrambling;
    scrambler = new BitScrambler(mostFrameBits);
  }

  /** How many values of the TFCI are in use, from 0 up. */
  public int combinations() {
    return set.size();
  }

  public int tfci(long frameCount) {
    return set.tfci(frameCount);
  }

  /** The index of the option that a combination uses, or -1 if it has no bits. */
  public int option(int tfci) {
    return combinations.get(tfci).option();
  }

  /** The bits that a frame of a combination sends for one transport channel. */
  public int matchedBits(int tfci, int transportChannel) {
    return combinations.get(tfci).shares().get(transportChannel).tables()[0].length;
  }

  /** The highest ratio of a channel's blocks, with their parity, to the bits sent for them. */
  public double highestCodeRate() {
    return combinations.stream()
        .flatMap(combination -> combination.shares().stream())
        .mapToDouble(Share::codeRate)
        .max()
        .orElse(0);
  }

  /** The TTIs, the block schedules and the periods of the data. */
  public List<Cycle> cycles() {
    return streams.stream().flatMap(stream -> stream.cycles().stream()).toList();
  }

  /** How many blocks a transport channel sends in the TTI that holds a frame. */
  public int sentBlocks(int transportChannel, long frameCount) {
    TransportStream stream = streams.get(transportChannel);
    return stream.format(stream.formatIndex(frameCount)).blocks();
  }

  /** What a receiver should get. */
  public void sentBlock(int transportChannel, long ttiFirstFrame, int block, byte[] out) {
    streams.get(transportChannel).block(ttiFirstFrame, block, out, 0);
  }

  public Encoder encoder() {
    return new Encoder();
  }

  public Decoder decoder(Kernels kernels, int turboIterations) {
    return new Decoder(new ChannelCodes(kernels), turboIterations);
  }

  private Combination combine(
      int tfci, List<TransportChannel> channels, double limit, FrameTables tables, Origin origin) {
    List<TransportFormat> formats =
        IntStream.range(0, streams.size())
            .mapToObj(i -> streams.get(i).format(set.formatIndex(tfci, i)))
            .toList();
    Multiplexing multiplexing =
        new Multiplexing(channels, formats.stream().mapToInt(TransportFormat::frameBits).toArray());
    int option =
        multiplexing.isEmpty() ? -1 : smallestOption(multiplexing.neededBits(limit), limit, origin);
    int bits = option < 0 ? 0 : optionBits[option];
    int[] bounds = multiplexing.bounds(bits);
    List<Share> shares = new ArrayList<>();
    for (int i = 0; i < channels.size(); i++) {
      TransportFormat format = formats.get(i);
      int sentBits = bounds[i + 1] - bounds[i];
      int[][] frames = tables.transportSide(channels.get(i), format.frameBits(), sentBits);
      double codeRate = (double) format.payloadBits() / Math.max(1, frames.length * sentBits);
      shares.add(new Share(bounds[i], frames, codeRate));
    }
    return new Combination(option, bits, shares);
  }

  private int smallestOption(long neededBits, double limit, Origin origin) {
    for (int option = 0; option < optionBits.length; option++) {
      if (optionBits[option] >= neededBits) {
        return option;
      }
    }
    throw origin.refusal(
        "the transport channels need "
            + neededBits
            + " bits a frame at the puncturing limit "
            + limit
            + ", and the codes hold "
            + mostFrameBits,
        "TS 25.222 4.2.7.1",
        "add codes, send fewer bits, or lower the puncturing limit");
  }

  /** Makes any frame first, and allocates nothing once warm. */
  public final class Encoder {
    private final List<TtiEncoder> ttis;
    private final byte[] frame = new byte[mostFrameBits];

    private Encoder() {
      ChannelCodes codes = new ChannelCodes(Kernels.scalar());
      ttis = streams.stream().map(stream -> new TtiEncoder(stream, codes)).toList();
    }

    /** Fills the front of an array for each physical channel of the frame's option, if any. */
    public void encode(long frameCount, byte[][] bitsOfEachPhysicalChannel) {
      Combination combination = combinations.get(tfci(frameCount));
      if (combination.option() < 0) {
        return;
      }
      for (int i = 0; i < ttis.size(); i++) {
        Share share = combination.shares().get(i);
        int[] table = share.tables()[streams.get(i).frameInTti(frameCount)];
        IndexTables.gather(table, ttis.get(i).codedBits(frameCount), frame, share.firstBit());
      }
      if (bitScrambling) {
        scrambler.scramble(frame, combination.bits());
      }
      int[][] tables = physicalTables.get(combination.option());
      for (int p = 0; p < tables.length; p++) {
        IndexTables.gather(tables[p], frame, bitsOfEachPhysicalChannel[p], 0);
      }
    }
  }

  /** Takes frames in their order, those with no bits too. */
  public final class Decoder {
    private final List<TtiDecoder> ttis;
    private final float[] frame = new float[mostFrameBits];

    private Decoder(ChannelCodes codes, int turboIterations) {
      ttis =
          IntStream.range(0, streams.size())
              .mapToObj(i -> new TtiDecoder(i, streams.get(i), codes, turboIterations))
              .toList();
    }

    /** Emits the blocks of each TTI that this frame completes, if it has had all its frames. */
    public void frame(
        long frameCount,
        int tfci,
        float[][] softOfEachPhysicalChannel,
        Consumer<DecodedBlock> out) {
      Combination combination = combinations.get(tfci);
      if (combination.option() >= 0) {
        Arrays.fill(frame, 0, combination.bits(), 0);
        int[][] tables = physicalTables.get(combination.option());
        for (int p = 0; p < tables.length; p++) {
          IndexTables.scatterAdd(tables[p], softOfEachPhysicalChannel[p], 0, frame);
        }
      }
      if (bitScrambling) {
        scrambler.descramble(frame, combination.bits());
      }
      for (int i = 0; i < ttis.size(); i++) {
        Share share = combination.shares().get(i);
        int[] table = share.tables()[streams.get(i).frameInTti(frameCount)];
        ttis.get(i)
            .frame(frameCount, set.formatIndex(tfci, i), table, frame, share.firstBit(), out);
      }
    }
  }
}
