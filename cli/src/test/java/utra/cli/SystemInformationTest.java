package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.SampleSource;
import utra.core.rrc.RandomAccess;
import utra.io.Recordings;
import utra.rx.Analyzer;
import utra.rx.result.SystemInformation;

/** Cell files, through a recording and its analysis, to Wireshark. */
class SystemInformationTest {
  private static final String CELLS =
      """
      [[cell]]
      cell = 37
      uarfcn = %d
      plmn = "262-123"
      location_area = 4660
      cell_identity = 180150001
      q_qual_min_db = -18
      q_rxlev_min_dbm = -99
      q_hyst_db = 6
      q_offset_db = -7
      t_reselection_s = 9
      s_intrasearch_db = %d
      barred = true
      value_tag = 7
      [[cell.neighbour]]
      cell = 99
      uarfcn = 10100
      q_offset_db = 12
      [[cell]]
      cell = 80
      q_rxlev_min_dbm = -101
      power_db = -100
      [[cell]]
      cell = 12
      offset_hz = %s
      power_db = -100
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"fdd", "tdd384", "tdd128"})
  void wiresharkShowsWhatTheCellFileSet(String mode) throws Exception {
    boolean fdd = mode.equals("fdd");
    boolean narrow = mode.equals("tdd128");
    String file =
        cellFile(
            mode, CELLS.formatted(fdd ? 1637 : 9550, fdd ? -10 : -11, narrow ? "1.6e6" : "5e6"));
    JsonNode cell = analysis(file).get("cells").get(0);
    assertThat(cell.get("plmn").asText()).isEqualTo("262-123");
    assertThat(cell.get("location_area").asInt()).isEqualTo(4660);
    assertThat(cell.get("cell_identity").asInt()).isEqualTo(180150001);
    assertThat(cell.at("/system_information/s_intrasearch_db").asInt()).isEqualTo(fdd ? -10 : -11);
    assertThat(cell.get("schedule").findValuesAsText("block"))
        .containsExactlyInAnyOrder("SIB1", "SIB3", fdd ? "SIB5bis" : "SIB5", "SIB7", "SIB11");
    assertThat(cell.get("schedule").findValuesAsText("received")).containsOnly("true");
    assertThat(cell.get("neighbours").findValuesAsText("cell"))
        .containsExactly("37", "80", "12", "99");

    Map<String, List<String>> expected = new HashMap<>();
    expected.put("Digit", List.of("2,6,2,1,2,3"));
    expected.put("mib_ValueTag", List.of("7"));
    expected.put("gsm_a.lac", List.of("0x1234"));
    expected.put("cellIdentity", List.of("abcdef10"));
    expected.put("q_RxlevMin", List.of("-50", "-51,-58"));
    expected.put("q_Hyst_l_S", List.of("3"));
    expected.put("q_OffsetS_N", List.of("-7,-7,12"));
    expected.put("t_Reselection_S", List.of("9"));
    expected.put("s_Intrasearch", List.of(fdd ? "-5" : "-6"));
    expected.put("cellBarred", List.of("0"));
    if (fdd) {
      expected.put("q_QualMin", List.of("-18", "-24,-24"));
      expected.put("primaryScramblingCode", List.of("37,80,12,99"));
      expected.put("uarfcn_DL", List.of("1662,10100"));
      expected.put("sf256", List.of("3"));
      expected.put("channelisationCode256", List.of("2,16"));
    } else {
      expected.put("cellParametersID", List.of("37,80,12,99", "37"));
      expected.put("uarfcn_Nt", List.of(narrow ? "9558,10100" : "9575,10100"));
    }
    Tshark shown = new Tshark(pcap(), "rrc", expected.keySet().toArray(String[]::new));
    expected.forEach(
        (field, values) ->
            assertThat(shown.distinct(field))
                .as(field)
                .containsExactlyInAnyOrderElementsOf(values));

    String printed = run("tx", file, "--print-config").hasStatus(0).text();
    assertThat(printed)
        .contains("q_hyst_db = 6", "[[cell.neighbour]]", "cell_identity = 180150001");
    Files.writeString(Path.of(file), printed);
    assertThat(run("tx", file, "--print-config").text()).isEqualTo(printed);
  }

  @Test
  void sib5AnnouncesTheTddPagingChannelsThatAreSent() throws Exception {
    analysis(Run.LAUNCHER.resolveSibling("examples/paging.toml").toString());
    Tshark shown = new Tshark(pcap(), "rrc", "SCCPCH_ChannelisationCode", "rpp16_2", "n_GAP");
    assertThat(shown.distinct("SCCPCH_ChannelisationCode")).containsExactly("6,6");
    assertThat(shown.distinct("rpp16_2")).containsExactly("0");
    assertThat(shown.distinct("n_GAP")).containsExactly("0");
  }

  /** The PCH has two formats and the FACH three, so a CTFC is TFI 1 plus twice TFI 2. */
  @ParameterizedTest
  @ValueSource(strings = {"fdd", "tdd384", "tdd128"})
  void sib5ListsTheCombinationsInTheOrderOfTheFile(String mode) throws Exception {
    String cell =
        """
        [[cell]]
        [[cell.channel]]
        type = "s-ccpch"
        %s
        combinations = [[0, "1x168"], [1, 0], [0, 0], [1, "2x88"], [0, "2x88"]]
        [[cell.channel.transport]]
        type = "pch"
        block_bits = 80
        blocks = [0, 1]
        [[cell.channel.transport]]
        block_bits = [168, 88]
        blocks = [1, 2]
        """;
    boolean fdd = mode.equals("fdd");
    String codes =
        fdd ? "slot_format = 8\ncodes = 5" : "slots = 4\ncodes = \"1-4\"\ntfci_bits = 16";
    analysis(cellFile(mode, cell.formatted(codes)));
    Tshark shown = new Tshark(pcap(), "rrc", "ctfc4", "NumberOfTransportBlocks");
    assertThat(shown.distinct("ctfc4")).containsExactly("4,1,0,3,2");
    // Of the choices zero, one and small: the PCH's, then the FACH's of 88 bits, and of 168.
    assertThat(shown.distinct("NumberOfTransportBlocks"))
        .singleElement()
        .asString()
        .contains("0,1,0,2,1");
  }

  @Test
  void sib5DescribesThe128ChannelsInItsExtensions() throws Exception {
    analysis(Run.LAUNCHER.resolveSibling("examples/tdd128.toml").toString());
    Map<String, String> expected =
        Map.of(
            "tstd_Indicator",
            "0",
            "sync_UL_Codes_Bitmap",
            "ff",
            "TDD_PRACH_CCode_LCR_r4",
            "4",
            "SCCPCH_ChannelisationCode",
            "6,7",
            "DL_TS_ChannelisationCode",
            "4,5",
            "midambleConfiguration",
            "4,4,4,4",
            "ss_TPC_Symbols",
            "0",
            "rpp16_2",
            "0",
            "n_PCH",
            "1");
    Tshark shown =
        new Tshark(pcap(), "gsmtap.arfcn == 58", expected.keySet().toArray(String[]::new));
    expected.forEach(
        (field, value) -> assertThat(shown.distinct(field)).as(field).containsExactly(value));
  }

  @Test
  void sib5DescribesTheFddPrachAndAich() throws Exception {
    String file =
        cellFile(
            "fdd",
            """
            [[cell]]
            cell = 469
            prach_signatures = [0, 3, 13]
            prach_sub_channels = [1, 10]
            prach_scrambling_word = 9
            aich_timing = 1
            ramp_step_db = 3
            ramp_transmissions = 20
            ramp_cycles = 5
            backoff_min_frames = 7
            backoff_max_frames = 40
            prach_constant_db = -21
            cpich_dbm = 33
            uplink_interference_dbm = -93
            max_uplink_dbm = 21
            [[cell.channel]]
            type = "aich"
            codes = 9
            power_db = -18
            """);
    assertThat(randomAccess(file))
        .isEqualTo(
            new RandomAccess.ByPreamble(
                7513,
                List.of(0, 3, 13),
                List.of(1, 10),
                1,
                9,
                new RandomAccess.PowerRamp(3, 20, 5),
                new RandomAccess.BackOff(7, 40),
                33,
                -21,
                -93,
                21));
    assertShown(
        "rrc.AvailableSignatures.signature13=1 rrc.AvailableSignatures.signature12=0 availableSignatures=2009"
            + " rrc.AvailableSubChannelNumbers.subCh10=1 availableSubChannelNumbers=4020"
            + " availableSignatureEndIndex=2 preambleScramblingCodeWordNumber=9"
            + " aich_TransmissionTiming=1 powerRampStep=3 preambleRetransMax=20 mmax=5 nb01Min=7"
            + " nb01Max=40 constantValue=-21 primaryCPICH_TX_Power=33 ul_Interference=-93"
            + " maxAllowedUL_TX_Power=21 aich_PowerOffset=-8 channelisationCode256=9,16");
  }

  @Test
  void sib5DescribesTheSyncUlCodes() throws Exception {
    String file =
        cellFile(
            "tdd128",
            """
            [[cell]]
            sync_ul_codes = [1, 6, 7]
            sync_ul_wanted_dbm = -90
            ramp_step_db = 3
            ramp_transmissions = 8
            ramp_cycles = 2
            pccpch_dbm = 27
            """);
    assertThat(randomAccess(file))
        .isEqualTo(
            new RandomAccess.BySyncUl(
                List.of(1, 6, 7), -90, new RandomAccess.PowerRamp(3, 8, 2), 27, 24));
    assertShown(
        "sync_UL_Codes_Bitmap=c2 rrc.Sync.UL.Codes.Bitmap.code1=1 prxUpPCHdes=30 powerRampStep=3"
            + " max_SYNC_UL_Transmissions=3 mmax=2 primaryCCPCH_TX_Power=27");
  }

  @Test
  void sib5DescribesTheTddBurst() throws Exception {
    String file =
        cellFile(
            "tdd384",
            """
            [[cell]]
            prach_constant_db = 4
            [[cell.channel]]
            type = "prach"
            slots = 9
            sf = 16
            codes = 5
            power_db = -100
            """);
    assertThat(randomAccess(file))
        .isEqualTo(new RandomAccess.ByBurst(9, 16, List.of(5), false, 30, 4, 24));
    assertShown("prach_ConstantValue=4 TDD_PRACH_CCode16=4");
  }

  /** As it is read from the cell's signal. */
  private RandomAccess randomAccess(String cellFile) throws IOException {
    JsonNode cell = analysis(cellFile).get("cells").get(0);
    Map<String, Integer> values = new HashMap<>();
    JsonNode read = cell.get("system_information");
    read.fieldNames().forEachRemaining(name -> values.put(name, read.get(name).asInt()));
    return RandomAccess.of(cell.get("cell").asInt(), values).orElseThrow();
  }

  /** Takes Wireshark's fields as "name=value name=value". */
  private void assertShown(String fields) throws Exception {
    Map<String, String> expected =
        Stream.of(fields.split(" "))
            .map(pair -> pair.split("="))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    Tshark shown = new Tshark(pcap(), "rrc", expected.keySet().toArray(String[]::new));
    expected.forEach(
        (field, value) -> assertThat(shown.distinct(field)).as(field).containsExactly(value));
  }

  @Test
  void noBlockIsLostWhereTwoWindowsMeet() throws IOException {
    String recording = folder.resolve("odd.sigmf-meta").toString();
    run("tx", "--sfn", "1", "--frames", "31", "--rate", "7.68M", "-o", recording).hasStatus(0);
    assertThat(run("search", recording, "--mode", "tdd384").text()).contains("PLMN", "001-01");
    try (SampleSource source = Recordings.reader(Path.of(recording)).open()) {
      SystemInformation information =
          Analyzer.builder().allBchBlocks(true).build().analyze(source).systemInformation().get(0);
      assertThat(
              information.messages().stream()
                  .filter(one -> one.kind().equals("BCH"))
                  .map(SystemInformation.Message::sfn))
          .containsExactlyElementsOf(
              IntStream.rangeClosed(1, 15).mapToObj(block -> 2 * block).toList());
    }
  }

  @Test
  void aBchWithDataOfItsOwnKeepsIt() throws IOException {
    String file =
        cellFile(
            "tdd384",
            """
        [[cell]]
        [[cell.channel]]
        type = "p-ccpch"
        [[cell.channel.transport]]
        data = "pn9"
        """);
    JsonNode cell = analysis(file).get("cells").get(0);
    assertThat(cell.has("sfn")).isTrue();
    assertThat(cell.has("plmn") || cell.has("schedule")).isFalse();
  }

  @Test
  void aBchOfUnknownDataIsPrintedButNotSent() throws IOException {
    String file =
        cellFile(
            "tdd384",
            """
            [[cell]]
            [[cell.channel]]
            type = "p-ccpch"
            [[cell.channel.transport]]
            data = "unknown"
            """);
    assertThat(run("tx", file, "--print-config").hasStatus(0).text()).contains("\"unknown\"");
    run("tx", file, "-o", folder.resolve("cell.cs8").toString())
        .failsWith(2, "line 5", "can be received but not sent");
    assertThat(folder.resolve("cell.cs8")).doesNotExist();
  }

  @Test
  void theCarrierOfTheFlagsNumbersTheOtherCarriers() throws IOException {
    String file = cellFile("fdd", "[[cell]]\ncell = 1\n[[cell]]\ncell = 2\noffset_hz = -5e6\n");
    assertThat(run("tx", file, "--print-config").err).contains("SIB11 leaves out");
    assertThat(run("tx", file, "--freq", "2140M", "--print-config").text())
        .contains("uarfcn = 10700", "uarfcn = 10675");
  }

  @Test
  void refusesWhatCannotBeSignalled() throws IOException {
    run("tx", cellFile("fdd", "[[cell]]\nq_rxlev_min_dbm = -100"), "--print-config")
        .failsWith(2, "line 2", "Qrxlevmin -100", "steps of 2");
    run("tx", cellFile("tdd384", "[[cell]]\nplmn = \"1-1\""), "--print-config")
        .failsWith(2, "001-01");
    String many =
        IntStream.range(1, 33)
            .mapToObj(cell -> "[[cell.neighbour]]\ncell = " + cell + "\n")
            .collect(Collectors.joining());
    run("tx", cellFile("fdd", "[[cell]]\n" + many), "--print-config")
        .failsWith(2, "more neighbours");
    run("analyze", "a.sigmf-meta", "--pcap", "a.sigmf-data").failsWith(2, "--pcap");
  }

  private JsonNode analysis(String cellFile) throws IOException {
    String recording = folder.resolve("cell.sigmf-meta").toString();
    run("tx", cellFile, "-o", recording).hasStatus(0);
    return run("analyze", recording, "--json", "--pcap", pcap().toString())
        .hasStatus(0)
        .jsonLines()
        .get(0);
  }

  private Path pcap() {
    return folder.resolve("bch.pcap");
  }

  private String cellFile(String mode, String cells) throws IOException {
    return Files.writeString(folder.resolve("cell.toml"), "mode = \"" + mode + "\"\n" + cells)
        .toString();
  }

  private static Run run(String... args) {
    return Run.inProcess(new byte[0], new Terminals(false, false, false), args);
  }
}
