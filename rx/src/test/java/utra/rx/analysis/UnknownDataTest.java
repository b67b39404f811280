package utra.rx.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.data.ChannelEstimate;
import utra.core.data.ReceivedFrame;
import utra.core.data.ReceivedTti;
import utra.core.data.SentFrame;
import utra.dsp.Decibels;
import utra.io.CellFiles;
import utra.io.Recordings;
import utra.rx.Analyzer;
import utra.rx.analysis.DataLoop.Heard;
import utra.rx.result.Analysis;
import utra.rx.result.ChannelReading;
import utra.testing.SharedFolder;

/** A receiver that is told neither the payload nor the order of its formats gives both back. */
class UnknownDataTest {
  private static final int FRAMES = 16;
  private static final String SHUFFLED = "[[1, 1], [0, 0], [3, 0], [0, 1], [3, 1], [1, 0]]";
  private static final String FADING = "[impair]\nchannel = \"case3\"\nior_ioc_db = 12\n";

  /** Each has a frame of no bits, and the uplinks and one downlink change their codes too. */
  enum Link {
    TDD384_DOWN(
        "tdd384",
        "[[cell.slot]]\nslots = 3\nallocation = \"common\"",
        "slots = 3\ncodes = \"1-4\"\nfewer_codes = true\npower_db = -8\ntfci_bits = 16"),
    TDD384_UP(
        "tdd384",
        "downlink = false",
        "direction = \"uplink\"\nslots = 9\nsf = 4\ncodes = 1\nvariable_sf = true\npower_db = 0\ntfci_bits = 16"),
    TDD128_DOWN("tdd128", "", "slots = [4, 5]\ncodes = \"1-3\"\npower_db = -6\ntfci_bits = 16"),
    TDD128_UP(
        "tdd128",
        "downlink = false",
        "direction = \"uplink\"\nslots = 2\nsf = 2\ncodes = 1\nvariable_sf = true\npower_db = 0\ntfci_bits = 16"),
    FDD_DOWN("fdd", "", "slot_format = 12\ncodes = 20\npositions = \"flexible\"\npower_db = -10"),
    FDD_UP(
        "fdd",
        "",
        "direction = \"uplink\"\nscrambling_code = 77\nsf = 32\nvariable_sf = true\npower_db = -2\ncontrol_power_db = -5");

    private final String head;

    Link(String mode, String cell, String channel) {
      head =
          "mode = \"%s\"\n[[cell]]\ncell = 37\n%s\n[[cell.channel]]\nname = \"user\"\n%s\n"
              .formatted(mode, cell, channel);
    }

    String sent() {
      return file(
          SHUFFLED,
          transport("[3, 0, 1, 0, 0, 3, 1]", "\"pn15\""),
          control("[1, 0, 0]", "\"pn9\""));
    }

    String expected(String combinations) {
      return file(
          combinations, transport("[0, 1, 3]", "\"unknown\""), control("[0, 1]", "\"unknown\""));
    }

    String file(String combinations, String dtch, String dcch) {
      return head + "combinations = " + combinations + "\n" + dtch + dcch;
    }

