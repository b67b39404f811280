package utra.core.fdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.LongToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import utra.core.air.CellPlan;
import utra.core.air.CellPowers;
import utra.core.air.ChipSource;
import utra.core.air.CodeUse;
import utra.core.air.PowerLevel;
import utra.core.air.Powers;
import utra.core.code.BranchCode;
import utra.core.code.SyncCodes;
import utra.core.coding.Bch;
import utra.core.coding.PhysicalCapacity;
import utra.core.fdd.FddChannelPlan.Levels;
import utra.core.fdd.FddSlotFormat.Use;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.core.plan.TransportChannel;
import utra.core.traffic.HarqPayload;
import utra.core.traffic.TrafficSource;
import utra.dsp.Decibels;

/**
 * The checked plan of an FDD cell, which the transmitter and the receiver share. It includes what a
 * description only implies. Any thread may use it.
 */
public final class FddLayout implements CellPlan {
  static final String SCH = "sch";

  /** The SCH takes this share of each slot, and the P-CCPCH the rest. */
  private static final double SCH_SHARE = (double) SyncCodes.LENGTH_CHIPS / Fdd.CHIPS_PER_SLOT;

  private final PlacedCell placed;
  private final FddCellContent cell;

  private final List<FddChannelPlan> channels = new ArrayList<>();
  private final PowerLevel schLevel;

  private FddLayout(PlacedCell placed) {
    this.placed = placed;
    cell = (FddCellContent) placed.content();
    TransportChannel bch =
        Bch.transportChannel()
            .carrying(cell.bchData().isKnown() ? placed.systemInformation() : cell.bchData());
    schLevel = PowerLevel.of(SCH, cell.schPower());
    List<FddChannel> withCommon = CommonChannels.with(cell, bch);
    FddRules.check(cell, withCommon);
    CellPayloads payloads =
        new CellPayloads(withCommon.stream().map(one -> one.among(withCommon)).toList());
    List<FddChannel> all = payloads.channels();
    for (FddChannel channel : all) {
      channels.add(
          new FddChannelPlan(
              channel,
              payloads.of(channel),
              levels(channel),
              FddRules.secondaryCpich(channel, all).orElse(null)));
    }
    cell.ocnsFillDb().ifPresent(db -> addOcns(all, ocnsPower(db)));
  }

  /**
   * Checks a cell, and plans it.
   *
   * @throws utra.core.UtraException if the cell breaks a rule
   */
  public static FddLayout of(PlacedCell cell) {
    return new FddLayout(cell);
  }

  /** For the mode's own receiver, which is only given the mode's cells. */
  public static FddLayout from(CellPlan cell) {
    return (FddLayout) cell;
  }

  @Override
  public PlacedCell placed() {
    return placed;
  }

  @Override
  public ChipSource chips(int antenna, Supplier<Powers> powers, TrafficSource traffic) {
    return new FddChips(this, antenna, powers, traffic);
  }

  @Override
  public List<String> warnings() {
    return FddWarnings.of(this).toList();
  }

  @Override
  public List<CodeUse> uses() {
    List<CodeUse> uses = new ArrayList<>();
    for (FddChannelPlan plan : channels) {
      String name = plan.isPadding() ? Ocns.NAME : plan.name();
      int scrambling = plan.description().scramblingCode();
      String label = name + (scrambling == 0 ? "" : " on scrambling code " + scrambling);
      if (plan.isUplink()) {
        for (BranchCode code : plan.description().branchCodes()) {
          uses.add(use(plan, label + (code.onQ() ? " (Q)" : " (I)"), code.sf(), code.code()));
        }
      } else {
        for (PhysicalCapacity code : plan.options().get(0)) {
          uses.add(use(plan, label, code.sf(), code.code()));
        }
      }
    }
    return uses;
  }

  private static CodeUse use(FddChannelPlan plan, String label, int sf, int code) {
    return new CodeUse(
        CodeUse.EVERY_SLOT, plan.isUplink(), label, sf, code, code * Fdd.MAX_SF / sf);
  }

  @Override
  public Optional<HsdpaService> sharedChannel() {
    return HsdpaService.first(this);
  }

  public FddCellContent cell() {
    return cell;
  }

