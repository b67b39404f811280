package utra.core.tdd384;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.air.AccessAttempt;
import utra.core.air.AccessOccasion;
import utra.core.air.CodeBook;
import utra.core.air.DemodulationLevels;
import utra.core.air.SyncBurst;
import utra.core.plan.PowerPlan;
import utra.core.plan.PropagationTable;
import utra.core.rrc.RandomAccess;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellParameter;
import utra.core.tdd.TddAirInterface;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddChannel;
import utra.core.tdd.TddChannel.Code;
import utra.core.tdd.TddRules;

/** The 3.84 Mcps TDD air interface of TS 25.221 and TS 25.223. */
public final class Tdd384 extends TddAirInterface {
  public static final int CHIPS_PER_SLOT = 2560;
  public static final int SLOTS_PER_FRAME = 15;
  public static final int CHIPS_PER_FRAME = CHIPS_PER_SLOT * SLOTS_PER_FRAME;
  public static final double CHIP_RATE_HZ = 3.84e6;
  public static final BurstGeometry BURST_TYPE_1 =
      new BurstGeometry(976, 512, 976, 96, 456, 57, 8, true);

  /** Its W is unconfirmed. */
  public static final BurstGeometry BURST_TYPE_2 =
      new BurstGeometry(1104, 256, 1104, 96, 192, 64, 3, true);

  public static final BurstGeometry BURST_TYPE_3 =
      new BurstGeometry(976, 512, 880, 192, 456, 57, 8, true);

  /** In Case 2 the second SCH and beacon are in slot k+8. */
  public static final int SECOND_SCH_SLOT_OFFSET = 8;

  /** The SCH's level in the test cell of TS 25.123. */
  public static final double SCH_DB = -9;

  /** The common channels alone. */
  public static TddCell cell(int parameter, SchSettings sch) {
    return TddCell.of(parameter, sch, PowerPlan.steady(SCH_DB));
  }

  @Override
  public Mode mode() {
    return Mode.TDD384;
  }

  @Override
  public int guardChips() {
    return BURST_TYPE_1.guardChips();
  }

  @Override
  public boolean hasEditions() {
    return true;
  }

  @Override
  public DemodulationLevels demodulationLevels() {
    double[][] rows = {
      {1.1, -6, 3.8, -3, 3.6, 0, 3.0, 0},
      {13.9, -6, 19.8, -3, 20.6, 0, 20.0, 0},
      {5.8, -3, 9.2, 0, 12.7, 0, 12.0, 0},
      {4.8, -3, 8.5, 0, 13.3, 0, 11.5, 0}
    };
    return new DemodulationLevels(rows, true);
  }

  @Override
  public PropagationTable propagation() {
    return new PropagationTable(2e9, List.of(0, 976, 12_000), List.of(0, 260, 521, 781));
  }

  @Override
  public Stream<AccessAttempt.AccessBurst> unansweredAccess(AccessAttempt attempt) {
    return PrachBursts.of(attempt);
  }

  @Override
  public CodeBook codeBook() {
    return new Tdd384CodeBook();
  }

  @Override
  public AccessOccasion nearestOccasion(RandomAccess access, double chip) {
    double slotChips = (double) chipsPerFrame() / slotsPerFrame();
    int slot = Math.floorMod(Math.round(chip / slotChips), slotsPerFrame());
    return new AccessOccasion(
        slot, Math.IEEEremainder(chip, slotChips), slot == ((RandomAccess.ByBurst) access).slot());
  }

  @Override
  public String searchReference() {
    return "sch";
  }

  @Override
  public List<SyncBurst> syncBursts(Scenario scenario) {
    int codeGroup = new CellParameter(scenario.cell()).codeGroup();
    int offset = EditionRules.of(scenario.edition()).tOffsetChips(codeGroup);
    return scenario.schCase() == 1
        ? List.of(SyncBurst.sch(offset))
        : List.of(
            SyncBurst.sch(offset), SyncBurst.sch(SECOND_SCH_SLOT_OFFSET * CHIPS_PER_SLOT + offset));
  }

  @Override
  public List<String> presets() {
    return Presets.NAMES;
  }

  @Override
  protected TddRules rules(Scenario scenario) {
    return Tdd384Rules.of(scenario.edition(), scenario.tables());
  }

  @Override
  protected TddCell commonChannels() {
    return cell(0, SchSettings.USUAL);
  }

  @Override
  protected TddCell load(TddCell cell, String preset, Scenario scenario) {
    return Presets.load(cell, preset, EditionRules.of(scenario.edition()));
  }

  @Override
  protected Optional<String> presetWarning(Scenario scenario) {
    return scenario
        .preset()
        .flatMap(name -> Presets.warning(name, EditionRules.of(scenario.edition())));
  }

  @Override
  protected TddCell overridden(TddCell cell, Scenario scenario) {
    SchSettings sch = new SchSettings(scenario.schCase(), scenario.schSlot(), scenario.schBits());
    List<TddChannel> channels =
        cell.channels().stream()
            .map(one -> followingSch(one, cell.pccpchSlot(), sch.slot()))
            .toList();
    return cell.withIdentity(scenario.cell(), sch).withChannels(channels);
  }

  /** A described P-CCPCH moves with the SCH. */
  private static TddChannel followingSch(TddChannel channel, int from, int to) {
    if (!(channel instanceof TddChannel.Pccpch pccpch)) {
      return channel;
    }
    List<Code> moved =
        channel.codes().stream()
            .map(
                code ->
                    code.slot() == from
                        ? new Code(to, code.sf(), code.code(), code.midamble(), code.carriesTfci())
                        : code)
            .toList();
    return new TddChannel.Pccpch(pccpch.resources().withCodes(moved), pccpch.payload());
  }
}
