package utra.core.tdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import utra.core.air.Cycle;
import utra.core.air.Multiples;
import utra.core.coding.Cctrch;
import utra.core.coding.DataBits;
import utra.core.coding.PhysicalCapacity;
import utra.core.plan.CommandPattern;
import utra.core.plan.CommandPattern.Command;
import utra.core.plan.DataSource;
import utra.core.plan.FramePattern;

/** A channel that has passed the checks, and what it carries in each frame. It is immutable. */
public final class PlannedChannel {
  private final TddChannel channel;
  private final boolean padding;
  private final List<List<PhysicalCapacity>> options;
  private final @Nullable Cctrch coding;
  private final @Nullable PagingIndicators paging;
  private final DataBits rawData;
  private final int subFrames;

  /** The uncoded bits of a frame that go before each physical channel's, and then their total. */
  private final int[] rawOffsets;

  /**
   * @param padding whether this is OCNS or a filler beacon, which no receiver is meant to read
   * @param options the sets of physical channels that a frame may use, by rising capacity
   */
  public PlannedChannel(
      TddChannel channel,
      boolean padding,
      List<List<PhysicalCapacity>> options,
      @Nullable Cctrch coding,
      @Nullable PagingIndicators paging,
      int subFrames) {
    this.subFrames = subFrames;
    this.channel = channel;
    this.padding = padding;
    this.options = List.copyOf(options);
    this.coding = coding;
    this.paging = paging;
    rawData =
        DataBits.of(
            channel instanceof TddChannel.Carrier carrier
                    && carrier.payload() instanceof TddChannel.Payload.Uncoded uncoded
                ? uncoded.data()
                : new DataSource.Pn9());
    List<PhysicalCapacity> codes = options.get(0);
    rawOffsets = new int[codes.size() + 1];
    for (int p = 0; p < codes.size(); p++) {
      rawOffsets[p + 1] = rawOffsets[p] + codes.get(p).dataBits();
    }
  }

  public String name() {
    return channel.name();
  }

  /** With what the paging block implies filled in. Empty for OCNS and filler beacons. */
  public Optional<TddChannel> description() {
    return padding ? Optional.empty() : Optional.of(channel);
  }

  /** Empty for a channel that is sent uncoded. */
  public Optional<Cctrch> coding() {
    return Optional.ofNullable(coding);
  }

  /** The sets of physical channels that a frame may use, each in the order p. */
  public List<List<PhysicalCapacity>> options() {
    return options;
  }

  /** Which of the options a frame uses; -1 if the channel is not scheduled, or has no bits. */
  public int option(long frameCount) {
    if (!channel.frames().includes(frameCount)) {
      return -1;
    }
    return coding == null ? 0 : coding.option(coding.tfci(frameCount));
  }

  /** An uncoded channel has one format, and so sends 0. */
  public int tfci(long frameCount) {
    return coding == null ? 0 : coding.tfci(frameCount);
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
    if (paging != null) {
      paging.bits(
          frameInPeriod(frameCount),
          rawOffsets[physicalChannel],
          rawOffsets[physicalChannel + 1],
          out);
      return;
    }
    FramePattern frames = channel.frames();
    long periods = Math.floorDiv(frameCount - frames.offset(), frames.period());
    long sentFrames = periods * frames.length() + frameInPeriod(frameCount);
    int offset = rawOffsets[physicalChannel];
    rawData.fill(
        sentFrames * rawBitsPerFrame() + offset, rawOffsets[physicalChannel + 1] - offset, out, 0);
  }

  /** A PICH's indicators P_q, in a frame in which it is sent. */
  public boolean[] indicators(long frameCount) {
    return pich().indicators(frameInPeriod(frameCount));
  }

  /** The indicators that the soft bits of a PICH show, with its physical channels end to end. */
  public boolean[] readIndicators(float[] soft) {
    return pich().read(soft);
  }

  /** What repeats in this channel's bits. */
  public List<Cycle> cycles() {
    FramePattern frames = channel.frames();
    List<Cycle> cycles = new ArrayList<>();
    cycles.add(new Cycle("the frame pattern of " + name(), frames.period(), true));
    cycles.add(
        new Cycle("the TPC pattern of " + name(), patternFrames(channel.commands().tpc()), true));
    cycles.add(
        new Cycle("the SS pattern of " + name(), patternFrames(channel.commands().ss()), true));
    if (coding != null) {
      cycles.addAll(coding.cycles());
    } else if (paging == null) {
      long bitsPerPeriod = (long) rawBitsPerFrame() * frames.length();
      rawData
          .periodBits()
          .ifPresent(
              bits -> {
                long periods = Multiples.leastCommon(bits, bitsPerPeriod) / bitsPerPeriod;
                cycles.add(new Cycle("the data of " + name(), periods * frames.period(), false));
              });
    }
    return cycles.stream().filter(cycle -> cycle.frames() > 1).toList();
  }

  private long patternFrames(CommandPattern pattern) {
    return Multiples.leastCommon(pattern.period(), subFrames) / subFrames;
  }

  private int rawBitsPerFrame() {
    return rawOffsets[rawOffsets.length - 1];
  }

  private int frameInPeriod(long frameCount) {
    return Math.floorMod(frameCount - channel.frames().offset(), channel.frames().period());
  }

  private PagingIndicators pich() {
    if (paging == null) {
      throw new IllegalStateException(name() + " is no PICH");
    }
    return paging;
  }
}
