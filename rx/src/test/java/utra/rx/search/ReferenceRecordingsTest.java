package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.search.Signals.CHIP_SECONDS;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.io.Recordings;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.channel.ComplexGain;
import utra.rx.result.Analysis;
import utra.rx.result.CellAnalysis;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.rx.result.SystemInformation;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;
import utra.testing.SharedFolder;

/** Signals that our transmitter did not make: a separate model's, and real networks'. */
class ReferenceRecordingsTest {
  private static final Map<String, Analysis> ANALYSES = new ConcurrentHashMap<>();

  @ParameterizedTest
  @ValueSource(strings = {"vectors/tdd384-2000-case1", "vectors/tdd384-final-case2"})
  void givesTheTruthOfASeparateModel(String name) throws IOException {
    FoundCell found = Signals.only(search(name));

    JsonNode truth = truth(name).get(0);
    assertThat(found.mode()).isEqualTo(Mode.TDD384);
    assertThat(found.cell()).isEqualTo(truth.get("cell").asInt());
    assertThat(found.cellAlternative()).isEmpty();
    assertThat(found.edition().orElseThrow().id()).isEqualTo(truth.get("edition").asText());
    assertThat(found.schCase()).hasValue(truth.get("sch_case").asInt());
    assertThat(found.sfnOdd()).contains(truth.get("sfn_odd").asBoolean());
    assertThat(found.sfn()).hasValue(truth.get("sfn").asInt());
    assertPlace(found, truth, 0.25);
    JsonNode paths = truth.get("paths");
    assertThat(found.paths()).hasSize(paths.size());
    for (int i = 0; i < paths.size(); i++) {
      assertThat(found.paths().get(i).delayChips())
          .isCloseTo(paths.get(i).get("delay_chips").asDouble(), within(0.25));
      assertThat(found.paths().get(i).powerDb())
          .isCloseTo(paths.get(i).get("power_db").asDouble(), within(1.0));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"captures/fdd-offair-a", "captures/fdd-offair-b"})
  void findsTheCellsOfRealNetworksAndNoOthers(String name) throws IOException {
    Map<Integer, FoundCell> found = new HashMap<>();
    for (FoundCell cell : search(name).cells()) {
      assertThat(cell.mode()).isEqualTo(Mode.FDD);
      assertThat(found.put(cell.cell(), cell)).isNull();
    }

    for (JsonNode truth : truth(name)) {
      FoundCell cell = found.remove(truth.get("cell").asInt());
      if (truth.get("ec_io_db").asDouble() > -16) {
        assertThat(cell).as("%s", truth.get("cell")).isNotNull();
        assertPlace(cell, truth, 0.5);
        assertThat(cell.ecIoDb()).isCloseTo(truth.get("ec_io_db").asDouble(), within(1.0));
      }
    }
    assertThat(found).isEmpty();
  }

  @Test
  void findsARealNetworkSwappedAndOffTheCentre() throws IOException {
    String name = "captures/fdd-offair-a";
    ShortBuffer iq =
        ByteBuffer.wrap(Files.readAllBytes(SharedFolder.file(name + ".sigmf-data")))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asShortBuffer();
    // Each sample is a further eighth of a turn on, which is 960 kHz.
    byte[] bytes =
        Signals.cf32(
            (int) (0.04 * Signals.RATE_HZ),
            i -> {
              double phase = Math.PI / 4 * (i / 2 % 8) - (i % 2 == 0 ? Math.PI / 2 : 0);
              return (iq.get(i & ~1) * Math.cos(phase) - iq.get(i | 1) * Math.sin(phase)) / 32768;
            });

    List<FoundCell> cells =
        CellSearch.builder()
            .build()
            .search(Signals.source(bytes, SampleFormat.CF32, Signals.RATE_HZ))
            .cells();

    assertThat(cells).extracting(FoundCell::cell).containsExactly(366, 364);
    assertThat(cells).allMatch(FoundCell::iqSwapped);
    double offsetHz = truth(name).get(0).get("freq_offset_hz").asDouble();
    assertThat(cells.get(0).frequencyOffsetHz()).isCloseTo(-960e3 - offsetHz, within(10.0));
  }

