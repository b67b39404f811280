package utra.core.tdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;
import utra.core.Sfn;
import utra.core.air.CellPlan;
import utra.core.air.CellPowers;
import utra.core.air.ChipSource;
import utra.core.air.CodeUse;
import utra.core.air.PowerLevel;
import utra.core.air.Powers;
import utra.core.coding.PhysicalCapacity;
import utra.core.plan.Multiples;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.core.plan.TransportChannel;
import utra.core.tdd.TddChannel.Payload;
import utra.core.tdd.TddChannel.Pccpch;
import utra.core.traffic.TrafficSource;

/**
 * The checked plan of a cell of either option, which the transmitter and the receiver share. It
 * includes what a description only implies: the SCH or DwPCH, the P-CCPCH, filler beacons and OCNS.
 * Any thread may use it.
 *
 * <p>Time is counted in 10 ms frames, and slots run on through a frame's sub-frames, as {@link
 * FrameStructure} says: at 1.28 Mcps, TS0 to TS6 are slots 0 to 6 and again 7 to 13. A code of a
 * description is there two physical channels, one in each sub-frame. Each carries half of the
 * TFCI's word, and its own SS and TPC. A coded channel's order p runs through both sub-frames of
 * one time slot before the next.
 */
public final class CellLayout implements CellPlan {
  /** Which option of its physical channels each channel uses. */
  @FunctionalInterface
  public interface Options {
    /** For the channel at this place in {@link #channels}; -1 if it sends nothing in the frame. */
    int of(int channel, long frameCount);

    /** Of a channel that is sent: the place of the UE whose midamble it has, among its own. */
    default int recipient(PlannedChannel channel, long frameCount) {
      return Math.max(0, channel.recipient(frameCount));
    }
  }

  private final PlacedCell placed;
  private final TddCell cell;
  private final TddRules rules;
  private final List<PlannedChannel> channels;
  private final Options described;
  private final List<String> controlNames;
  private final Map<String, PowerPlan> describedPowers;
  private final List<String> warnings;
  private final List<SlotSetup> timeSlots;
  private final List<SlotSchedule> schedules;
  private final List<SyncChannel> syncChannels;
  private final List<PowerLevel> syncLevels;

  private CellLayout(PlacedCell placed, TddCell cell, TddRules rules) {
    CellPlanner planner = new CellPlanner(cell, rules);
    this.placed = placed;
    this.cell = cell;
    this.rules = rules;
    channels = planner.plans();
    described = (channel, frameCount) -> channels.get(channel).option(frameCount);
    timeSlots = planner.slots();
    Stream<String> fewerCodes =
        channels.stream()
            .map(PlannedChannel::source)
            .filter(TddChannel::mayUseFewerCodes)
            .map(
                one ->
                    "which of its codes "
                        + one.name()
                        + " leaves out of a frame is a guess (TS 25.222 4.2.7); without fewer_codes it sends them all");
    Stream<String> signalling =
        channels.stream().flatMap(one -> RecipientRules.warning(one.source(), rules).stream());
    warnings =
        Stream.of(rules.warnings(cell, channels, timeSlots).stream(), fewerCodes, signalling)
            .flatMap(lines -> lines)
            .toList();
    schedules = planner.schedules();
    syncChannels =
        rules.syncChannels(cell).stream().filter(one -> cell.downlink() || one.uplink()).toList();
    syncLevels = syncChannels.stream().map(one -> planner.level(one.name(), one.power())).toList();
    controlNames = controlNames(planner);
    describedPowers = planner.describedPowers();
  }

  /**
   * Checks a cell, and plans it.
   *
   * @throws utra.core.UtraException if the cell breaks a rule
   */
  public static CellLayout of(TddCell cell, TddRules rules) {
    return new CellLayout(PlacedCell.alone(cell), cell, rules);
  }

  /** The same for a cell that a mode has described, with its system information. */
  public static CellLayout of(PlacedCell cell, TddRules rules) {
    TddCell content = (TddCell) cell.content();
    Pccpch pccpch = CellRules.pccpch(content, rules);
    if (pccpch.payload() instanceof Payload.Coded coded) {
      List<TransportChannel> bch =
          coded.transport().stream()
              .map(one -> one.withSystemInformation(cell.systemInformation()))
              .toList();
      pccpch = new Pccpch(pccpch.resources(), coded.carrying(bch));
    }
    return new CellLayout(cell, content.withChannels(CellRules.withPccpch(content, pccpch)), rules);
  }

  /** For the mode's own receiver, which is only given the mode's cells. */
  public static CellLayout from(CellPlan cell) {
    return (CellLayout) cell;
  }

  @Override
  public PlacedCell placed() {
    return placed;
  }

  @Override
  public ChipSource chips(int antenna, Supplier<Powers> powers, TrafficSource traffic) {
    return new TddChips(this, antenna, powers, traffic);
  }

