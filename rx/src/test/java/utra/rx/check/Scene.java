package utra.rx.check;

import java.util.List;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.air.ChipSource;
import utra.core.modes.AirInterfaces;
import utra.core.plan.CellContent;
import utra.core.plan.CellSet;
import utra.core.plan.Cycle;
import utra.core.plan.Origin;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.dsp.channel.Tap;
import utra.dsp.kernel.IqBuffer;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.Analysis;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** A recording of cells that come and go, and its analysis against a description. */
final class Scene {
  static final double IOR_DBFS = -18;

  private final Mode mode;
  private final Simulation.Builder air;
  private final Analyzer.Builder analyzer =
      Analyzer.builder().search(CellSearch.builder().maxPpm(3).build());

  /** Its chips are sent only at the times that {@code on} accepts. */
  private record Keyed(
      ChipSource source, double chipRateHz, double startSeconds, DoublePredicate on)
      implements ChipSource {
    @Override
    public void frame(long frameCount, IqBuffer chips) {
      source.frame(frameCount, chips);
      for (int i = 0; i < chips.length(); i += 16) {
        if (!on.test(startSeconds + 0.01 * (double) frameCount + i / chipRateHz)) {
          chips.clear(i, i + 16);
        }
      }
    }

    @Override
    public List<Cycle> cycles() {
      return source.cycles();
    }
  }

  Scene(Mode mode, double seconds, double noiseDb) {
    this.mode = mode;
    air =
        Simulation.builder(2 * AirInterfaces.of(mode).chipRateHz(), seconds)
            .noiseDbfs(IOR_DBFS + noiseDb);
  }

  static Scenario bare(Mode mode, int cell) {
    return Scenario.builder().mode(mode).cell(cell).build();
  }

  static Scenario loaded(Mode mode, int cell) {
    return bare(mode, cell).toBuilder().preset("full-load").build();
  }

  /** The one cell of a scenario, under a name and among others. */
  static PlacedCell placed(
      String name, Scenario lone, PowerPlan power, double delayChips, double offsetHz) {
    CellContent content = AirInterfaces.plan(lone).placedCells().get(0).content();
    return new PlacedCell(name, power, delayChips, offsetHz, content, Origin.BUILT_IN);
  }

  static Scenario together(Mode mode, PlacedCell... cells) {
    return Scenario.builder()
        .mode(mode)
        .cell(cells[0].content().number())
        .description(new CellSet(List.of(cells)))
        .build();
  }

  static SimulatedCell plain(Scenario sent, Tap... taps) {
    return new SimulatedCell(sent, 0, 0, IOR_DBFS, 300, 1, List.of(taps));
  }

  /** The times and levels in a line, which follow its first colon or the cell's name. */
  static double[] numbers(String line) {
    return Pattern.compile("(\\d+\\.?\\d*) (s|dB|chips|Hz)\\b")
        .matcher(line)
        .results()
        .mapToDouble(match -> Double.parseDouble(match.group(1)))
        .toArray();
  }

  Simulation.Builder air() {
    return air;
  }

  Analyzer.Builder analyzer() {
    return analyzer;
  }

  Scene add(SimulatedCell cell) {
    air.add(cell);
    return this;
  }

  /** The cell's first SFN is 0. */
  Scene add(SimulatedCell cell, DoublePredicate on) {
    ChipSource chips = AirInterfaces.plan(cell.scenario()).chips();
    air.add(cell, new Keyed(chips, AirInterfaces.of(mode).chipRateHz(), cell.startSeconds(), on));
    return this;
  }

  Analysis expect(Scenario expected) {
    return analyzer.expect(expected).build().analyze(air.build().open());
  }

  /** All that a strict analysis finds different. */
  List<String> strictly(Scenario expected) {
    analyzer.strict(true);
    return expect(expected).differences();
  }
}