  @ParameterizedTest
  @CsvSource({"captures/fdd-offair-a, 250-99, 2", "captures/fdd-offair-b, 250-02, 6"})
  void readsTheBchOfEveryRealCellAboveMinus16Db(String name, String plmn, int count)
      throws IOException {
    Map<Integer, SystemInformation> read = new HashMap<>();
    analysis(name).systemInformation().forEach(cell -> read.put(cell.cell().cell(), cell));

    List<JsonNode> strong = new ArrayList<>();
    truth(name).forEach(strong::add);
    strong.removeIf(truth -> truth.get("ec_io_db").asDouble() <= -16);
    assertThat(strong).hasSize(count);
    for (JsonNode truth : strong) {
      SystemInformation cell = read.get(truth.get("cell").asInt());
      JsonNode first = truth.get("bch").get(0);
      int sfn = first.get("sfn").asInt() - first.get("frame").asInt();
      assertThat(cell.cell().sfn()).hasValue(sfn);
      assertThat(cell.cell().sfnOdd()).contains(sfn % 2 == 1);
      assertThat(cell.cell().plmn()).contains(plmn);
      assertThat(blocks(cell)).containsExactlyElementsOf(blocks(truth));
    }
  }

  /** The truth may miss cells that are weaker than its own certain ones. */
  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"captures/fdd-offair-a", "captures/fdd-offair-b"})
  void aDeepSearchGivesEveryCertainCellAndEveryBchBlock(String name) throws IOException {
    Map<Integer, SystemInformation> read = new HashMap<>();
    try (SampleSource source = Recordings.reader(SharedFolder.file(name + ".sigmf-meta")).open()) {
      Analysis analysis =
          Analyzer.builder()
              .search(CellSearch.builder().deep(true).build())
              .build()
              .analyze(source);
      analysis.systemInformation().forEach(cell -> read.put(cell.cell().cell(), cell));
    }

    for (JsonNode truth : truth(name)) {
      SystemInformation cell = read.remove(truth.get("cell").asInt());
      if (truth.get("certain").asBoolean()) {
        assertThat(cell).as("%s", truth.get("cell")).isNotNull();
        assertPlace(cell.cell(), truth, 0.5);
        assertThat(blocks(cell)).as("%s", truth.get("cell")).containsAll(blocks(truth));
      }
    }
    assertThat(read.values())
        .allMatch(other -> other.cell().mode() == Mode.FDD && other.cell().ecIoDb() < -31);
  }

  @ParameterizedTest
  @ValueSource(strings = {"captures/fdd-offair-a", "captures/fdd-offair-b"})
  void showsTheCommonChannelsOfARealCellAndJudgesNothing(String name) throws IOException {
    CellAnalysis strongest = analysis(name).cells().get(0);

    assertThat(strongest.cell()).isEqualTo(truth(name).get(0).get("cell").asInt());
    assertThat(names(strongest)).startsWith("256/0", "256/1");
    assertThat(strongest.codes().get(1).powerDb()).isBetween(-6.0, 0.0);
    assertThat(strongest.figures()).isNotEmpty().allMatch(figure -> figure.limit().isEmpty());
  }

  @Test
  void findsTheSharedChannelsOfARealCell() {
    assertThat(names(analysis("captures/fdd-offair-a").cells().get(1)))
        .endsWith("16/11", "16/12", "16/13", "16/14", "16/15");
  }

  @Test
  void givesTheTruthOfASeparateModelOfTdd128() throws IOException {
    FoundCell found = Signals.only(search("vectors/tdd128"));

    JsonNode truth = truth("vectors/tdd128").get(0);
    assertThat(found.mode()).isEqualTo(Mode.TDD128);
    assertThat(found.cell()).isEqualTo(truth.get("cell").asInt());
    assertThat(found.sfnOdd()).contains(truth.get("sfn_odd").asBoolean());
    assertThat(found.sfn()).hasValue(truth.get("sfn").asInt());
    assertThat(found.paths()).hasSize(1);
    assertPlace(found, truth, 0.5);
  }

  /** No receiver takes part: each field of ours is laid over the model's, sample by sample. */
  @Test
  void ourMidambleAndDwPtsAreThoseOfASeparateModel() throws IOException {
    JsonNode truth = truth("vectors/tdd128").get(0);
    byte[] theirs = Files.readAllBytes(SharedFolder.file("vectors/tdd128.sigmf-data"));
    double rateHz = 2.56e6;
    double startSeconds = truth.get("timing_s").asDouble();
    SimulatedCell cell =
        new SimulatedCell(
            Scenario.builder().mode(Mode.TDD128).cell(truth.get("cell").asInt()).build(),
            truth.get("sfn").asInt(),
            startSeconds,
            -15,
            truth.get("freq_offset_hz").asDouble(),
            0,
            List.of());
    byte[] ours =
        Signals.bytes(
            Simulation.builder(rateHz, theirs.length / 2.0 / rateHz)
                .add(cell)
                .format(SampleFormat.CS8)
                .build()
                .open());

    for (int subFrame = 0; subFrame < 8; subFrame++) {
      int start = (int) Math.round((startSeconds + 0.005 * subFrame) * rateHz);
      ComplexGain midamble = likeness(theirs, ours, start + 2 * 352, 2 * 144);
      ComplexGain syncDl = likeness(theirs, ours, start + 2 * 896, 2 * 64);
      double degrees = Math.toDegrees(syncDl.times(midamble.conjugate()).radians());

      // Other codes would give about 1/144 and 1/64, and another pattern 90 degrees or more.
      assertThat(midamble.power()).isGreaterThan(0.5);
      assertThat(syncDl.power()).isGreaterThan(0.5);
      assertThat(degrees).isCloseTo(0, within(10.0));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "captures/fdd-offair-a",
        "captures/fdd-offair-b",
        "captures/lte-hackrf",
        "vectors/tdd384-2000-case1",
        "vectors/tdd384-final-case2"
      })
  void findsNoTdd128CellOnAnyCarrierOfOtherSignals(String name) {
    try (SampleSource source = Recordings.reader(SharedFolder.file(name + ".sigmf-meta")).open()) {
      assertThat(CellSearch.builder().mode(Mode.TDD128).build().search(source).cells()).isEmpty();
    }
  }

  @Test
  void findsNothingInAnLteCarrier() {
    SearchResult result = search("captures/lte-hackrf");

    assertThat(result.cells()).isEmpty();
    assertThat(result.diagnosis()).isPresent();
  }

  /** The correlation coefficient of two stretches of cs8 samples. */
  private static ComplexGain likeness(byte[] a, byte[] b, int firstSample, int samples) {
    ComplexGain sum = ComplexGain.ZERO;
    double energyOfA = 0;
    double energyOfB = 0;
    for (int i = firstSample; i < firstSample + samples; i++) {
      ComplexGain ofA = new ComplexGain(a[2 * i], a[2 * i + 1]);
      ComplexGain ofB = new ComplexGain(b[2 * i], b[2 * i + 1]);
      sum = sum.plus(ofA.times(ofB.conjugate()));
      energyOfA += ofA.power();
      energyOfB += ofB.power();
    }
    return sum.times(1 / Math.sqrt(energyOfA * energyOfB));
  }

  private static void assertPlace(FoundCell found, JsonNode truth, double withinChips) {
    assertThat(found.codeGroup()).isEqualTo(truth.get("code_group").asInt());
    assertThat(found.timingSeconds())
        .isCloseTo(truth.get("timing_s").asDouble(), within(withinChips * CHIP_SECONDS));
    assertThat(found.frequencyOffsetHz())
        .isCloseTo(truth.get("freq_offset_hz").asDouble(), within(100.0));
  }

  private static List<BigInteger> blocks(SystemInformation cell) {
    return cell.messages().stream()
        .filter(message -> message.kind().equals("BCH"))
        .map(message -> new BigInteger(message.bits() + "00", 2))
        .toList();
  }

  private static List<BigInteger> blocks(JsonNode truth) {
    return truth.get("bch").findValuesAsText("hex").stream()
        .map(hex -> new BigInteger(hex, 16))
        .toList();
  }

  private static List<String> names(CellAnalysis cell) {
    return cell.codes().stream().map(code -> code.spreadingFactor() + "/" + code.code()).toList();
  }

  /** Several tests look at each, and it takes seconds. */
  private static Analysis analysis(String name) {
    return ANALYSES.computeIfAbsent(
        name,
        key -> {
          try (SampleSource source =
              Recordings.reader(SharedFolder.file(name + ".sigmf-meta")).open()) {
            return Analyzer.builder().build().analyze(source);
          }
        });
  }

  private static SearchResult search(String name) {
    try (SampleSource source = Recordings.reader(SharedFolder.file(name + ".sigmf-meta")).open()) {
      return CellSearch.builder().build().search(source);
    }
  }

  private static JsonNode truth(String name) throws IOException {
    return new ObjectMapper()
        .readTree(SharedFolder.file(name + ".truth.json").toFile())
        .get("cells");
  }
}
