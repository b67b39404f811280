package utra.core.fdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import utra.core.UtraException;
import utra.core.plan.CellContent;
import utra.core.plan.DataSource;
import utra.core.plan.Origin;
import utra.core.plan.PowerPlan;
import utra.dsp.Decibels;

/**
 * An FDD cell as described. The SCH, the P-CPICH and the P-CCPCH with the BCH are implied.
 *
 * @param scramblingCode the primary one, 0 to 511
 * @param schPower both codes together, while they last
 * @param diversity STTD on the P-CCPCH and on every other implied channel
 * @param paging whether a PICH and an S-CCPCH are implied where the channels have none
 * @param downlink false to send uplink channels, in place of a UE
 * @param ocnsFillDb the power, against Ior, that OCNS fills the cell up to
 * @param bchData system information, or unknown in a cell that is only received
 */
public record FddCellContent(
    int scramblingCode,
    PowerPlan cpichPower,
    PowerPlan pccpchPower,
    PowerPlan schPower,
    boolean diversity,
    boolean tstd,
    boolean paging,
    boolean downlink,
    OptionalDouble ocnsFillDb,
    List<FddChannel> channels,
    DataSource bchData,
    Origin origin)
    implements CellContent {
  /** The levels of TS 25.101 Annex C. */
  public static final double CPICH_DB = -10;

  public static final double PCCPCH_AND_SCH_DB = -12;
  public static final double PICH_AND_SCCPCH_DB = -15;

  public FddCellContent {
    channels = List.copyOf(channels);
  }

  /** The common channels at their usual levels, from one antenna, with these channels. */
  public static FddCellContent of(int scramblingCode, List<FddChannel> channels) {
    return new FddCellContent(
        scramblingCode,
        PowerPlan.steady(CPICH_DB),
        PowerPlan.steady(PCCPCH_AND_SCH_DB),
        PowerPlan.steady(PCCPCH_AND_SCH_DB),
        false,
        false,
        true,
        channels.stream().allMatch(DownlinkChannel.class::isInstance),
        OptionalDouble.empty(),
        channels,
        DataSource.SystemInformation.PENDING,
        Origin.BUILT_IN);
  }

  /** A PRACH's scrambling code follows its cell's. */
  public FddCellContent withScramblingCode(int code) {
    List<FddChannel> moved =
        channels.stream()
            .map(
                one ->
                    one instanceof FddPrach prach
                        ? prach.withCellMoved(code - scramblingCode)
                        : one)
            .toList();
    return with(code, ocnsFillDb, moved);
  }

  /** With its first uplink DPCH on that code, if one is given. */
  public FddCellContent withUplinkScramblingCode(OptionalInt code) {
    if (code.isEmpty()) {
      return this;
    }
    List<FddChannel> all = new ArrayList<>(channels);
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i) instanceof FddUplinkDpch uplink) {
        all.set(i, uplink.withScramblingCode(code.getAsInt()));
        return with(scramblingCode, ocnsFillDb, all);
      }
    }
    throw UtraException.badInput(
        "--scrambling-code is an uplink DPCH's, and the signal has none",
        "add --uplink for a reference channel, or set a cell's code with --cell");
  }

  public FddCellContent withOcns(double fillDb) {
    return with(scramblingCode, OptionalDouble.of(fillDb), channels);
  }

  @Override
  public int number() {
    return scramblingCode;
  }

  /** A UE's scrambling code does not follow from its cell's, so it is moved by as much. */
  @Override
  public CellContent renumbered(int number) {
    List<FddChannel> moved =
        channels.stream()
            .map(
                channel ->
                    channel instanceof FddUplinkDpch uplink
                        ? uplink.withScramblingCodeMoved(number - scramblingCode)
                        : channel)
            .toList();
    return with(scramblingCode, ocnsFillDb, moved).withScramblingCode(number);
  }

  @Override
  public PowerPlan referencePower() {
    return cpichPower;
  }

  @Override
  public List<PowerPlan> searchedPowers() {
    return List.of(schPower, cpichPower);
  }

  @Override
  public Optional<CellContent> withDpchPower(double sumDb) {
    return channels.stream()
        .filter(channel -> channel.kind() == FddChannel.Kind.DPCH)
        .findFirst()
        .map(
            dpch -> {
              List<FddChannel> all = new ArrayList<>(channels);
              PowerPlan each =
                  PowerPlan.steady(sumDb - Decibels.ofPower(Math.max(1, dpch.codes().size())));
              all.set(
                  all.indexOf(dpch),
                  dpch instanceof FddUplinkDpch uplink
                      ? uplink.withPower(each)
                      : ((FddDownlinkDpch) dpch).withPower(each));
              return with(scramblingCode, ocnsFillDb, all);
            });
  }

  FddCellContent with(int code, OptionalDouble fillDb, List<FddChannel> all) {
    return new FddCellContent(
        code,
        cpichPower,
        pccpchPower,
        schPower,
        diversity,
        tstd,
        paging,
        downlink,
        fillDb,
        all,
        bchData,
        origin);
  }
}
