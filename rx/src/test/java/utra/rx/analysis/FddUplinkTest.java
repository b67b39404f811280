package utra.rx.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.air.ChipSource;
import utra.core.fdd.FddCellContent;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddPayload;
import utra.core.fdd.FddUplinkDpch.Dpdchs;
import utra.core.modes.AirInterfaces;
import utra.core.plan.CellSet;
import utra.core.plan.DataSource;
import utra.core.plan.Origin;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportChannel.Coding;
import utra.dsp.channel.Tap;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.ActiveCode;
import utra.rx.result.Analysis;
import utra.rx.result.ChannelReading;
import utra.rx.result.ErrorCount;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;
import utra.testing.TestTransports;

/** An FDD uplink through the transmitter, a channel and the receiver. */
class FddUplinkTest {
  private static final double CARRIER_HZ = 1.95e9;
  private static final List<Tap> ECHOES =
      List.of(new Tap(0, -3, 0), new Tap(0.4e-6, -5, 2), new Tap(5.1e-6, -6, -1));

  /** Its short period keeps the search for the frame count quick. */
  private static final DataSource DATA = new DataSource.Pattern("1101001");

  @ParameterizedTest
  @CsvSource({"false, 19", "true, -17"})
  void itIsLockedToAtAnyTimingAndCarrier(boolean shortCode, double ppm) {
    Scenario scenario = scenario(speech(shortCode).build());

    Analysis analysis = analyze(scenario, air(scenario, 0.215, ppm, List.of()).noiseDbfs(-14), 20);

    assertThat(analysis.differences()).isEmpty();
    ChannelReading channel = analysis.cells().get(0).channels().get(0);
    assertThat(channel.frames()).isEqualTo(21);
    assertThat(channel.tpc().total()).isEqualTo(21 * 15);
    assertThat(channel.transport().get(0).blocks().total()).isEqualTo(10);
    assertThat(channel.synchronisation())
        .map(run -> run.frames() + " " + run.primitive() + run.phase())
        .containsExactly("3 NEITHER1", "16 IN_SYNC1", "2 IN_SYNC2");
    // Ior/Ioc, the DPCCH's share, and two bits of 256 chips.
    assertThat(channel.synchronisation().get(1).qualityDb()).isCloseTo(-6 - 4 + 27.1, within(0.5));
    List<ActiveCode> codes = analysis.cells().get(0).codes();
    assertThat(codes).map(FddUplinkTest::name).containsExactly("256/0", "64/16");
    assertThat(codes.get(0).powerDb()).isCloseTo(-1.8, within(0.2));
  }

