package utra.core.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static utra.core.plan.TransportChannel.Coding.CONVOLUTIONAL_HALF;
import static utra.core.plan.TransportChannel.Coding.CONVOLUTIONAL_THIRD;
import static utra.core.plan.TransportChannel.Coding.NONE;
import static utra.core.plan.TransportChannel.Coding.TURBO;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.UtraException;
import utra.core.coding.PhysicalLayout.Direction;
import utra.core.coding.PhysicalLayout.Interleaving;
import utra.core.plan.Cycle;
import utra.core.plan.DataSource;
import utra.core.plan.Origin;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportChannel.Coding;
import utra.core.plan.TransportChannel.Kind;
import utra.core.traffic.Cctrch;
import utra.core.traffic.DataBits;
import utra.core.traffic.TrafficSource;
import utra.dsp.kernel.Kernels;
import utra.testing.Chains;
import utra.testing.TestTransports;

class CctrchTest {
  private static final Origin PLACE = new Origin("cell.toml", 7);
  private static final int CODE_BITS = 244;

  /** The attributes RM are any that give the shares of the reference channels of TS 25.102. */
  @ParameterizedTest
  @CsvSource({
    "244, 1, CONVOLUTIONAL_THIRD, CONVOLUTIONAL_THIRD, 402, 90, 472, 382, 90",
    "1280, 1, TURBO, CONVOLUTIONAL_HALF, 1950, 60, 1204, 1150, 54",
    "2880, 1, TURBO, CONVOLUTIONAL_HALF, 4350, 60, 2468, 2418, 50",
    "3840, 2, TURBO, CONVOLUTIONAL_HALF, 11580, 60, 6608, 6557, 51"
  })
  void bitCountsOfTheReferenceChannels(
      int blockBits,
      int blocks,
      Coding data,
      Coding control,
      int dataIn,
      int controlIn,
      int room,
      int dataOut,
      int controlOut) {
    int dataRm = (int) Math.ceil(256.0 * dataOut / dataIn / controlOut * controlIn);
    TransportChannel dtch = channel(2, blockBits, List.of(blocks), 16, data, dataRm);
    TransportChannel dcch = channel(4, 100, List.of(1), 12, control, 256);
    assertThat(new FormatSet(dtch).frameBits(0)).isEqualTo(dataIn);
    assertThat(new FormatSet(dcch).frameBits(0)).isEqualTo(controlIn);
    Cctrch chain =
        chain(List.of(dtch, dcch), List.of(List.of(new PhysicalCapacity(0, 16, 1, room))), 0.4);
    assertThat(List.of(Chains.matchedBits(chain, 0, 0), Chains.matchedBits(chain, 0, 1)))
        .containsExactly(dataOut, controlOut);
    assertThat(Chains.highestCodeRate(chain)).isBetween(0.34, 0.6);
  }

  @Property(seed = "1", tries = 150)
  void whatIsSentComesBack(
      @ForAll long seed, @ForAll Direction direction, @ForAll Interleaving interleaving) {
    Random random = new Random(seed);
    List<TransportChannel> channels = new ArrayList<>();
    for (int i = random.nextInt(3); i >= 0; i--) {
      Coding coding = Coding.values()[random.nextInt(4)];
      List<Integer> blocks = random.ints(1 + random.nextInt(3), 0, 4).boxed().toList();
      int crcBits = List.of(0, 8, 12, 16, 24).get(random.nextInt(5));
      channels.add(
          channel(
              1 << random.nextInt(4),
              random.nextInt(300),
              blocks,
              crcBits,
              coding,
              200 + random.nextInt(57)));
    }
    double limit = channels.stream().anyMatch(channel -> channel.coding() == NONE) ? 1 : 0.8;
    List<List<PhysicalCapacity>> options = options(60);
    Cctrch chain =
        Cctrch.of(channels, new PhysicalLayout.Tdd(options, direction, limit, interleaving), PLACE);
    long first = 8L * random.nextInt();

    List<DecodedTti> ttis = loopBack(chain, options, LongStream.range(first, first + 16));

    assertThat(ttis).hasSize(channels.stream().mapToInt(one -> 16 / one.ttiFrames()).sum());
    for (DecodedTti tti : ttis) {
      TransportChannel channel = channels.get(tti.transportChannel());
      int turn = Math.floorMod(tti.firstFrame() / channel.ttiFrames(), channel.schedule().size());
      assertThat(tti.format()).isEqualTo(channel.schedule().get(turn));
      assertIsAsSent(tti, chain);
    }
  }