  @Override
  public OptionalInt schCase() {
    return rules.schCase(cell);
  }

  public TddCell cell() {
    return cell;
  }

  public TddRules rules() {
    return rules;
  }

  public FrameStructure frame() {
    return rules.frame();
  }

  /** The initial cell parameter. */
  public int parameter() {
    return cell.parameter();
  }

  /** The cell parameter in use in a frame. */
  public CellParameter parameterInFrame(long frameCount) {
    CellParameter initial = new CellParameter(cell.parameter());
    return cell.cycling() ? initial.inFrame(new Sfn((int) (frameCount & 1))) : initial;
  }

  /** After how many frames the cell parameter and every channel's pattern of frames repeat. */
  public long patternFrames() {
    return channels.stream()
        .mapToLong(PlannedChannel::patternFrames)
        .reduce(cell.cycling() ? 2 : 1, Multiples::leastCommon);
  }

  /** Those that are sent: the P-CCPCH, the others as described, then filler beacons and OCNS. */
  @Override
  public List<PlannedChannel> channels() {
    return channels;
  }

  /**
   * What both antennas send in a slot: the beacon first, and OCNS last. A channel whose power is
   * off is left out. Nothing is allocated once a set of bursts has come up.
   */
  public List<PlannedBurst> bursts(long frameCount, int slot) {
    return bursts(frameCount, slot, described);
  }

  /** The same where the data is not the description's: a caller's, or what was received. */
  public List<PlannedBurst> bursts(long frameCount, int slot, Options options) {
    return bursts(frameCount, slot, options, CellPowers.AS_PLANNED);
  }

  List<PlannedBurst> bursts(long frameCount, int slot, Options options, CellPowers powers) {
    return schedules.get(slot).bursts(frameCount, options, powers);
  }

  /** The SCH in this slot, or the DwPCH after it. */
  public Optional<SchBurst> sch(long frameCount, int slot) {
    return cell.downlink() ? syncChannels.get(0).bursts().at(frameCount, slot) : Optional.empty();
  }

  /** That of burst type 1 where types 1 and 3 are mixed. */
  public BurstGeometry geometry(int slot) {
    return setup(slot).geometry();
  }

  /** K. */
  public int midambles(int slot) {
    return setup(slot).midambles();
  }

  public TddSlot.Allocation allocation(int slot) {
    return setup(slot).allocation();
  }

  public boolean isUplink(int slot) {
    return setup(slot).uplink();
  }

  public boolean isBeaconSlot(int slot) {
    return setup(slot).beacon();
  }

  @Override
  public int antennas() {
    return cell.downlink() && (cell.hasDiversity() || cell.hasBeams()) ? 2 : 1;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  /** By time slot. */
  @Override
  public List<CodeUse> uses() {
    List<CodeUse> uses = new ArrayList<>();
    for (PlannedChannel channel : channels) {
      // The last option is the widest, and the others lie under it.
      for (PhysicalCapacity code : channel.options().get(channel.options().size() - 1)) {
        uses.add(use(channel, code.slot(), code.sf(), code.code()));
      }
    }
    for (int slot : cell.sync().beaconSlots()) {
      for (PlannedBurst burst : bursts(0, slot)) {
        // SCTD takes further codes.
        if (burst.antenna() == 1) {
          uses.add(use(channels.get(burst.channel()), slot, burst.sf(), burst.code()));
        }
      }
    }
    return uses.stream().filter(use -> use.slot() < frame().timeSlots()).toList();
  }

  /** Those that are sent. */
  List<SyncChannel> syncChannels() {
    return syncChannels;
  }

  double syncPower(int index, long frameCount, CellPowers powers) {
    return syncLevels.get(index).at(frameCount, powers);
  }

  @Override
  public List<String> channelNames() {
    return controlNames;
  }

  @Override
  public OptionalDouble describedPowerDb(String channel) {
    PowerPlan power = describedPowers.get(channel);
    return power == null ? OptionalDouble.empty() : power.steadyDb();
  }

  /** The P-CCPCH, the synchronisation codes and the filler beacons come first. */
  private List<String> controlNames(CellPlanner planner) {
    List<String> sent = channels.stream().map(PlannedChannel::name).toList();
    List<String> names = new ArrayList<>(sent.subList(0, cell.downlink() ? 1 : 0));
    syncChannels.forEach(one -> names.add(one.name()));
    cell.sync().beaconSlots().stream()
        .map(slot -> CellRules.fillerName(cell, slot))
        .filter(sent::contains)
        .forEach(names::add);
    names.addAll(sent);
    return names.stream().map(planner::controlName).distinct().toList();
  }

  private SlotSetup setup(int slot) {
    return timeSlots.get(frame().timeSlot(slot));
  }

  private CodeUse use(PlannedChannel channel, int slot, int sf, int k) {
    return new CodeUse(slot, isUplink(slot), channel.name(), sf, k, SlotRules.firstLeaf(sf, k));
  }
}
