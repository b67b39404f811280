package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static utra.rx.search.RandomBursts.beacon;
import static utra.rx.search.RandomBursts.load;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Mode;
import utra.core.Scenario;
import utra.io.CellFiles;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.Analysis;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.rx.search.RandomBursts.Burst;
import utra.sim.Simulation;

/** 3.84 Mcps TDD cells with no SCH, and bursts that are no cell. */
class Tdd384NoSchTest {
  private static final int[] DEFAULT_MIDAMBLES = {1, 2, 3, 6, 5, 4, 7, 8};

  /** What is sent beside the beacon in slot 0. */
  enum Load {
    PLAIN,
    /** A second beacon in slot 8. */
    CASE_2,
    /** Every slot is full, and the beacon has half of its own. */
    FULL,
    /** The same, but 15 codes on a common midamble leave the beacon a sixteenth. */
    EQUAL_CODES;

    List<Burst> bursts() {
      List<Burst> bursts = new ArrayList<>(List.of(beacon(0, this == EQUAL_CODES ? 0.0625 : 0.5)));
      bursts.addAll(
          switch (this) {
            case PLAIN -> List.of();
            case CASE_2 -> List.of(beacon(8, 0.6));
            case FULL -> load(0, 5, Load::byDefault, 0.5);
            case EQUAL_CODES -> load(0, 2, any -> 4, 0.9375);
          });
      for (int slot = 1; slot < 15 && compareTo(FULL) >= 0; slot++) {
        bursts.addAll(load(slot, 1, Load::byDefault, 1));
      }
      return bursts;
    }

    private static int byDefault(int code) {
      return DEFAULT_MIDAMBLES[(code - 1) / 2];
    }
  }

  private static CellSearch search(double maxPpm) {
    return CellSearch.builder().mode(Mode.TDD384).maxPpm(maxPpm).diagnose(false).build();
  }

  @ParameterizedTest
  @EnumSource(names = {"CASE_2", "EQUAL_CODES"})
  void oneFrameOfRandomBitsLeavesTheParityOpen(Load load) {
    Tdd384Draw draw = Tdd384Draw.of(load.ordinal(), 5);

    FoundCell found = Signals.only(search(5).search(draw.bursts(load.bursts(), 0.01, -20).open()));

    assertThat(draw.isIn(List.of(found), 1)).as("%s %s", draw, found).isTrue();
    assertThat(found.cellAlternative()).isPresent();
    assertThat(found.edition()).isEmpty();
    assertThat(found.schCase()).isEmpty();
  }

  /** The dedicated channel is on the beacon's code and midamble, and stronger. */
  @Test
  void theBchPicksTheBeaconAndTheParity() {
    Tdd384Draw draw = Tdd384Draw.of(1, 2);
    Scenario sent = described(draw, "off", "slots = [4]\ncodes = [1]\npower_db = 0");
    Simulation air = draw.air(0.03, -30).add(draw.heard(sent, 0)).build();
    Analyzer.Builder analyzer = Analyzer.builder().search(search(2));

    Analysis blind = analyzer.build().analyze(air.open());

    FoundCell found = Signals.only(blind.search());
    assertThat(draw.isIn(List.of(found), 1)).isTrue();
    assertThat(found.sfn()).isPresent();
    assertThat(found.cellAlternative()).isEmpty();
    assertThat(found.edition()).isEmpty();
    assertThat(blind.cells().get(0).codes()).hasSize(2);
    assertThat(analyzer.expect(sent).build().analyze(air.open()).differences()).isEmpty();
  }

  @Tag("long")
  @Test
  void anSchThatIsDescribedMustBeThere() {
    Tdd384Draw draw = Tdd384Draw.of(2, 0);
    String channel = "slots = [4]\ncodes = [3]";
    Simulation air =
        draw.air(0.02, -30).add(draw.heard(described(draw, "off", channel), 0)).build();
    Scenario withSch = described(draw, -9, channel);

    Analysis analysis =
        Analyzer.builder().search(search(0)).expect(withSch).build().analyze(air.open());

    assertThat(analysis.differences()).anyMatch(line -> line.endsWith("but not as described"));
  }

