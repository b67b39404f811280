package utra.core.fdd.air;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.air.AccessAttempt;
import utra.core.air.AccessOccasion;
import utra.core.air.AirInterface;
import utra.core.air.CellPlan;
import utra.core.air.CodeBook;
import utra.core.air.DemodulationLevels;
import utra.core.air.Placement;
import utra.core.air.SignalPlan;
import utra.core.air.SyncBurst;
import utra.core.fdd.AccessSlots;
import utra.core.fdd.DownlinkScrambling;
import utra.core.fdd.Fdd;
import utra.core.fdd.FddCellContent;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddElements;
import utra.core.fdd.FddLayout;
import utra.core.fdd.preset.FddPresets;
import utra.core.plan.CellSet;
import utra.core.plan.PropagationTable;
import utra.core.rrc.Broadcasts;
import utra.core.rrc.RandomAccess;

/** The FDD air interface of TS 25.211 and TS 25.213. */
public final class FddAirInterface implements AirInterface {

  @Override
  public Mode mode() {
    return Mode.FDD;
  }

  @Override
  public boolean isPaired() {
    return true;
  }

  @Override
  public int maxSpreadingFactor() {
    return Fdd.MAX_SF;
  }

  @Override
  public int cellCount() {
    return DownlinkScrambling.PRIMARY_CODES;
  }

  @Override
  public String ueSpecification() {
    return "TS 25.101";
  }

  @Override
  public DemodulationLevels demodulationLevels() {
    double[][] rows = {
      {-1, -16.6, -1, -12.8, -1, -9.8, -1, -5.5},
      {9, -15.0, 9, -10.0, 9, -6.8, 9, -2.2},
      {-3, -7.7, -3, -2.7, 3, -5.1, 6, -3.2},
      {-3, -11.8, -3, -7.4, 3, -8.5, 6, -5.1}
    };
    return new DemodulationLevels(rows, false);
  }

  @Override
  public PropagationTable propagation() {
    return new PropagationTable(2.14e9, List.of(0, 976, 20_000), List.of(0, 260, 521, 781));
  }

  @Override
  public Stream<AccessAttempt.AccessBurst> unansweredAccess(AccessAttempt attempt) {
    return UnansweredPreambles.of(attempt);
  }

  @Override
  public CodeBook codeBook() {
    return new FddCodeBook();
  }

  @Override
  public AccessOccasion nearestOccasion(RandomAccess access, double chip) {
    RandomAccess.ByPreamble prach = (RandomAccess.ByPreamble) access;
    AccessSlots slots = new AccessSlots(prach.aichTiming());
    long slot = slots.nearest(chip);
    return new AccessOccasion(
        AccessSlots.number(slot),
        chip - (double) slots.startChip(slot),
        prach.subChannels().contains(AccessSlots.subChannel(slot)));
  }

  @Override
  public String searchReference() {
    return FddChannel.PRIMARY_CPICH;
  }

  @Override
  public List<SyncBurst> syncBursts(Scenario scenario) {
    return IntStream.range(0, Fdd.SLOTS_PER_FRAME)
        .mapToObj(slot -> SyncBurst.sch(slot * Fdd.CHIPS_PER_SLOT))
        .toList();
  }

  @Override
  public List<String> presets() {
    return FddPresets.NAMES;
  }

  @Override
  public List<String> uplinkPresets() {
    return FddPresets.uplinkNames();
  }

  @Override
  public SignalPlan compile(Scenario scenario) {
    CellSet set = placed(scenario);
    Broadcasts broadcasts =
        new Broadcasts(
            set.cells(), scenario, cell -> new FddElements((FddCellContent) cell.content()));
    List<CellPlan> cells = broadcasts.cells().stream().<CellPlan>map(FddLayout::of).toList();
    List<String> warnings = new ArrayList<>(broadcasts.warnings());
    scenario.preset().flatMap(FddPresets::warning).ifPresent(warnings::add);
    return new SignalPlan(this, cells, scenario.antennaPaths(), set.channel(), warnings);
  }

  private CellSet placed(Scenario scenario) {
    Placement.refuseSchSettings(scenario);
    int code = scenario.cell();
    return Placement.of(
        scenario,
        this,
        FddCellContent.class,
        () ->
            Placement.preset(scenario, presets())
                .map(name -> FddPresets.load(code, name))
                .orElseGet(() -> FddCellContent.of(code, List.of()))
                .withUplinkScramblingCode(scenario.uplinkScramblingCode()),
        first ->
            first
                .withScramblingCode(code)
                .withUplinkScramblingCode(scenario.uplinkScramblingCode()));
  }
}
