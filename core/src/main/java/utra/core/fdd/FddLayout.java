package utra.core.fdd;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Stream;
import utra.core.air.CellPowers;
import utra.core.air.PowerLevel;
import utra.core.code.SyncCodes;
import utra.core.coding.Bch;
import utra.core.fdd.FddChannelPlan.Levels;
import utra.core.fdd.FddSlotFormat.Use;
import utra.core.plan.DataSource;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.core.plan.TransportChannel;
import utra.dsp.Decibels;

/**
 * The checked plan of an FDD cell, which the transmitter and the receiver share. It includes what a
 * description only implies. Any thread may use it.
 */
public final class FddLayout {
  static final String SCH = "sch";

  /** The SCH takes this share of each slot, and the P-CCPCH the rest. */
  private static final double SCH_SHARE = (double) SyncCodes.LENGTH_CHIPS / Fdd.CHIPS_PER_SLOT;

  private final FddCellContent cell;

  private final List<FddChannelPlan> channels = new ArrayList<>();
  private final PowerLevel schLevel;

  private FddLayout(FddCellContent cell, TransportChannel bch) {
    this.cell = cell;
    schLevel = PowerLevel.of(SCH, cell.schPower());
    List<FddChannel> all = CommonChannels.with(cell, bch);
    FddRules.check(cell, all);
    for (FddChannel channel : all) {
      channels.add(
          new FddChannelPlan(
              channel, levels(channel), FddRules.secondaryCpich(channel, all).orElse(null)));
    }
    cell.ocnsFillDb().ifPresent(db -> addOcns(all, ocnsPower(db)));
  }

  /**
   * Checks a cell, and plans it.
   *
   * @throws utra.core.UtraException if the cell breaks a rule
   */
  public static FddLayout of(PlacedCell cell) {
    return new FddLayout(
        (FddCellContent) cell.content(),
        Bch.transportChannel().withSystemInformation(bchData(cell)));
  }

  public FddCellContent cell() {
    return cell;
  }

  /** The P-CPICH, the P-CCPCH, the others as described, the implied ones, and then OCNS. */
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
  public int antennas() {
    return cell.downlink() && CommonChannels.hasDiversity(cell) ? 2 : 1;
  }

  /** The names by which a power can be set while the cell runs. */
  List<String> controlNames() {
    return Stream.concat(
            channels.stream().map(channel -> channel.isPadding() ? Ocns.NAME : channel.name()),
            cell.downlink() ? Stream.of(SCH) : Stream.empty())
        .distinct()
        .toList();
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
      channels.add(new FddChannelPlan(code, new Levels(level, level), null));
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
        used +=
            data[i] * plans.get(i).dataPower(frameCount, powers)
                + control[i] * plans.get(i).controlPower(frameCount, powers);
      }
      return used;
    };
  }

  private static double dataShare(FddChannelPlan plan) {
    DownlinkChannel channel = (DownlinkChannel) plan.description();
    return channel.codes().size() * channel.dataShare();
  }

  private static double controlShare(FddChannelPlan plan) {
    FddSlotFormat format = plan.format();
    int bits =
        format.bits(Use.PILOT)
            + format.bits(Use.TPC)
            + (plan.hasTfci() ? format.bits(Use.TFCI) : 0);
    return (double) bits / format.slotBits();
  }

  private static DataSource bchData(PlacedCell cell) {
    DataSource described = ((FddCellContent) cell.content()).bchData();
    return described.isKnown() ? cell.systemInformation() : described;
  }
}
