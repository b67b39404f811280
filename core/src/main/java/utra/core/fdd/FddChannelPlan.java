package utra.core.fdd;

import static java.util.Objects.requireNonNull;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import utra.core.air.AirChannel;
import utra.core.air.CellPowers;
import utra.core.air.PowerLevel;
import utra.core.coding.PhysicalCapacity;
import utra.core.fdd.FddChannel.Kind;
import utra.core.plan.Cycle;
import utra.core.plan.FramePattern;
import utra.core.plan.Multiples;
import utra.core.plan.Origin;
import utra.core.traffic.Cctrch;
import utra.core.traffic.TrafficSource;

/**
 * A channel that has passed the checks, and what it carries in each of its frames. Its frame n
 * starts its offset after the P-CCPCH's frame n. It is immutable.
 */
public final class FddChannelPlan implements AirChannel {
  private final FddChannel channel;
  private final FddSlotFormat format;
  private final Levels levels;
  private final @Nullable SecondaryCpich secondaryCpich;
  private final List<List<PhysicalCapacity>> options;
  private final @Nullable Cctrch coding;
  private final @Nullable FrameData uncoded;
  private final List<FormatDetection> detection;

  /** The Ec/Ior of a code in each frame, as ratios, for both antennas together. */
  record Levels(PowerLevel data, PowerLevel control) {}

  FddChannelPlan(FddChannel channel, Levels levels, @Nullable SecondaryCpich secondaryCpich) {
    this.channel = channel;
    this.levels = levels;
    this.secondaryCpich = secondaryCpich;
    format = channel.format();
    options = channel.options();
    coding = channel.coding().orElse(null);
    uncoded = coding == null ? channel.uncodedData() : null;
    detection = coding == null ? List.of() : DetectionRules.of(channel, coding.chain().set());
  }

  @Override
  public String name() {
    return channel.name();
  }

  @Override
  public Origin origin() {
    return channel.origin();
  }

  @Override
  public FramePattern frames() {
    return FramePattern.ALWAYS;
  }

  @Override
  public boolean hasUnknownBits() {
    return channel.payload() instanceof FddPayload.Uncoded bits && !bits.data().isKnown();
  }

  @Override
  public LongFunction<Optional<Content>> contents(TrafficSource traffic) {
    return new FrameBits(this, traffic)::content;
  }

  public FddChannel description() {
    return channel;
  }

  /** Whether it is OCNS, which no receiver is meant to read. */
  public boolean isPadding() {
    return channel instanceof Ocns;
  }

  public boolean isCpich() {
    return channel.kind() == Kind.P_CPICH || channel.kind() == Kind.S_CPICH;
  }

  public boolean isUplink() {
    return channel instanceof FddUplinkDpch;
  }

  /** In the uplink, the DPCCH's, which is on code 0 of SF 256 in Q. */
  public FddSlotFormat format() {
    return format;
  }

  /** Its phase reference, where that is not the P-CPICH. */
  public Optional<FddChannel> secondaryCpich() {
    return Optional.ofNullable(secondaryCpich);
  }

  /** Against the P-CPICH. */
  public double phaseDegrees() {
    return secondaryCpich().orElse(channel) instanceof SecondaryCpich pilot
        ? pilot.phaseDegrees()
        : 0;
  }

  /**
   * The sets of codes that a frame may use, by rising size, each with its data bits in a frame. The
   * downlink has one set. In the uplink they are DPDCHs: the first in I, the second in Q, and so
   * on.
   */
  public List<List<PhysicalCapacity>> options() {
    return options;
  }

  @Override
  public Optional<Cctrch> coding() {
    return Optional.ofNullable(coding);
  }

  /** By transport channel, how a receiver learns its format. */
  public List<FormatDetection> detection() {
    return detection;
  }

  public boolean hasTfci() {
    return channel.hasTfci();
  }

  /** An uncoded channel has one format, and so sends 0. */
  public int tfci(long frameCount) {
    return coding == null ? 0 : coding.traffic().tfci(frameCount);
  }

  /** The Ec/Ior of each code's data, as a ratio, for both antennas together. */
  public double dataPower(long frameCount) {
    return dataPower(frameCount, CellPowers.AS_PLANNED);
  }

  double dataPower(long frameCount, CellPowers powers) {
    return levels.data().at(frameCount, powers);
  }

  /** The same for pilot, TPC and TFCI bits. */
  public double controlPower(long frameCount) {
    return controlPower(frameCount, CellPowers.AS_PLANNED);
  }

  double controlPower(long frameCount, CellPowers powers) {
    return levels.control().at(frameCount, powers);
  }

  /** The pilot bits of a frame, slot after slot, as antenna 1 sends them. */
  public byte[] pilots() {
    return channel.pilots();
  }

  /** One code's data in a frame of a channel that has no {@link #coding}. */
  public void rawBits(long frameCount, int code, byte[] out) {
    requireNonNull(uncoded).source().fill(frameCount, code, out);
  }

  /** A PICH's indicators, by their places q. */
  public boolean[] indicators(long frameCount) {
    byte[] bits = new byte[options.get(0).get(0).dataBits()];
    rawBits(frameCount, 0, bits);
    boolean[] set = new boolean[bits.length];
    for (int q = 0; q < set.length; q++) {
      set[q] = bits[q] == 1;
    }
    return set;
  }

  /** What repeats in this channel's bits. */
  List<Cycle> cycles(TrafficSource traffic) {
    List<Cycle> cycles = new ArrayList<>();
    if (!channel.tpc().isEmpty()) {
      long slots = Multiples.leastCommon(channel.tpc().period(), SLOTS_PER_FRAME);
      cycles.add(new Cycle("the TPC pattern of " + name(), slots / SLOTS_PER_FRAME, true));
    }
    coding().ifPresent(cctrch -> cycles.addAll(traffic.of(cctrch).cycles()));
    if (uncoded != null) {
      cycles.add(new Cycle(uncoded.name() + " of " + name(), uncoded.periodFrames(), false));
    }
    return cycles.stream().filter(cycle -> cycle.frames() > 1).toList();
  }
}
