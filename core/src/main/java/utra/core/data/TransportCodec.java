package utra.core.data;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import utra.core.UtraException;
import utra.core.coding.ChannelCodes;
import utra.core.coding.IndexTables;
import utra.core.coding.RateMatching;
import utra.core.coding.TransportBlocks;
import utra.core.coding.TransportRules;
import utra.core.coding.TtiCodec;
import utra.core.coding.TtiSizes;
import utra.core.plan.TransportChannel.Coding;
import utra.core.plan.TransportFormat;
import utra.dsp.kernel.Kernels;

/**
 * Encodes and decodes the TTIs of a transport channel alone, with no radio signal: CRC, code block
 * segmentation, channel coding and rate matching, which all modes share (TS 25.212 and TS 25.222,
 * 4.2.1 to 4.2.3 and 4.2.7). It is for one thread.
 */
public final class TransportCodec {
  private static final int MOST_MATCHED_BITS = 1 << 23;
  private static final int MOST_ITERATIONS = 32;

  private final int crcBits;
  private final Coding coding;
  private final OptionalInt matchedBits;
  private final int turboIterations;
  private final TtiCodec codec;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Encoded(byte[] coded, byte[] matched) implements EncodedTti {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Decoded(byte[] bits, boolean crcOk) implements ReceivedBlock {}

  private TransportCodec(Builder builder) {
    crcBits = builder.crcBits;
    coding = Coding.valueOf(builder.coding.name());
    matchedBits = builder.matchedBits;
    turboIterations = builder.turboIterations;
    require(
        TransportRules.CRC_BITS.contains(crcBits),
        "there is no CRC of " + crcBits + " bits",
        "use 0, 8, 12, 16 or 24");
    require(
        matchedBits.orElse(1) >= 1 && matchedBits.orElse(1) <= MOST_MATCHED_BITS,
        "a TTI cannot be matched to " + matchedBits.orElse(1) + " bits",
        "use 1 to " + MOST_MATCHED_BITS);
    require(
        turboIterations >= 1 && turboIterations <= MOST_ITERATIONS,
        turboIterations + " turbo iterations are out of range",
        "use 1 to " + MOST_ITERATIONS);
    codec = new TtiCodec(crcBits, coding, new ChannelCodes(Kernels.fastest()));
  }

  /** Starts from a CRC of 16 bits, no rate matching, and 8 turbo iterations. */
  public static Builder builder(ChannelCoding coding) {
    return new Builder(coding);
  }

  /**
   * Encodes the blocks of one TTI, which have no CRC yet. No blocks give no bits.
   *
   * @throws UtraException if the blocks differ in length, hold other values than 0 and 1, are too
   *     many, or cannot be punctured to the matched size
   */
  public EncodedTti encode(List<byte[]> blocks) {
    TtiSizes sizes = sizes(TransportBlocks.formatOf(blocks, "the TTI"));
    byte[] coded = new byte[sizes.codedBits()];
    codec.encode(sizes, TransportBlocks.joined(blocks), coded);
    int[] places = matchedPlaces(coded.length);
    byte[] matched = new byte[places.length];
    IndexTables.gather(places, coded, matched, 0);
    return new Encoded(coded, matched);
  }

  /**
   * Decodes one TTI of so many blocks of so many bits, their CRC not counted.
   *
   * @param softBits one for each bit of {@link EncodedTti#matched}: positive for a 0, 0 for an
   *     erasure, and of any scale
   * @throws UtraException if such a TTI has another number of bits, or one is not finite
   */
  public List<ReceivedBlock> decode(float[] softBits, int blocks, int blockBits) {
    TtiSizes sizes = sizes(new TransportFormat(blocks, blockBits));
    int[] places = matchedPlaces(sizes.codedBits());
    require(
        softBits.length == places.length,
        "a TTI of " + sizes.format() + " has " + places.length + " bits, not " + softBits.length,
        "give one soft bit for each");
    require(
        IntStream.range(0, softBits.length).allMatch(i -> Float.isFinite(softBits[i])),
        "a soft bit is not finite",
        "give a large value for a sure bit, and 0 for an erasure");
    float[] soft = new float[sizes.codedBits()];
    IndexTables.scatterAdd(places, softBits, 0, soft);
    return codec.decode(sizes, soft, turboIterations).stream()
        .<ReceivedBlock>map(block -> new Decoded(block.bits(), block.crcOk()))
        .toList();
  }

  private TtiSizes sizes(TransportFormat format) {
    TransportRules.check(format, (fault, cure) -> UtraException.badInput("the TTI " + fault, cure));
    return TtiSizes.of(format, crcBits, coding);
  }

  private int[] matchedPlaces(int codedBits) {
    int sentBits = codedBits == 0 ? 0 : matchedBits.orElse(codedBits);
    int fewestBits = RateMatching.fewestBits(coding, codedBits);
    require(
        sentBits >= fewestBits,
        "puncturing to " + sentBits + " bits would take the turbo code's systematic bits",
        "match to " + fewestBits + " bits or more");
    return RateMatching.sources(coding, codedBits, sentBits, 1, 0);
  }

  private static void require(boolean holds, String problem, String cure) {
    if (!holds) {
      throw UtraException.badInput(problem, cure);
    }
  }

  /** Collects the settings of a {@link TransportCodec}. */
  public static final class Builder {
    private final ChannelCoding coding;
    private int crcBits = 16;
    private OptionalInt matchedBits = OptionalInt.empty();
    private int turboIterations = 8;

    private Builder(ChannelCoding coding) {
      this.coding = Objects.requireNonNull(coding);
    }

    /** 0, 8, 12, 16 or 24. */
    public Builder crcBits(int crcBits) {
      this.crcBits = crcBits;
      return this;
    }

    /**
     * Punctures or repeats each TTI to so many bits. The pattern is that of the FDD downlink's
     * largest format, which is also that of a TTI of one frame in TDD and the FDD uplink.
     */
    public Builder matchedBits(int matchedBits) {
      this.matchedBits = OptionalInt.of(matchedBits);
      return this;
    }

    /** 1 to 32. A block that has settled takes fewer. */
    public Builder turboIterations(int turboIterations) {
      this.turboIterations = turboIterations;
      return this;
    }

    /**
     * Checks the settings.
     *
     * @throws UtraException if a value is out of range
     */
    public TransportCodec build() {
      return new TransportCodec(this);
    }
  }
}