    boolean isUplink() {
      return head.contains("uplink");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aCleanFileGivesBackEveryTtiAndEveryBitOnAir(Link link) {
    DataLoop loop = new DataLoop(link.sent(), 0, FRAMES);
    Heard heard = new Heard();
    Analysis analysis = loop.analyze(link.expected(SHUFFLED), 0, heard);

    assertThat(analysis.differences()).isEmpty();
    assertBlocks(loop, heard, 0, FRAMES);
    assertThat(heard.ttisOf("dtch"))
        .hasSize(FRAMES / 2)
        .allSatisfy(
            tti -> assertThat(tti.seconds()).isCloseTo(0.01 * (double) tti.frame(), within(1e-6)));
    ChannelReading user = userOf(analysis);
    assertThat(user.transport().get(0).blocks().total()).isEqualTo(11);
    assertThat(user.transport().get(0).bits().total()).isZero();
    for (String channel : List.of("user", "p-ccpch")) {
      List<SentFrame> sent =
          loop.sentFrames.stream().filter(one -> one.channel().equals(channel)).toList();
      List<ReceivedFrame> got =
          heard.frames.stream().filter(one -> one.channel().equals(channel)).toList();
      assertThat(got)
          .map(ReceivedFrame::frame)
          .isEqualTo(sent.stream().map(SentFrame::frame).toList());
      IntStream.range(0, sent.size()).forEach(i -> assertSameFrame(sent.get(i), got.get(i)));
    }
    assertThat(heard.estimates).map(ChannelEstimate::seconds).isNotEmpty().isSorted();
    if (link != Link.FDD_UP) {
      assertThat(analysis.cells().get(0).figures().get(0).value().orElseThrow()).isLessThan(1.5);
    }
  }

  @ParameterizedTest
  @EnumSource
  void soDoesAFadedOneThatStartsAnywhere(Link link) {
    DataLoop loop = new DataLoop(link.sent() + FADING, 1002, FRAMES + 4);
    Heard heard = new Heard();
    loop.analyze(
        Analyzer.builder()
            .measure(false)
            .expect(CellFiles.parse(link.expected(SHUFFLED), "e.toml")),
        0.0297,
        heard);

    assertBlocks(loop, heard, 1005, 1002 + FRAMES + 4);
    long first = heard.ttisOf("dcch").get(0).frame();
    assertThat(link.isUplink() ? first % 4 : first).isEqualTo(link.isUplink() ? 0 : 1008);
  }

  @ParameterizedTest
  @EnumSource(names = {"TDD384_UP", "TDD128_DOWN", "FDD_UP"})
  void aTfciOutsideTheListIsCountedAndNamed(Link link) {
    DataLoop loop = new DataLoop(link.sent(), 0, 8);
    Heard heard = new Heard();
    Analysis analysis =
        loop.analyze(link.expected("[[1, 1], [0, 0], [3, 0], [0, 1], [3, 1]]"), 0, heard);

    assertThat(userOf(analysis).unlistedTfci()).isEqualTo(Map.of(5, 2L));
    assertThat(userOf(analysis).tfci().errors()).isEqualTo(2);
    assertThat(analysis.differences()).anyMatch(line -> line.contains("TFCI 5 came in 2 frames"));
    assertThat(heard.ttisOf("dtch"))
        .map(ReceivedTti::formatKnown)
        .containsExactly(true, true, false, true);
  }

  /** The count of an uplink then comes from the blocks that are known. */
  @ParameterizedTest
  @EnumSource(names = {"TDD128_UP", "FDD_UP"})
  void aKnownTransportChannelBesideAnUnknownOneIsStillCompared(Link link) {
    DataLoop loop = new DataLoop(link.sent(), 1001, 28);
    String expected =
        link.file(SHUFFLED, transport("[0, 1, 3]", "\"unknown\""), control("[1, 0, 0]", "\"pn9\""));
    Analysis analysis = loop.analyze(expected, 0, new Heard());

    assertThat(analysis.differences()).isEmpty();
    assertThat(userOf(analysis).transport().get(1).bits().total()).isEqualTo(2 * 100);
  }

  /** Speech, as TS 25.212 4.3 means it: a class with a CRC guides one without. */
  @Test
  void anFddDownlinkWithNoTfciIsDetectedBlindly() {
    String file =
        """
        mode = "fdd"
        [[cell]]
        [[cell.channel]]
        name = "user"
        slot_format = 8
        codes = 40
        power_db = -12
        combinations = [["1x39", 0, 0], ["1x81", 1, 0], ["1x39", 0, 1], ["1x81", 1, 1]]
        [[cell.channel.transport]]
        name = "dtch"
        block_bits = [81, 39, 39]
        crc_bits = 12
        coding = "conv-1/3"
        data = "%1$s"
        [[cell.channel.transport]]
        name = "guided"
        block_bits = 103
        blocks = [1, 0, 0]
        crc_bits = 0
        coding = "conv-1/3"
        data = "%1$s"
        """;
    DataLoop loop =
        new DataLoop(file.formatted("pn9") + control("[1, 0]", "\"pn9\"") + FADING, 0, FRAMES);
    Heard heard = new Heard();
    loop.analyze(file.formatted("unknown") + control("[0, 1]", "\"unknown\""), 0, heard);

    assertBlocks(loop, heard, 0, FRAMES);
    assertThat(DataLoop.blocksOf(heard.ttisOf("guided")))
        .isEqualTo(loop.sentBlocks("guided", 0, FRAMES));
  }

  @ParameterizedTest
  @EnumSource(names = {"TDD384_DOWN", "TDD128_DOWN", "FDD_DOWN"})
  void withNoDescriptionTheBchAndTheEstimatesComeAsWithOne(Link link) {
    DataLoop loop = new DataLoop(link.sent(), 200, 24);
    Heard heard = new Heard();
    loop.analyze(Analyzer.builder().measure(false), 0, heard);
    Heard described = new Heard();
    loop.analyze(
        Analyzer.builder().measure(false).expect(CellFiles.parse(link.sent(), "e.toml")),
        0,
        described);

    assertThat(DataLoop.blocksOf(heard.ttis)).isEqualTo(loop.sentBlocks("BCH", 200, 224));
    assertThat(heard.ttis.get(0).frame()).isEqualTo(200);
    assertThat(heard.ttis.get(0).cell()).endsWith("-37");
    assertThat(heard.estimates).map(ChannelEstimate::frame).isSorted().contains(200L, 223L);
    assertThat(Decibels.ofPower(power(heard.estimates.get(0)) / power(described.estimates.get(0))))
        .isCloseTo(0, within(1.0));
  }

  private static void assertBlocks(DataLoop loop, Heard heard, long fromFrame, long toFrame) {
    for (String transport : List.of("dtch", "dcch")) {
      assertThat(DataLoop.blocksOf(heard.ttisOf(transport)))
          .as(transport)
          .isNotEmpty()
          .isEqualTo(loop.sentBlocks(transport, fromFrame, toFrame));
    }
  }

  private static void assertSameFrame(SentFrame sent, ReceivedFrame got) {
    assertThat(got.codes()).isEqualTo(sent.codes());
    assertThat(got.tfci().orElse(sent.tfci())).isEqualTo(sent.tfci());
    float[] symbols = sent.symbols();
    assertThat(got.symbols()).containsExactly(symbols, within(0.2f));
    byte[] bits = sent.bits();
    assertThat(got.softBits()).hasSize(bits.length);
    boolean hasDtx = symbols.length == bits.length;
    assertThat(IntStream.range(0, bits.length))
        .allMatch(i -> (got.softBits()[i] < 0) == (bits[i] == 1) || (hasDtx && isDtx(symbols, i)));
  }

  /**
   * In FDD's downlink a bit is one part of a symbol, and a symbol that is sent has a power of 1.
   */
  private static boolean isDtx(float[] symbols, int bit) {
    return symbols[bit] == 0 && Math.abs(symbols[bit ^ 1]) < 0.9;
  }

  private static double power(ChannelEstimate estimate) {
    float[] gains = estimate.gains();
    return IntStream.range(0, gains.length).mapToDouble(i -> gains[i] * gains[i]).sum();
  }

  private static ChannelReading userOf(Analysis analysis) {
    return analysis.cells().get(0).channels().stream()
        .filter(channel -> channel.name().equals("user"))
        .findAny()
        .orElseThrow();
  }

  private static String transport(String blocks, String data) {
    return transport("dtch", 20, blocks, data);
  }

  private static String control(String blocks, String data) {
    return transport("dcch", 40, blocks, data);
  }

  private static String transport(String name, int ttiMs, String blocks, String data) {
    return """
        [[cell.channel.transport]]
        name = "%s"
        tti_ms = %d
        block_bits = 100
        blocks = %s
        coding = "conv-1/3"
        data = %s
        """
        .formatted(name, ttiMs, blocks, data);
  }

  @Test
  void anFddUplinkWithNoTfciAndSeveralUnknownFormatsIsRefused() {
    String file =
        "mode = \"fdd\"\n[[cell]]\n[[cell.channel]]\ndirection = \"uplink\"\nsf = 64\nslot_format = 1\n";
    DataLoop loop = new DataLoop(file + transport("[1, 2]", "\"pn9\""), 0, 4);
    assertThat(loop.analyze(file + transport("[1, 2]", "\"pn9\""), 0, new Heard()).differences())
        .isEmpty();
    assertThatThrownBy(
            () -> loop.analyze(file + transport("[1, 2]", "\"unknown\""), 0, new Heard()))
        .hasMessageContaining("no TFCI");
  }

  @Test
  void aForeignCellsBchDecodesAsUnknownData() {
    String file = "mode = \"fdd\"\n[[cell]]\ncell = 366\npaging = false\nbch_data = \"unknown\"\n";
    Scenario printed = CellFiles.parse(CellFiles.print(CellFiles.parse(file, "a.toml")), "b.toml");
    Heard heard = new Heard();
    Analysis analysis;
    try (SampleSource source =
        Recordings.reader(SharedFolder.file("captures/fdd-offair-a.sigmf-meta")).open()) {
      analysis =
          Analyzer.builder().expect(printed).measure(false).listener(heard).build().analyze(source);
    }
    assertThat(heard.ttis).map(ReceivedTti::frame).containsExactly(16L, 18L, 20L, 22L);
    assertThat(DataLoop.blocksOf(heard.ttis)).noneMatch(blocks -> blocks.contains("bad"));
    assertThat(analysis.differences()).noneMatch(line -> line.contains("wrong"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fdd-traffic", "diversity", "tdd128"})
  void beamsTwoAntennasAnd8pskLineUpWithWhatWasSent(String example) throws IOException {
    String file =
        Files.readString(Path.of(System.getProperty("utra.root"), "examples", example + ".toml"));
    DataLoop loop = new DataLoop(file, 0, 6);
    Heard heard = new Heard();
    loop.analyze(file, 0, heard);
    Map<List<Object>, SentFrame> sent = new HashMap<>();
    loop.sentFrames.forEach(one -> sent.put(List.of(one.cell(), one.channel(), one.frame()), one));

    assertThat(heard.frames).hasSizeGreaterThan(sent.size() / 2);
    for (ReceivedFrame got : heard.frames) {
      float[] symbols =
          Objects.requireNonNull(sent.get(List.of(got.cell(), got.channel(), got.frame())))
              .symbols();
      assertThat(got.symbols()).hasSameSizeAs(symbols);
      double error = 0;
      for (int i = 0; i < symbols.length; i++) {
        error += 2 * Math.pow(got.symbols()[i] - symbols[i], 2) / symbols.length;
      }
      // Two antennas on different paths disturb each other. A wrong place or phase gives 1 or more.
      assertThat(error).as(got.channel()).isLessThan(0.3);
    }
  }

  /** Pilots and an F-DPCH's commands leave both antennas at once, and so add or cancel. */
  @Test
  void symbolsThatBothAntennasSendAreEqualisedToo() {
    String file =
        Link.FDD_DOWN.sent().replace("cell = 37", "cell = 37\ndiversity = true")
            + "[[cell.channel]]\ntype = \"f-dpch\"\ncodes = 10\npower_db = -12\n"
            + "[[path]]\nantenna = 2\nphase_deg = 60\n";
    DataLoop loop = new DataLoop(file, 0, 4);
    Heard heard = new Heard();
    loop.analyze(file, 0, heard);

    for (String channel : List.of("user", "p-cpich", "f-dpch")) {
      assertSameFrame(
          loop.sentFrames.stream().filter(one -> one.channel().equals(channel)).toList().get(1),
          heard.frames.stream().filter(one -> one.channel().equals(channel)).toList().get(1));
    }
  }

  /** Nothing tells the longer TTI's place until its first block, which comes late. */
  @ParameterizedTest
  @EnumSource(names = {"TDD384_UP", "TDD128_UP", "FDD_UP"})
  void anUplinkThatIsMostlySilentLosesNoBlock(Link link) {
    String late = "[0, 0, 0, 0, 0, 0, 0, 0, 1, 1]";
    String sparse = "[0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3, 1]";
    DataLoop loop =
        new DataLoop(
            link.file(SHUFFLED, transport(sparse, "\"pn15\""), control(late, "\"pn9\"")), 2, 38);
    Heard heard = new Heard();

    assertThat(loop.analyze(link.expected(SHUFFLED), 0, heard).differences()).isEmpty();
    assertBlocks(loop, heard, 2, 40);
  }

  /** Their energy alone would miss one burst in twenty at this level. */
  @Test
  void burstsThatAreTooWeakToBeSureOfAreProvedByTheirCrc() {
    String file =
        """
        mode = "tdd128"
        [[cell]]
        [[cell.channel]]
        slots = 4
        codes = 1
        power_db = -10
        tfci_bits = 16
        [[cell.channel.transport]]
        name = "dtch"
        block_bits = 40
        blocks = [1, 0, 1]
        coding = "conv-1/3"
        data = "%s"
        """;
    DataLoop loop = new DataLoop(file.formatted("pn9") + "[impair]\nior_ioc_db = -0.5\n", 0, 120);
    Heard heard = new Heard();
    loop.analyze(file.formatted("unknown"), 0, heard);

    assertThat(heard.frames.stream().filter(frame -> frame.tfci().isPresent())).hasSizeLessThan(80);
    assertThat(DataLoop.blocksOf(heard.ttisOf("dtch"))).isEqualTo(loop.sentBlocks("dtch", 0, 120));
  }
}
