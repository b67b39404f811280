package utra.core.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.coding.PhysicalLayout.Positions;
import utra.core.plan.DataSource;
import utra.core.plan.Origin;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportChannel.Coding;
import utra.core.traffic.Cctrch;
import utra.core.traffic.TrafficSource;
import utra.dsp.kernel.Kernels;
import utra.testing.Chains;
import utra.testing.SharedFolder;
import utra.testing.TestTransports;

class FddCctrchTest {

  @Test
  void everyOffAirBlockDecodesAndTheCleanOnesEncodeBack() throws IOException {
    Path file = SharedFolder.file("captures/fdd-pccpch-bits.bin");
    byte[] packed = Files.readAllBytes(file);
    List<String[]> truth =
        Files.readAllLines(SharedFolder.file("captures/fdd-pccpch-bits.truth.tsv")).stream()
            .skip(1)
            .map(line -> line.split("\t"))
            .toList();
    CctrchDecoder decoder =
        Cctrch.of(List.of(Bch.transportChannel()), Bch.FDD_LAYOUT, Origin.BUILT_IN)
            .chain()
            .decoder(new ChannelCodes(Kernels.scalar()), 1);
    int exact = 0;
    for (String[] row : truth) {
      int first = Integer.parseInt(row[0]);
      int sfn = Integer.parseInt(row[2]);
      List<DecodedBlock> blocks = new ArrayList<>();
      for (int n = 0; n < 2; n++) {
        decoder.frame(
            sfn + n,
            0,
            1,
            soft(new byte[][] {frame(packed, first + n)}),
            tti -> blocks.addAll(tti.blocks()));
      }
      byte[] block = blocks.get(0).bits();
      assertThat(blocks.get(0).crcOk()).isTrue();
      assertThat(Bch.sfn(block)).isEqualTo(sfn);
      assertThat(text(block) + "00")
          .isEqualTo(new java.math.BigInteger("1" + row[4], 16).toString(2).substring(1));

      TransportChannel bch =
          TestTransports.channel(
              "bch",
              TransportChannel.Kind.BCH,
              2,
              246,
              List.of(1),
              16,
              Coding.CONVOLUTIONAL_HALF,
              1,
              new DataSource.Pattern(text(block).substring(11)),
              Origin.BUILT_IN);
      Cctrch.Encoder encoder =
          Cctrch.of(List.of(bch), Bch.FDD_LAYOUT, Origin.BUILT_IN).encoder(TrafficSource.DESCRIBED);
      int errors = 0;
      for (int n = 0; n < 2; n++) {
        byte[][] sent = new byte[1][270];
        encoder.encode(sfn + n, sent);
        byte[] received = frame(packed, first + n);
        errors += (int) IntStream.range(0, 270).filter(i -> sent[0][i] != received[i]).count();
      }
      assertThat(errors).isEqualTo(Integer.parseInt(row[3]));
      exact += errors == 0 ? 1 : 0;
    }
    assertThat(truth).hasSize(1799);
    assertThat(exact).isEqualTo(1793);
  }

  /** TS 25.101 A.3.1 to A.3.4 print the change of the DTCH's bits, in per cent. */
  @ParameterizedTest
  @CsvSource({
    "244, 2, CONVOLUTIONAL_THIRD, 420, 804, -14.7, 0.05",
    "1280, 2, TURBO, 2100, 3900, 2.9, 0.05",
    "2880, 2, TURBO, 4320, 8700, -2.7, 0.05",
    "3840, 1, TURBO, 9120, 11580, -22, 0.5"
  })
  void theReferenceChannelsAreMatchedAsPrinted(
      int blockBits,
      int tti,
      Coding coding,
      int frameBits,
      int codedBits,
      double percent,
      double rounding) {
    Cctrch chain =
        downlink(
            frameBits,
            Positions.FIXED,
            dch(tti, blockBits, 16, coding, 256, 1),
            dch(4, 100, 12, Coding.CONVOLUTIONAL_THIRD, 256, 1));
    assertThat(100.0 * tti * Chains.matchedBits(chain, 0, 0) / codedBits - 100)
        .isCloseTo(percent, within(rounding));
    assertThat(Chains.matchedBits(chain, 0, 0) + Chains.matchedBits(chain, 0, 1))
        .isEqualTo(frameBits);
  }

  /** TS 25.101 A.3.5: 8.6 % punctured and 27.9 % repeated. */
  @Test
  void theAttributesShareTheFrameOutAsPrinted() {
    Cctrch chain =
        downlink(
            2100,
            Positions.FIXED,
            dch(2, 336, 16, Coding.TURBO, 143, 4),
            dch(4, 148, 16, Coding.CONVOLUTIONAL_THIRD, 200, 1));
    assertThat(100 - 100.0 * 2 * Chains.matchedBits(chain, 0, 0) / 4236)
        .isCloseTo(8.6, within(0.05));
    assertThat(100.0 * 4 * Chains.matchedBits(chain, 0, 1) / 516 - 100)
        .isCloseTo(27.9, within(0.05));
  }

  @Test
  void thePatternStartsAtTheFirstBitAndATurboCodeKeepsItsSystematicBits() {
    assertThat(RateMatching.downlinkSources(Coding.CONVOLUTIONAL_HALF, 10, 10, -2))
        .containsExactly(1, 2, 3, 4, 6, 7, 8, 9);
    assertThat(RateMatching.downlinkSources(Coding.CONVOLUTIONAL_HALF, 4, 10, 2))
        .containsExactly(0, 0, 1, 2, 3);
    assertThat(RateMatching.downlinkSources(Coding.TURBO, 12, 12, -3))
        .containsExactly(0, 2, 3, 4, 5, 6, 8, 9, 10);
  }