  @ParameterizedTest
  @CsvSource({"8, 1, 1", "16, 1, 3"})
  void anUplinkIsNoCell(int sf, int code, int midamble) {
    Simulation air =
        Tdd384Draw.of(sf + code, 2).bursts(List.of(new Burst(0, sf, code, midamble, 1)), 0.01, -25);

    assertThat(search(2).search(air.open()).cells()).isEmpty();
  }

  @Test
  void itsTfciAndTpcGiveAwayAnUplinkOnTheBeaconsCode() {
    Tdd384Draw draw = Tdd384Draw.of(1, 0);
    String file =
        """
        [[cell]]
        downlink = false
        [[cell.channel]]
        direction = "uplink"
        slots = [3]
        codes = [1]
        tfci_bits = 16
        """;
    Simulation air = draw.air(0.04, -20).add(draw.heard(CellFiles.parse(file, "ue"), 0)).build();

    assertThat(search(0).search(air.open()).cells()).isEmpty();
  }

  @Tag("long")
  @Test
  void isFollowedThoughItsParityStaysOpen() {
    Tdd384Draw draw = Tdd384Draw.of(5, 2);
    List<SearchResult> reports = new ArrayList<>();

    search(2).follow(draw.bursts(Load.PLAIN.bursts(), 2.1, -20).open(), reports::add);

    assertThat(reports).hasSizeGreaterThan(1).allMatch(one -> draw.isIn(one.cells(), 1));
    assertThat(reports.stream().map(one -> one.cells().get(0).cell()).distinct()).hasSize(1);
  }

  /** Every third draw has echoes, which the rake could not undo among 16 equal codes. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "PLAIN, 0.01, 0, 19",
    "PLAIN, 0.08, 12, 18",
    "CASE_2, 0.01, -10, 18",
    "FULL, 0.01, -10, 19",
    "EQUAL_CODES, 0.01, -15, 18"
  })
  void printsTheTable(Load load, double seconds, double noiseDb, int least) {
    int found = 0;
    for (int seed = 0; seed < 20; seed++) {
      Tdd384Draw draw = Tdd384Draw.of(seed, 20);
      draw = seed % 3 == 0 && load != Load.EQUAL_CODES ? draw.withEchoes() : draw;
      SearchResult result = search(20).search(draw.bursts(load.bursts(), seconds, noiseDb).open());
      found += draw.isIn(result.cells(), 1) ? 1 : 0;
    }
    System.out.printf(
        "No SCH, %s, %.2f s, noise at %.0f dB: %d of 20%n", load, seconds, noiseDb, found);
    assertThat(found).isGreaterThanOrEqualTo(least);
  }

  /** Any code but c16(1), any midamble, at any level down to -18 dB; blind, and as a known cell. */
  @Tag("long")
  @Test
  void noUplinkOfManyIsACell() {
    List<String> cells = new ArrayList<>();
    for (int seed = 0; seed < 100; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Tdd384Draw draw = Tdd384Draw.of(seed, 3);
      draw = seed % 3 == 0 ? draw.withEchoes() : draw;
      int sf = 1 << Math.min(4, random.nextInt(7));
      int code = random.nextBoolean() ? 1 : random.nextInt(1, sf + 1);
      int midamble = sf == 16 && code == 1 ? random.nextInt(2, 9) : random.nextInt(1, 4);
      Burst burst = new Burst(0, sf, code, midamble, 1);
      Simulation air =
          draw.bursts(List.of(burst), random.nextDouble(0.01, 0.04), random.nextDouble(-30, 18));
      CellSearch known = CellSearch.builder().cell(Mode.TDD384, draw.cell()).maxPpm(3).build();
      for (FoundCell cell : (seed % 2 == 0 ? search(3) : known).search(air.open()).cells()) {
        cells.add(seed + ": " + burst + " gave " + cell);
      }
    }
    System.out.printf("%d cells in 100 uplinks%n", cells.size());
    assertThat(cells).isEmpty();
  }

  private static Scenario described(Tdd384Draw draw, Object schDb, String channel) {
    String file =
        """
        edition = "%s"
        [[cell]]
        cell = %d
        sch_power_db = %s
        [[cell.channel]]
        %s
        """;
    Object power = schDb instanceof String text ? '"' + text + '"' : schDb;
    return CellFiles.parse(
        file.formatted(draw.edition().id(), draw.cell(), power, channel), "cell");
  }
}