  /** A code of rate 1/3 bears the loss of one frame in four, and of one in two with repetition. */
  @ParameterizedTest
  @CsvSource({"4, 0, 1", "4, 3, 1", "2, 0, 1", "2, 1, 1", "4, 0, 9", "2, 0, 9"})
  void aWrongTfciCostsOnlyItsOwnFrame(int frames, int wrongFrame, float confidence) {
    TransportChannel channel = channel(frames, 20, List.of(1, 0, 2), 16, CONVOLUTIONAL_THIRD, 1);
    Cctrch chain = chain(List.of(channel), options(1), 1);
    for (int wrongTfci : new int[] {0, 2}) {
      CctrchDecoder decoder = chain.chain().decoder(new ChannelCodes(Kernels.scalar()), 1);
      List<DecodedTti> ttis = new ArrayList<>();
      for (int frame = 0; frame < frames; frame++) {
        byte[][] bits = new byte[1][CODE_BITS];
        chain.encoder(TrafficSource.DESCRIBED).encode(frame, bits);
        float[][] soft = {Bits.soft(bits[0])};
        boolean wrong = frame == wrongFrame;
        decoder.frame(frame, wrong ? wrongTfci : 1, wrong ? confidence : 1, soft, ttis::add);
      }
      assertThat(ttis).extracting(DecodedTti::tfci).containsExactly(1);
      assertIsAsSent(ttis.get(0), chain);
    }
  }

  @Test
  void aFrameTakesTheFewestCodesThatKeepToTheLimitAndNoneForNoBits() {
    Cctrch chain =
        chain(List.of(channel(1, 305, List.of(2, 0, 1, 3), 0, NONE, 1)), options(6), 0.8);
    assertThat(chain.chain().set().size()).isEqualTo(4);
    assertThat(LongStream.range(-1, 4).mapToObj(chain.traffic()::tfci))
        .containsExactly(3, 2, 0, 1, 3);
    assertThat(IntStream.range(0, 4).mapToObj(chain.chain()::option)).containsExactly(-1, 0, 1, 2);
    assertThat(Chains.highestCodeRate(chain)).isEqualTo(1.25);
  }

  @Test
  void dataRunsOnFromBlockToBlock() {
    Cctrch chain = chain(List.of(channel(2, 10, List.of(2, 0, 1), 8, TURBO, 1)), options(1), 1);
    List<DecodedBlock> blocks = blocks(loopBack(chain, options(1), LongStream.range(-6, 6)));
    byte[] expected = new byte[60];
    DataBits.of(new DataSource.Pn9()).fill(-30, 60, expected, 0);
    assertThat(String.join("", blocks.stream().map(block -> Bits.text(block.bits())).toList()))
        .isEqualTo(Bits.text(expected));
    assertThat(chain.traffic().cycles())
        .containsExactly(
            new Cycle("the TTI of DTCH", 2, true),
            new Cycle("the block schedule of DTCH", 6, true),
            new Cycle("the data of DTCH", 6 * 511, false));
  }

  @Test
  void aFrameIsTheSameWhateverCameBefore() {
    Cctrch chain =
        chain(List.of(channel(8, 171, List.of(3, 1), 12, CONVOLUTIONAL_THIRD, 1)), options(1), 1);
    Cctrch.Encoder used = chain.encoder(TrafficSource.DESCRIBED);
    for (long frame : new long[] {0, 15, 14, -3, 9, Long.MAX_VALUE >> 20, 7}) {
      byte[][] fresh = new byte[1][CODE_BITS];
      byte[][] later = new byte[1][CODE_BITS];
      chain.encoder(TrafficSource.DESCRIBED).encode(frame, fresh);
      used.encode(frame, later);
      assertThat(later).isDeepEqualTo(fresh);
    }
  }

  @Test
  void theBchCarriesTheSfnAndATtiWithAFrameMissingGivesNothing() {
    Cctrch chain = chain(List.of(Bch.transportChannel()), options(1), 0.9);
    List<DecodedBlock> blocks =
        blocks(loopBack(chain, options(1), LongStream.of(-3, -2, -1, 0, 3, 5298, 5299)));
    assertThat(blocks).extracting(block -> Bch.sfn(block.bits())).containsExactly(4094, 1202);
    assertThat(Bits.text(blocks.get(1).bits())).startsWith("01001011001");
  }

  @Test
  void silenceFailsTheCrc() {
    for (Coding coding : Coding.values()) {
      List<DecodedBlock> blocks = new ArrayList<>();
      chain(List.of(channel(1, 50, List.of(1), 16, coding, 1)), options(1), 1)
          .chain()
          .decoder(new ChannelCodes(Kernels.scalar()), 4)
          .frame(0, 0, 1, new float[1][CODE_BITS], tti -> blocks.addAll(tti.blocks()));
      assertThat(blocks).extracting(DecodedBlock::crcOk).containsExactly(false);
    }
  }

