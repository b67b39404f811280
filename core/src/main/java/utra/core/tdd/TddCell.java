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

  /** Starts from cell 0, one antenna, and the beacon at -3 dB, as the test cell of TS 25.123. */
  public static Builder builder(Sync sync, PowerPlan schPower) {
    return new Builder(sync, schPower);
  }

  public int pccpchSlot() {
    return sync.beaconSlots().get(0);
  }

  @Override
  public int number() {
    return parameter;
  }

  @Override
  public List<PowerPlan> searchedPowers() {
    return List.of(schPower, referencePower);
  }

  @Override
  public Optional<CellContent> withDpchPower(double sumDb) {
    return channels.stream()
        .filter(TddChannel.Dpch.class::isInstance)
        .map(TddChannel.Dpch.class::cast)
        .findFirst()
        .map(
            dpch -> {
              long codes =
                  dpch.codes().stream()
                      .filter(code -> code.slot() == dpch.codes().get(0).slot())
                      .count();
              List<TddChannel> all = new ArrayList<>(channels);
              all.set(
                  all.indexOf(dpch),
                  dpch.on(
                      dpch.resources()
                          .withPower(PowerPlan.steady(sumDb - Decibels.ofPower((double) codes)))));
              return toBuilder().channels(all).build();
            });
  }

  /** A builder that starts from these settings. */
  public Builder toBuilder() {
    Builder builder = new Builder(sync, schPower);
    builder.parameter = parameter;
    builder.referencePower = referencePower;
    builder.beaconDiversity = beaconDiversity;
    builder.tstd = tstd;
    builder.downlink = downlink;
    builder.slots.addAll(slots);
    builder.channels.addAll(channels);
    builder.origin = origin;
    return builder;
  }

  /** Collects the settings of a {@link TddCell}, and checks none. */
  public static final class Builder {
    private int parameter;
    private Sync sync;
    private PowerPlan schPower;
    private PowerPlan referencePower = PowerPlan.steady(-3);
    private boolean beaconDiversity;
    private boolean tstd;
    private boolean downlink = true;

    private final List<TddSlot> slots = new ArrayList<>();
    private final List<TddChannel> channels = new ArrayList<>();
    private Origin origin = Origin.BUILT_IN;

    private Builder(Sync sync, PowerPlan schPower) {
      this.sync = sync;
      this.schPower = schPower;
    }

    public Builder parameter(int parameter) {
      this.parameter = parameter;
      return this;
    }

    public Builder sync(Sync sync) {
      this.sync = sync;
      return this;
    }

    public Builder schPower(PowerPlan schPower) {
      this.schPower = schPower;
      return this;
    }

    public Builder referencePower(PowerPlan referencePower) {
      this.referencePower = referencePower;
      return this;
    }

    public Builder beaconDiversity(boolean beaconDiversity) {
      this.beaconDiversity = beaconDiversity;
      return this;
    }

    public Builder tstd(boolean tstd) {
      this.tstd = tstd;
      return this;
    }

    public Builder downlink(boolean downlink) {
      this.downlink = downlink;
      return this;
    }

    /** Adds one. */
    public Builder slot(TddSlot slot) {
      slots.add(slot);
      return this;
    }

    /** Replaces all. */
    public Builder slots(List<TddSlot> all) {
      slots.clear();
      slots.addAll(all);
      return this;
    }

    /** Adds one. */
    public Builder channel(TddChannel channel) {
      channels.add(channel);
      return this;
    }

    /** Replaces all. */
    public Builder channels(List<TddChannel> all) {
      channels.clear();
      channels.addAll(all);
      return this;
    }

    public Builder origin(Origin origin) {
      this.origin = origin;
      return this;
    }

    public TddCell build() {
      return new TddCell(
          parameter,
          sync,
          schPower,
          referencePower,
          beaconDiversity,
          tstd,
          downlink,
          slots,
          channels,
          origin);
    }
  }
}
