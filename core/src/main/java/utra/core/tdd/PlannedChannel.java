package utra.core.tdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import utra.core.air.AirChannel;
import utra.core.air.PowerLevel;
import utra.core.coding.PhysicalCapacity;
import utra.core.plan.CommandPattern;
import utra.core.plan.CommandPattern.Command;
import utra.core.plan.Cycle;
import utra.core.plan.FramePattern;
import utra.core.plan.Multiples;
import utra.core.plan.Origin;
import utra.core.tdd.PlannedPayload.Coded;
import utra.core.tdd.PlannedPayload.Direct;
import utra.core.tdd.PlannedPayload.Paged;
import utra.core.traffic.Cctrch;
import utra.core.traffic.TrafficSource;

/** A channel that has passed the checks, and what it carries in each frame. It is immutable. */
public final class PlannedChannel implements AirChannel {
  private final int index;
  private final TddChannel channel;
  private final boolean padding;
  private final PowerLevel level;

  /** The sets that a frame may use, by rising capacity, each in the order p. */
  private final List<List<PlannedBurst>> bursts;

  private final List<List<PhysicalCapacity>> options;
  private final PlannedPayload payload;
  private final int subFrames;

  /** The uncoded bits of a frame that go before each physical channel's, and then their total. */
  private final int[] rawOffsets;

  /**
   * @param padding whether this is OCNS or a filler beacon, which no receiver is meant to read
   */
  PlannedChannel(BurstPlanner planner, boolean padding) {
    index = planner.index();
    channel = planner.channel();
    level = planner.level();
    this.padding = padding;
    bursts = List.copyOf(planner.options());
    TddRules rules = planner.rules();
    subFrames = rules.frame().subFrames();
    options = bursts.stream().map(PlannedChannel::capacities).toList();
    List<PhysicalCapacity> codes = options.get(0);
    rawOffsets = new int[codes.size() + 1];
    for (int p = 0; p < codes.size(); p++) {
      rawOffsets[p + 1] = rawOffsets[p] + codes.get(p).dataBits();
    }
    payload = PlannedPayload.of(channel, options, rules);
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
    return channel.frames();
  }

  @Override
  public boolean hasUnknownBits() {
    return channel.uncoded().filter(data -> !data.isKnown()).isPresent();
  }

  @Override
  public LongFunction<Optional<Content>> contents(TrafficSource traffic) {
    return new ChannelBits(this, traffic)::content;
  }

  /** Its place in the layout. */
  int index() {
    return index;
  }

  PowerLevel level() {
    return level;
  }

  /** As described, or as the planner made it up. */
  public TddChannel source() {
    return channel;
  }

  /** With what the paging block implies filled in. Empty for OCNS and filler beacons. */
  public Optional<TddChannel> description() {
    return padding ? Optional.empty() : Optional.of(channel);
  }

  @Override
  public Optional<Cctrch> coding() {
    return payload instanceof Coded coded ? Optional.of(coded.coding()) : Optional.empty();
  }

  /**
   * How often the coding chain runs in a frame: twice for a TTI of 5 ms, and else once. Run r of
   * frame f has the count {@code f * runsPerFrame() + r}, and the r-th equal part of the physical
   * channels.
   */
  public int runsPerFrame() {
    return payload instanceof Coded coded ? coded.coding().runsPerFrame() : 1;
  }

  /** The sets of physical channels that a frame may use, each in the order p. */
  public List<List<PhysicalCapacity>> options() {
    return options;
  }

  /** Those of one option, before their slots decide on common midambles and diversity. */
  public List<PlannedBurst> bursts(int option) {
    return bursts.get(option);
  }

  boolean isScheduled(long frameCount) {
    return channel.frames().includes(frameCount);
  }

  /** Which of the options a frame uses; -1 if the channel is not scheduled, or has no bits. */
  public int option(long frameCount) {
    if (!isScheduled(frameCount)) {
      return -1;
    }
    return payload instanceof Coded coded ? coded.coding().chain().option(tfci(frameCount)) : 0;
  }

  /** An uncoded channel has one format, and so sends 0. */
  public int tfci(long frameCount) {
    return payload instanceof Coded coded
        ? coded.coding().traffic().tfci(frameCount * runsPerFrame())
        : 0;
  }

  /** The length of the TFCI's word, which the frame's sub-frames share. */
  public int tfciBits() {
    return channel.tfciBits();
  }

  public Command tpc(long frameCount, int subFrame) {
    return channel.commands().tpc().at(frameCount * subFrames + subFrame);
  }

  public Command ss(long frameCount, int subFrame) {
    return channel.commands().ss().at(frameCount * subFrames + subFrame);
  }

  /**
   * The data of an uncoded channel or a PICH, in a frame in which it is sent. Uncoded data runs
   * through the physical channels in order, and on into the next frame that is sent.
   */
  public void rawBits(long frameCount, int physicalChannel, byte[] out) {
    ((Direct) payload)
        .bits(frameCount, rawOffsets[physicalChannel], rawOffsets[physicalChannel + 1], out);
  }

  /** A PICH's indicators P_q, in a frame in which it is sent. */
  public boolean[] indicators(long frameCount) {
    return ((Paged) payload).indicators(frameCount).clone();
  }

  /** The indicators that the soft bits of a PICH show, with its physical channels end to end. */
  public boolean[] readIndicators(float[] soft) {
    return ((Paged) payload).processor().read(soft);
  }

  /** What repeats in this channel's bits. */
  public List<Cycle> cycles(TrafficSource traffic) {
    FramePattern frames = channel.frames();
    List<Cycle> cycles = new ArrayList<>();
    cycles.add(new Cycle("the frame pattern of " + name(), frames.period(), true));
    cycles.add(
        new Cycle("the TPC pattern of " + name(), patternFrames(channel.commands().tpc()), true));
    cycles.add(
        new Cycle("the SS pattern of " + name(), patternFrames(channel.commands().ss()), true));
    cycles.addAll(payload.cycles(channel, traffic));
    return cycles.stream().filter(cycle -> cycle.frames() > 1).toList();
  }

  private long patternFrames(CommandPattern pattern) {
    return Multiples.leastCommon(pattern.period(), subFrames) / subFrames;
  }

  private static List<PhysicalCapacity> capacities(List<PlannedBurst> bursts) {
    return bursts.stream()
        .map(one -> new PhysicalCapacity(one.slot(), one.sf(), one.code(), one.format().dataBits()))
        .toList();
  }
}