  @Test
  void theEvmIsMeasuredOnAShortCodeToo() {
    Scenario scenario = scenario(speech(true).build());

    Analysis analysis = analyze(scenario, air(scenario, 0.04, 1, List.of()).noiseDbfs(-28), 2);

    assertThat(analysis.cells().get(0).figures())
        .filteredOn(figure -> figure.id().equals("evm_percent"))
        .map(figure -> figure.verdict().name())
        .containsExactly("FAIL");
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"false, -98", "true, 97"})
  void soItIsWithTheWorstCrystal(boolean shortCode, double ppm) {
    Scenario scenario = scenario(speech(shortCode).build());

    assertClean(analyze(scenario, air(scenario, 0.215, ppm, List.of()).noiseDbfs(-14), 100));
  }

  /** Four paths a chip apart, each fading at 120 km/h. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void blocksComeThroughFastFading(boolean shortCode) {
    Scenario scenario = scenario(speech(shortCode).build());
    Simulation.Builder air = Simulation.builder(7.68e6, 0.31).noiseDbfs(-6).seed(1);
    for (int path = 0; path < 4; path++) {
      List<Tap> tap = List.of(new Tap(path / 3.84e6, -2.73 - 3 * path, 0));
      ChipSource chips = AirInterfaces.plan(scenario).chips();
      air.add(
          new SimulatedCell(scenario, 0, 0.002, -20, 300, 0, tap),
          new FadedChips(chips, 217, new Random(path)));
    }

    ChannelReading channel = analyze(scenario, air, 1).cells().get(0).channels().get(0);

    assertThat(channel.transport().get(0).blocks().total()).isEqualTo(15);
    assertThat(channel.transport().get(0).blocks().errors()).isZero();
    assertThat(channel.synchronisation()).hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void everySlotFormatComesThroughEchoes(int format) {
    Scenario scenario =
        scenario(speech(format % 2 == 1).slotFormat(format).offsetChips(1024).build());

    assertClean(analyze(scenario, air(scenario, 0.09, 0.7, ECHOES).noiseDbfs(-22), 1));
  }

  @Test
  void theSpreadingFactorFollowsTheRate() {
    Scenario scenario =
        scenario(
            speech(false)
                .dpdchs(new Dpdchs(2, 4, true, 1))
                .transport(List.of(dch(1, 280, List.of(0, 1, 4, 20, 2), Coding.TURBO)))
                .build());

    Analysis analysis = analyze(scenario, air(scenario, 0.12, 0, ECHOES).noiseDbfs(-30), 1);

    assertClean(analysis);
    assertThat(analysis.cells().get(0).channels().get(0).firstTfci()).contains(0, 1, 2, 3, 4);
    assertThat(analysis.cells().get(0).codes())
        .map(FddUplinkTest::name)
        .containsExactlyInAnyOrder("256/0", "32/8", "16/4", "8/2", "4/1", "4/1");
  }

  /** This takes the equaliser: a rake leaves the codes far from orthogonal. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sixUncodedDpdchsComeThroughEchoes(boolean shortCode) {
    Scenario scenario =
        scenario(
            speech(shortCode)
                .dpdchs(new Dpdchs(6, 4, false, 1))
                .power(PowerPlan.steady(-8))
                .controlPower(PowerPlan.steady(-13))
                .payload(new FddPayload.Uncoded(DATA))
                .build());
    List<Tap> taps = List.of(new Tap(0, 0, 0), new Tap(1.1e-6, -5, 2));

    Analysis analysis = analyze(scenario, air(scenario, 0.06, 0.5, taps).noiseDbfs(-50), 1);

    ErrorCount bits = analysis.cells().get(0).channels().get(0).uncodedBits();
    assertThat(bits.total()).isEqualTo(5 * 6 * 9600);
    assertThat(bits.errors()).isZero();
  }

  /** BPSK has a BER of 0.0229 at an Eb/N0 of 3 dB, and 0.0255 at 0.2 dB less. */
  @Test
  void uncodedBitsErrAsTheorySays() {
    Scenario scenario =
        scenario(
            speech(false)
                .dpdchs(new Dpdchs(1, 16, false, 1))
                .payload(new FddPayload.Uncoded(DATA))
                .build());
    double noiseDbfs = -20 - 2.2 + 12.04 - 3;

    Analysis analysis =
        analyze(scenario, air(scenario, 0.3, 0.5, List.of()).noiseDbfs(noiseDbfs), 1);

    ErrorCount bits = analysis.cells().get(0).channels().get(0).uncodedBits();
    assertThat((double) bits.errors() / (double) bits.total()).isBetween(0.021, 0.0255);
  }

  @Test
  void twoUesAndADownlinkShareARecording() {
    FddChannel other = user("other", true).scramblingCode(77).offsetChips(5120).build();
    Scenario scenario =
        scenario(
            cell("down", 0, 0, FddCellContent.of(9, List.of())),
            cell("up", 1234.5, 20e3, FddCellContent.of(5, List.of(speech(false).build(), other))));

    Analysis analysis = analyze(scenario, air(scenario, 0.09, 0.5, List.of()).noiseDbfs(-40), 1);

    assertThat(analysis.differences()).noneMatch(line -> line.startsWith("up"));
    assertThat(analysis.cells()).hasSize(2);
    assertThat(analysis.cells().get(1).channels())
        .hasSize(2)
        .allMatch(channel -> channel.transport().get(0).blocks().total() >= 3);
  }

  @Test
  void theFrameCountIsFoundFromTheData() {
    Scenario scenario =
        scenario(
            speech(false)
                .transport(
                    List.of(
                        TestTransports.channel(
                            "dtch",
                            TransportChannel.Kind.DCH,
                            1,
                            100,
                            List.of(1),
                            16,
                            Coding.CONVOLUTIONAL_HALF,
                            256,
                            new DataSource.Pn9(),
                            Origin.BUILT_IN)))
                .tpc("1")
                .build());

    Analysis analysis = analyze(scenario, air(scenario, 0.05, 0, List.of()).noiseDbfs(-20), 1);

    assertClean(analysis);
    assertThat(analysis.cells().get(0).channels().get(0).synchronisation().get(0).firstFrame())
        .isEqualTo(203);
  }

  @Test
  void anotherCodeIsNotFoundAndAnotherLevelDiffers() {
    Simulation.Builder air =
        air(scenario(speech(false).build()), 0.05, 0, List.of()).noiseDbfs(-30);

    assertThat(analyze(scenario(speech(false).scramblingCode(1).build()), air, 1).differences())
        .containsExactly("up was not found");
    assertThat(
            analyze(scenario(speech(false).power(PowerPlan.steady(-8)).build()), air, 1)
                .differences())
        .containsExactly(
            "up/ue: code 16 of SF 64 in I is at 1.8 dB against the DPCCH, not -4.0 dB");
  }

  private static void assertClean(Analysis analysis) {
    assertThat(analysis.differences()).isEmpty();
    assertThat(analysis.search().warnings()).noneMatch(line -> line.contains("not checked"));
  }

  private static String name(ActiveCode code) {
    return code.spreadingFactor() + "/" + code.code();
  }

  private static UplinkDraft speech(boolean shortCode) {
    return user("ue", shortCode);
  }

  private static UplinkDraft user(String name, boolean shortCode) {
    return new UplinkDraft(name, shortCode)
        .transport(List.of(dch(2, 244, List.of(1), Coding.CONVOLUTIONAL_THIRD)));
  }

  private static TransportChannel dch(
      int ttiFrames, int bits, List<Integer> blocks, Coding coding) {
    return TestTransports.channel(
        "dtch",
        TransportChannel.Kind.DCH,
        ttiFrames,
        bits,
        blocks,
        16,
        coding,
        256,
        DATA,
        Origin.BUILT_IN);
  }

  private static Scenario scenario(FddChannel channel) {
    return scenario(cell("up", 0, 0, FddCellContent.of(5, List.of(channel))));
  }

  private static PlacedCell cell(
      String name, double delayChips, double offsetHz, FddCellContent content) {
    return new PlacedCell(
        name, PowerPlan.steady(0), delayChips, offsetHz, content, Origin.BUILT_IN);
  }

  private static Scenario scenario(PlacedCell... cells) {
    return Scenario.builder()
        .mode(Mode.FDD)
        .cell(((FddCellContent) cells[0].content()).scramblingCode())
        .description(new CellSet(List.of(cells)))
        .build();
  }

  private static Simulation.Builder air(Scenario sent, double seconds, double ppm, List<Tap> taps) {
    return Simulation.builder(7.68e6, seconds)
        .add(new SimulatedCell(sent, 203, 0.0031234, -20, -ppm * CARRIER_HZ / 1e6, ppm, taps))
        .centreFrequencyHz(CARRIER_HZ)
        .seed(1);
  }

  private static Analysis analyze(Scenario expected, Simulation.Builder air, double maxPpm) {
    CellSearch search = CellSearch.builder().maxPpm(maxPpm).oneCrystal(true).build();
    return Analyzer.builder().search(search).expect(expected).build().analyze(air.build().open());
  }
}