  @Test
  void encodingAllocatesNothingOnceWarm() {
    Cctrch.Encoder encoder =
        chain(
                List.of(
                    channel(2, 900, List.of(1, 0, 6), 24, TURBO, 1),
                    channel(1, 99, List.of(1), 8, CONVOLUTIONAL_HALF, 1)),
                options(30),
                0.6)
            .encoder(TrafficSource.DESCRIBED);
    byte[][] bits = new byte[30][CODE_BITS];
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long bytes = Long.MAX_VALUE;
    for (int round = 0; round < 100 && bytes > 0; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int frame = 0; frame < 12; frame++) {
        encoder.encode(12L * round + frame, bits);
      }
      bytes = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(bytes).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "DCH, 3, 50, 1, 16, TURBO, 1, 1, a TTI of 30 ms (TS 25.212 and TS 25.222 4.2)",
    "DCH, 1, 50, 1, 10, TURBO, 1, 1, a CRC of 10 bits (TS 25.212 and TS 25.222 4.2.1)",
    "DCH, 1, 50, 1, 16, TURBO, 257, 1, attribute 257",
    "DCH, 1, -1, 1, 16, TURBO, 1, 1, blocks of -1 bits",
    "DCH, 1, 50, 513, 16, TURBO, 1, 1, 513 blocks",
    "DCH, 1, 2000000, 512, 16, TURBO, 1, 1, more bits in a TTI",
    "DCH, 1, 50, 1, 16, TURBO, 1, 0.3, the puncturing limit is 0.3",
    "DCH, 1, 245, 1, 0, NONE, 1, 1, need 245 bits a frame",
    "PCH, 1, 50, 1, 16, TURBO, 1, 1, rate 1/2 (TS 25.212 and TS 25.222 4.2.3)",
    "RACH, 1, 50, 1, 16, CONVOLUTIONAL_THIRD, 1, 1, rate 1/2",
    "BCH, 2, 200, 1, 16, CONVOLUTIONAL_HALF, 1, 1, format is fixed"
  })
  void whatCannotBeCarriedIsRefusedWithItsPlace(
      Kind kind,
      int frames,
      int bits,
      int blocks,
      int crc,
      Coding coding,
      int rm,
      double limit,
      String why) {
    TransportChannel channel =
        TestTransports.channel(
            "x", kind, frames, bits, List.of(blocks), crc, coding, rm, new DataSource.Pn9(), PLACE);
    assertThatThrownBy(() -> chain(List.of(channel), options(1), limit))
        .isInstanceOf(UtraException.class)
        .hasMessageStartingWith("cell.toml line 7: ")
        .hasMessageContaining(why);
  }

  static void assertIsAsSent(DecodedTti tti, Cctrch chain) {
    assertThat(tti.blocks()).hasSize(tti.format().blocks());
    for (int i = 0; i < tti.blocks().size(); i++) {
      byte[] sent = new byte[tti.format().blockBits()];
      chain.traffic().block(tti.transportChannel(), tti.firstFrame(), i, sent, 0);
      assertThat(tti.blocks().get(i).bits()).isEqualTo(sent);
      assertThat(tti.blocks().get(i).crcOk()).isTrue();
    }
  }

  private static List<DecodedTti> loopBack(
      Cctrch chain, List<List<PhysicalCapacity>> options, LongStream frames) {
    Cctrch.Encoder encoder = chain.encoder(TrafficSource.DESCRIBED);
    CctrchDecoder decoder = chain.chain().decoder(new ChannelCodes(Kernels.scalar()), 4);
    List<DecodedTti> ttis = new ArrayList<>();
    frames.forEach(
        frame -> {
          int option = encoder.option(frame);
          byte[][] bits = new byte[option < 0 ? 0 : options.get(option).size()][CODE_BITS];
          encoder.encode(frame, bits);
          float[][] soft = Arrays.stream(bits).map(Bits::soft).toArray(float[][]::new);
          decoder.frame(frame, encoder.tfci(frame), 1, soft, ttis::add);
        });
    return ttis;
  }

  private static List<DecodedBlock> blocks(List<DecodedTti> ttis) {
    return ttis.stream().flatMap(tti -> tti.blocks().stream()).toList();
  }

  /** The first one, two and so on of so many codes, at five a slot. */
  private static List<List<PhysicalCapacity>> options(int codes) {
    List<PhysicalCapacity> all =
        IntStream.range(0, codes)
            .mapToObj(p -> new PhysicalCapacity(p / 5, 16, 1 + p % 5, CODE_BITS))
            .toList();
    return IntStream.rangeClosed(1, codes).mapToObj(count -> all.subList(0, count)).toList();
  }

  private static Cctrch chain(
      List<TransportChannel> channels, List<List<PhysicalCapacity>> options, double limit) {
    return Cctrch.of(
        channels,
        new PhysicalLayout.Tdd(options, Direction.DOWNLINK, limit, Interleaving.BY_FRAME),
        PLACE);
  }

  private static TransportChannel channel(
      int frames, int bits, List<Integer> blocks, int crcBits, Coding coding, int rm) {
    return TestTransports.channel(
        "DTCH", Kind.DCH, frames, bits, blocks, crcBits, coding, rm, new DataSource.Pn9(), PLACE);
  }
}
