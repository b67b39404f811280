package utra.core.tdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import utra.core.plan.CellContent;
import utra.core.plan.Origin;
import utra.core.plan.PowerPlan;
import utra.dsp.Decibels;

/**
 * A TDD cell as described. The SCH, the P-CCPCH with the BCH, and a beacon wherever no channel
 * gives one, are implied.
 *
 * @param parameter the initial cell parameter
 * @param schPower the Ec/Ior of the SCH or the DwPCH
 * @param referencePower the beacon's Ec/Ior, all its codes together
 * @param beaconDiversity Block STTD or SCTD, as the edition has it
 * @param downlink false to send the uplink channels alone, in place of a UE
 * @param slots only those that differ from the defaults
 */
public record TddCell(
    int parameter,
    Sync sync,
    PowerPlan schPower,
    PowerPlan referencePower,
    boolean beaconDiversity,
    boolean tstd,
    boolean downlink,
    List<TddSlot> slots,
    List<TddChannel> channels,
    Origin origin)
    implements CellContent {
  /** That of the test cell of TS 25.123. */
  public static final double BEACON_DB = -3;

  public TddCell {
    slots = List.copyOf(slots);
    channels = List.copyOf(channels);
  }

  /** How a UE finds the cell. Each option has settings of its own for that. */
  public interface Sync {
    /** The time slots that hold a beacon, the P-CCPCH's first. */
    List<Integer> beaconSlots();

    /** Whether the cell parameter alternates with its pair's other one. */
    boolean cycling();
  }

  /** The common channels alone, from one antenna. */
  public static TddCell of(int parameter, Sync sync, PowerPlan schPower) {
    PowerPlan beacon = PowerPlan.steady(BEACON_DB);
    return new TddCell(
        parameter,
        sync,
        schPower,
        beacon,
        false,
        false,
        true,
        List.of(),
        List.of(),
        Origin.BUILT_IN);
  }

  public boolean hasDiversity() {
    return beaconDiversity || tstd;
  }

  public boolean hasBeams() {
    return channels.stream().anyMatch(channel -> channel.beam().isPresent());
  }

  public int pccpchSlot() {
    return sync.beaconSlots().get(0);
  }

  @Override
  public int number() {
    return parameter;
  }

  @Override
  public CellContent renumbered(int number) {
    return withIdentity(number, sync);
  }

  @Override
  public boolean cycling() {
    return sync.cycling();
  }

  @Override
  public List<PowerPlan> searchedPowers() {
    return List.of(schPower, referencePower);
  }

  @Override
  public Optional<CellContent> withDpchPower(double sumDb) {
    List<TddChannel> all = new ArrayList<>(channels);
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i) instanceof TddChannel.Dpch dpch) {
        int slot = dpch.codes().get(0).slot();
        double codes = (double) dpch.codes().stream().filter(code -> code.slot() == slot).count();
        PowerPlan each = PowerPlan.steady(sumDb - Decibels.ofPower(codes));
        all.set(i, dpch.on(dpch.resources().withPower(each)));
        return Optional.of(withChannels(all));
      }
    }
    return Optional.empty();
  }

  /** The same with what a search reports of it changed. */
  public TddCell withIdentity(int newParameter, Sync newSync) {
    return with(newParameter, newSync, slots, channels);
  }

  public TddCell withSlots(List<TddSlot> all) {
    return with(parameter, sync, all, channels);
  }

  public TddCell withChannels(List<TddChannel> all) {
    return with(parameter, sync, slots, all);
  }

  private TddCell with(
      int newParameter, Sync newSync, List<TddSlot> newSlots, List<TddChannel> newChannels) {
    return new TddCell(
        newParameter,
        newSync,
        schPower,
        referencePower,
        beaconDiversity,
        tstd,
        downlink,
        newSlots,
        newChannels,
        origin);
  }
}