  /** The P-CPICH, the P-CCPCH, the others as described, the implied ones, and then OCNS. */
  @Override
  public List<FddChannelPlan> channels() {
    return List.copyOf(channels);
  }

  /** The Ec/Ior of both of the SCH's codes together while they last, as a ratio. */
  double schPower(long frameCount, CellPowers powers) {
    return schLevel.at(frameCount, powers);
  }

  /** The number n of a downlink channel's scrambling code (TS 25.213 5.2.2). */
  public int scramblingCodeNumber(FddChannel channel) {
    return DownlinkScrambling.PRIMARY_SPACING * cell.scramblingCode() + channel.scramblingCode();
  }

  /** With 2, every CPICH is sent from both, at half its power. */
  @Override
  public int antennas() {
    return cell.downlink() && CommonChannels.hasDiversity(cell) ? 2 : 1;
  }

  @Override
  public List<String> channelNames() {
    return Stream.concat(
            channels.stream().map(channel -> channel.isPadding() ? Ocns.NAME : channel.name()),
            cell.downlink() ? Stream.of(SCH) : Stream.empty())
        .distinct()
        .toList();
  }

  @Override
  public OptionalDouble describedPowerDb(String channel) {
    return channel.equals(SCH)
        ? cell.schPower().steadyDb()
        : channels.stream()
            .filter(plan -> !plan.isPadding() && plan.name().equals(channel))
            .flatMapToDouble(plan -> plan.description().power().steadyDb().stream())
            .findFirst();
  }

  /** A power that is set while the cell runs takes the control bits along, at their offset. */
  private static Levels levels(FddChannel channel) {
    String name = channel.name();
    PowerLevel data = PowerLevel.of(name, channel.power());
    PowerPlan control = channel.controlPower().orElse(channel.power());
    LongToDoubleFunction planned = control.ratio();
    double offsetDb = control.db() - channel.power().db();
    double offset = Double.isFinite(offsetDb) ? Decibels.toPower(offsetDb) : 1;
    return new Levels(
        data,
        (frameCount, powers) ->
            powers.sets(name)
                ? offset * data.at(frameCount, powers)
                : planned.applyAsDouble(frameCount));
  }

  private void addOcns(List<FddChannel> others, PowerLevel total) {
    for (Ocns code : Ocns.of(cell, others)) {
      PowerLevel level = (frameCount, powers) -> code.share() * total.at(frameCount, powers);
      channels.add(new FddChannelPlan(code, code.uncodedData(), new Levels(level, level), null));
    }
  }

  /** What the other channels leave of the fill, until a power is set for it. */
  private PowerLevel ocnsPower(double fillDb) {

    double fill = Decibels.toPower(fillDb);
    PowerLevel load = load();
    return (frameCount, powers) ->
        powers.ratio(Ocns.NAME, Math.max(0, fill - load.at(frameCount, powers)));
  }

  /** A downlink's power without OCNS, against Ior, over a frame with no DTX in its data. */
  PowerLevel load() {
    List<FddChannelPlan> plans = channels.stream().filter(plan -> !plan.isPadding()).toList();
    double[] data = plans.stream().mapToDouble(FddLayout::dataShare).toArray();
    double[] control = plans.stream().mapToDouble(FddLayout::controlShare).toArray();
    return (frameCount, powers) -> {
      double used = SCH_SHARE * schPower(frameCount, powers);
      for (int i = 0; i < data.length; i++) {
        if (plans.get(i).frames().includes(frameCount)) {
          used +=
              data[i] * plans.get(i).dataPower(frameCount, powers)
                  + control[i] * plans.get(i).controlPower(frameCount, powers);
        }
      }
      return used;
    };
  }

  private static double dataShare(FddChannelPlan plan) {
    DownlinkChannel channel = (DownlinkChannel) plan.description();
    double activity = plan.harq().map(HarqPayload::activity).orElse(1.0);
    return channel.codes().size() * channel.dataShare() * activity;
  }

  private static double controlShare(FddChannelPlan plan) {
    FddSlotFormat format = plan.format();
    int bits =
        format.bits(Use.PILOT)
            + format.bits(Use.TPC)
            + (plan.hasTfci() ? format.bits(Use.TFCI) : 0);
    return (double) bits / format.slotBits();
  }
}
