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
 * @param schBits the three extra bits of the withdrawn Case 3
 * @param schPower the Ec/Ior of the SCH or the DwPCH
 * @param referencePower the beacon's Ec/Ior, all its codes together
 * @param beaconDiversity Block STTD or SCTD, as the edition has it
 * @param downlink false to send the uplink channels alone, in place of a UE
 * @param subFrames empty at 3.84 Mcps
 * @param slots only those that differ from the defaults
 */
public record TddCell(
    int parameter,
    int schCase,
    int schSlot,
    int schBits,
    PowerPlan schPower,
    PowerPlan referencePower,
    boolean beaconDiversity,
    boolean tstd,
    boolean downlink,
    Optional<SubFrameSettings> subFrames,
    List<TddSlot> slots,
    List<TddChannel> channels,
    Origin origin)
    implements CellContent {
  public TddCell {
    slots = List.copyOf(slots);
    channels = List.copyOf(channels);
  }

  /**
   * Starts from cell 0, Case 1 in slot 0, one antenna, and the levels of the test cell in TS
   * 25.123: the beacon at -3 dB, and the SCH at -9 dB.
   */
  public static Builder builder() {
    return new Builder();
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
    Builder builder = new Builder();
    builder.parameter = parameter;
    builder.schCase = schCase;
    builder.schSlot = schSlot;
    builder.schBits = schBits;
    builder.schPower = schPower;
    builder.referencePower = referencePower;
    builder.beaconDiversity = beaconDiversity;
    builder.tstd = tstd;
    builder.downlink = downlink;
    builder.subFrames = subFrames;
    builder.slots.addAll(slots);
    builder.channels.addAll(channels);
    builder.origin = origin;
    return builder;
  }

  /** Collects the settings of a {@link TddCell}, and checks none. */
  public static final class Builder {
    private int parameter;
    private int schCase = 1;
    private int schSlot;
    private int schBits;
    private PowerPlan schPower = PowerPlan.steady(-9);
    private PowerPlan referencePower = PowerPlan.steady(-3);
    private boolean beaconDiversity;
    private boolean tstd;
    private boolean downlink = true;
    private Optional<SubFrameSettings> subFrames = Optional.empty();
    private final List<TddSlot> slots = new ArrayList<>();
    private final List<TddChannel> channels = new ArrayList<>();
    private Origin origin = Origin.BUILT_IN;

    private Builder() {}

    public Builder parameter(int parameter) {
      this.parameter = parameter;
      return this;
    }

    public Builder schCase(int schCase) {
      this.schCase = schCase;
      return this;
    }

    public Builder schSlot(int schSlot) {
      this.schSlot = schSlot;
      return this;
    }

    public Builder schBits(int schBits) {
      this.schBits = schBits;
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

    public Builder subFrames(SubFrameSettings settings) {
      subFrames = Optional.of(settings);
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
          schCase,
          schSlot,
          schBits,
          schPower,
          referencePower,
          beaconDiversity,
          tstd,
          downlink,
          subFrames,
          slots,
          channels,
          origin);
    }
  }
}