  @Test
  void aSmallerFormatLeavesDtxInItsOwnPlaceOrAtTheEnd() {
    TransportChannel first = dch(1, 30, 0, Coding.NONE, 1, 2, 1);
    TransportChannel second = dch(1, 30, 0, Coding.NONE, 1, 1);
    assertThat(dtxPlaces(downlink(90, Positions.FIXED, first, second)))
        .isEqualTo(IntStream.range(30, 60).toArray());
    assertThat(dtxPlaces(downlink(90, Positions.FLEXIBLE, first, second)))
        .isEqualTo(IntStream.range(60, 90).toArray());
  }

  @Test
  void theUplinkLowersItsSpreadingFactorBeforeItPunctures() {
    List<List<PhysicalCapacity>> options =
        IntStream.of(256, 128, 64)
            .mapToObj(sf -> List.of(new PhysicalCapacity(0, sf, sf / 4, 38_400 / sf)))
            .toList();
    Cctrch chain =
        Cctrch.of(
            List.of(dch(1, 100, 0, Coding.NONE, 1, 0, 1, 2, 7)),
            new PhysicalLayout.FddUplink(options, 0.4),
            Origin.BUILT_IN);
    assertThat(IntStream.range(0, 4).map(chain.chain()::option).toArray())
        .containsExactly(-1, 0, 1, 2);
  }

  @Property(seed = "5", tries = 60)
  void anyDownlinkCombinationComesBack(@ForAll long seed, @ForAll Positions positions) {
    SplittableRandom random = new SplittableRandom(seed);
    List<TransportChannel> channels = new ArrayList<>();
    for (int i = random.nextInt(1, 4); i > 0; i--) {
      channels.add(
          dch(
              1 << random.nextInt(4),
              random.nextInt(20, 200),
              16,
              Coding.values()[random.nextInt(1, 4)],
              random.nextInt(200, 257),
              random.nextInt(3),
              random.nextInt(1, 3)));
    }
    int codes = random.nextInt(1, 4);
    int mostBits =
        channels.stream().map(FormatSet::new).mapToInt(one -> one.frameBits(one.largest())).sum();
    int bits = (int) (mostBits * random.nextDouble(0.9, 1.5) / codes);
    Cctrch chain =
        Cctrch.of(
            channels, new PhysicalLayout.FddDownlink(codes, bits, positions), Origin.BUILT_IN);
    Cctrch.Encoder encoder = chain.encoder(TrafficSource.DESCRIBED);
    CctrchDecoder decoder = chain.chain().decoder(new ChannelCodes(Kernels.scalar()), 4);
    List<DecodedTti> ttis = new ArrayList<>();
    for (int frame = 0; frame < 16; frame++) {
      byte[][] sent = new byte[codes][bits];
      encoder.encode(frame, sent);
      decoder.frame(frame, encoder.tfci(frame), 1, soft(sent), ttis::add);
    }
    assertThat(ttis).anyMatch(tti -> !tti.blocks().isEmpty());
    ttis.forEach(tti -> CctrchTest.assertIsAsSent(tti, chain));
  }

  /** In frame 1, before the second interleaver. */
  private static int[] dtxPlaces(Cctrch chain) {
    byte[][] sent = new byte[1][90];
    chain.encoder(TrafficSource.DESCRIBED).encode(1, sent);
    int[] sources = SecondInterleaver.sources(90);
    return IntStream.range(0, 90)
        .filter(i -> sent[0][i] == CodingChain.DTX)
        .map(i -> sources[i])
        .sorted()
        .toArray();
  }

  private static Cctrch downlink(int frameBits, Positions positions, TransportChannel... channels) {
    return Cctrch.of(
        List.of(channels),
        new PhysicalLayout.FddDownlink(1, frameBits, positions),
        Origin.BUILT_IN);
  }

  private static TransportChannel dch(
      int tti, int blockBits, int crcBits, Coding coding, int attribute, Integer... blocks) {
    return TestTransports.channel(
        "dch",
        TransportChannel.Kind.DCH,
        tti,
        blockBits,
        List.of(blocks),
        crcBits,
        coding,
        attribute,
        new DataSource.Pn9(),
        Origin.BUILT_IN);
  }

  private static float[][] soft(byte[][] bits) {
    float[][] soft = new float[bits.length][bits[0].length];
    for (int code = 0; code < bits.length; code++) {
      for (int i = 0; i < bits[code].length; i++) {
        soft[code][i] = bits[code][i] == CodingChain.DTX ? 0 : 1 - 2 * bits[code][i];
      }
    }
    return soft;
  }

  private static byte[] frame(byte[] packed, int frame) {
    byte[] bits = new byte[270];
    for (int i = 0; i < bits.length; i++) {
      int at = 270 * frame + i;
      bits[i] = (byte) ((packed[at / 8] >> (7 - at % 8)) & 1);
    }
    return bits;
  }

  private static String text(byte[] bits) {
    return IntStream.range(0, bits.length)
        .mapToObj(i -> "" + bits[i])
        .collect(Collectors.joining());
  }
}
