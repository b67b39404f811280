package utra.rx.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import net.jqwik.api.statistics.Statistics;
import utra.core.Mode;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.modes.AirInterfaces;
import utra.core.tdd.TddChannel;
import utra.dsp.channel.Tap;
import utra.io.CellFiles;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.Analysis;
import utra.rx.result.ChannelReading;
import utra.rx.result.TransportReading;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** Any valid cell file decodes with no error at 30 dB SNR, with a second path 6 dB down. */
class AnyCellTest {
  @Property(seed = "4", tries = 25, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void decodesWithNoBlockError(@ForAll long seed) {
    check(seed);
  }

  /** The first has Block STTD through two equal channels. */
  @Example
  void cellsThatAreHardDecode() {
    for (long seed : new long[] {105, 45, 13, 15}) {
      assertThat(analyze(new RandomCell(seed).scenario(), seed).differences()).isEmpty();
    }
  }

  @Example
  void uplinkBurstsAloneAreNoCell() {
    Scenario uplink = new RandomCell(207_090).scenario();

    assertThat(CellSearch.builder().maxPpm(2).build().search(air(uplink, 207_090)).cells())
        .isEmpty();
  }

  @Tag("long")
  @Property(seed = "5", tries = 400, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void manyMoreDecodeWithNoBlockError(@ForAll long seed) {
    check(seed);
  }

  static Analysis analyze(Scenario scenario, long seed) {
    return Analyzer.builder()
        .search(CellSearch.builder().maxPpm(2).build())
        .expect(scenario)
        .build()
        .analyze(air(scenario, seed));
  }

  static SampleSource air(Scenario scenario, long seed) {
    Random random = new Random(seed);
    double chipRateHz = AirInterfaces.of(scenario.mode()).chipRateHz();
    // The shortest window, of K = 16, is 28 chips, or 8; a path's own tails take some of them.
    int latestChips = scenario.mode() == Mode.TDD128 ? 4 : 16;
    List<Tap> taps =
        List.of(
            Tap.DIRECT,
            new Tap(random.nextDouble(1, latestChips) / chipRateHz, -6, random.nextDouble(6.28)));
    double ppm = random.nextDouble(-2, 2);
    SimulatedCell cell =
        new SimulatedCell(
            scenario, random.nextInt(4096), random.nextDouble(0.01), -20, -2000 * ppm, ppm, taps);
    return Simulation.builder(2 * chipRateHz, 0.135)
        .add(cell)
        .noiseDbfs(-50)
        .centreFrequencyHz(2e9)
        .seed(seed)
        .build()
        .open();
  }

  private static void check(long seed) {
    RandomCell drawn = new RandomCell(seed);

    assertDecodes(drawn, seed);

    drawn.cell().channels().stream()
        .map(TddChannel::burstType)
        .forEach(Statistics.label("burst type")::collect);
    Statistics.label("edition").collect(drawn.scenario().edition().id());
    Statistics.label("downlink").collect(drawn.cell().downlink());
    cover("channel", "p-ccpch", "s-ccpch", "pich", "dpch", "pdsch", "pusch", "prach");
    cover("transport channel", "bch", "fach", "pch", "rach", "dch", "dsch", "usch");
    cover("burst type", 1, 2, 3);
    cover("edition", "2000", "final");
    cover("downlink", true, false);
  }

  static Analysis assertDecodes(RandomCell drawn, long seed) {
    String file = CellFiles.print(drawn.scenario());
    Analysis analysis = analyze(CellFiles.parse(file, "drawn.toml"), seed);

    assertThat(analysis.cells()).as(file).hasSize(1);
    for (ChannelReading channel : analysis.cells().get(0).channels()) {
      assertThat(channel.frames()).as("%s of %s", channel.name(), file).isPositive();
      assertThat(
              channel.tfci().errors()
                  + channel.tpc().errors()
                  + channel.ss().errors()
                  + channel.pagingIndicators().errors())
          .as("%s of %s", channel, file)
          .isZero();
      for (TransportReading transport : channel.transport()) {
        assertThat(transport.blocks().errors() + transport.bits().errors())
            .as("%s of %s", channel, file)
            .isZero();
        Statistics.label("transport channel")
            .collect(transport.blocks().total() > 0 ? transport.kind() : "no block");
      }
      Statistics.label("channel").collect(channel.kind());
    }
    return analysis;
  }

  static void cover(String label, Object... values) {
    Statistics.label(label)
        .coverage(
            drawn ->
                List.of(values).forEach(value -> drawn.check(value).count(count -> count > 0)));
  }
}
