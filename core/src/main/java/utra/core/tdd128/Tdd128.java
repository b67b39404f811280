package utra.core.tdd128;

import java.util.List;
import java.util.stream.Stream;
import utra.core.ImportedTables;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.air.AccessAttempt;
import utra.core.air.AccessOccasion;
import utra.core.air.CodeBook;
import utra.core.air.Placement;
import utra.core.air.SyncBurst;
import utra.core.plan.PowerPlan;
import utra.core.plan.PropagationTable;
import utra.core.rrc.RandomAccess;
import utra.core.tdd.FullLoad;
import utra.core.tdd.TddAirInterface;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddRules;
import utra.core.tdd.UplinkSpeech;

/** The 1.28 Mcps TDD air interface of TS 25.221 and TS 25.223. */
public final class Tdd128 extends TddAirInterface {
  /** With the stand-ins for the SYNC-UL codes. */
  public static final TddRules RULES = new Tdd128Rules(ImportedTables.NONE);

  /** The usual level of the DwPCH and of an UpPCH. */
  public static final double PILOT_DB = -3;

  /** The common channels alone, without cycling. */
  public static TddCell cell(int parameter) {
    return TddCell.of(parameter, SubFrameSettings.USUAL, PowerPlan.steady(PILOT_DB));
  }

  @Override
  public Mode mode() {
    return Mode.TDD128;
  }

  @Override
  public boolean hasSubFrames() {
    return true;
  }

  @Override
  public boolean hasOptionalCycling() {
    return true;
  }

  @Override
  public boolean isNarrowband() {
    return true;
  }

  @Override
  public PropagationTable propagation() {
    return new PropagationTable(2e9, List.of(0, 2928, 12_000), List.of(0, 781, 1563, 2344));
  }

  @Override
  public Stream<AccessAttempt.AccessBurst> unansweredAccess(AccessAttempt attempt) {
    return UnansweredSyncUls.of(attempt);
  }

  @Override
  public CodeBook codeBook() {
    return new Tdd128CodeBook();
  }

  /** Every sub-frame's UpPTS may be used. */
  @Override
  public AccessOccasion nearestOccasion(RandomAccess access, double chip) {
    double chips = chip - SubFrame.SYNC_UL_START_CHIP;
    int subFrame = Math.floorMod(Math.round(chips / SubFrame.CHIPS), SubFrame.PER_FRAME);
    return new AccessOccasion(subFrame, Math.IEEEremainder(chips, SubFrame.CHIPS), true);
  }

  @Override
  public String searchReference() {
    return "dwpch";
  }

  @Override
  public double chipRateHz() {
    return SubFrame.CHIP_RATE_HZ;
  }

  @Override
  public int slotsPerFrame() {
    return RULES.frame().slots();
  }

  @Override
  public int guardChips() {
    return SubFrame.geometry(SubFrame.BEACON_MIDAMBLES).guardChips();
  }

  @Override
  public double channelSpacingHz() {
    return 1.6e6;
  }

  @Override
  public double minSampleRateHz() {
    return 2e6;
  }

  @Override
  public List<SyncBurst> syncBursts(Scenario scenario) {
    int start = SubFrame.CHIPS_PER_SLOT;
    int chips = SubFrame.SYNC_DL_START_CHIP + SyncDl.CHIPS - start;
    return List.of(
        new SyncBurst("DwPTS", start, chips),
        new SyncBurst("DwPTS", SubFrame.CHIPS + start, chips));
  }

  /** A radio's converters and filters work poorly at a few MS/s. */
  @Override
  public int samplesPerChipOnRadio() {
    return 8;
  }

  @Override
  public List<String> presets() {
    return List.of(FullLoad.NAME, UplinkSpeech.NAME);
  }

  @Override
  protected TddRules rules(Scenario scenario) {
    return new Tdd128Rules(scenario.tables());
  }

  @Override
  protected TddCell commonChannels() {
    return cell(0);
  }

  @Override
  protected TddCell overridden(TddCell cell, Scenario scenario) {
    Placement.refuseSchSettings(scenario);
    return cell.withIdentity(
        scenario.cell(), SubFrameSettings.of(cell).withCycling(scenario.cycle()));
  }

  /** TS1 is always uplink. Equal attributes puncture both of its transport channels by a third. */
  @Override
  protected TddCell load(TddCell cell, String preset, Scenario scenario) {
    return preset.equals(UplinkSpeech.NAME)
        ? UplinkSpeech.of(cell, 1, UplinkSpeech.DCCH_RATE_MATCHING)
        : FullLoad.of(cell, List.of(0, 2, 3, 4, 5, 6));
  }
}
