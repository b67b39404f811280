package utra.core.tdd;

import java.util.List;
import utra.core.coding.CombinationSet;
import utra.core.coding.PhysicalCapacity;
import utra.core.coding.PhysicalLayout;
import utra.core.coding.PhysicalLayout.Direction;
import utra.core.coding.PhysicalLayout.Interleaving;
import utra.core.coding.Tfci;
import utra.core.plan.Cycle;
import utra.core.plan.FramePattern;
import utra.core.plan.Multiples;
import utra.core.tdd.TddChannel.Payload;
import utra.core.traffic.Cctrch;
import utra.core.traffic.DataBits;
import utra.core.traffic.TrafficSource;

/** What a description puts in a channel's data fields, frame by frame. Each is immutable. */
sealed interface PlannedPayload {
  static PlannedPayload of(
      TddChannel channel, List<List<PhysicalCapacity>> options, TddRules rules) {
    if (channel instanceof TddChannel.Pich pich) {
      return new Paged(pich, rules.pichProcessor(pich));
    }
    Payload payload = ((TddChannel.DataChannel) channel).payload();
    if (payload instanceof Payload.Uncoded uncoded) {
      int frameBits = options.get(0).stream().mapToInt(PhysicalCapacity::dataBits).sum();
      return new Uncoded(DataBits.of(uncoded.data()), channel.frames(), frameBits);
    }
    return Coded.of(channel, (Payload.Coded) payload, options);
  }

  /** What repeats in it. */
  List<Cycle> cycles(TddChannel channel, TrafficSource traffic);

  /**
   * Transport blocks, which the coding chain turns into bits. A TTI shorter than a frame has no
   * sub-frame segmentation (TS 25.222 4.2.11A), so the chain then runs once in each sub-frame.
   */
  record Coded(Cctrch coding) implements PlannedPayload {
    /**
     * The 2000 texts have no channel coding, so both editions take the final one, scrambling too.
     */
    private static Coded of(
        TddChannel channel, Payload.Coded coded, List<List<PhysicalCapacity>> options) {
      int runs = coded.transport().get(0).runsPerFrame();
      PhysicalLayout layout =
          new PhysicalLayout.Tdd(
              options.stream().map(all -> all.subList(0, all.size() / runs)).toList(),
              channel.uplink() ? Direction.UPLINK : Direction.DOWNLINK,
              coded.puncturingLimit(),
              coded.interleaveBySlot() ? Interleaving.BY_SLOT : Interleaving.BY_FRAME);
      Cctrch coding = Cctrch.of(channel.transport(), layout, channel.origin());
      CombinationSet set = coding.chain().set();
      int tfciBits = channel.tfciBits();
      if (set.size() > Tfci.capacity(tfciBits)) {
        throw channel.refusal(
            "has "
                + set.size()
                + " transport format combinations, which a TFCI of "
                + tfciBits
                + " bits cannot tell apart",
            "TS 25.222 4.3.1",
            "give it more TFCI bits, or " + set.source().cureOfTooMany());
      }
      return new Coded(coding);
    }

    @Override
    public List<Cycle> cycles(TddChannel channel, TrafficSource traffic) {
      int runsPerFrame = coding.runsPerFrame();
      return traffic.of(coding).cycles().stream()
          .map(
              runs ->
                  new Cycle(
                      runs.name(),
                      Multiples.leastCommon(runs.frames(), runsPerFrame) / runsPerFrame,
                      runs.essential()))
          .toList();
    }
  }

  /** A payload of one format, of which any run of a frame's bits can be had. */
  sealed interface Direct extends PlannedPayload {
    /** The bits of a frame in which it is sent, from {@code from} up to {@code to}. */
    void bits(long frameCount, int from, int to, byte[] out);
  }

  /** The data runs on from one frame that is sent into the next. */
  record Uncoded(DataBits data, FramePattern frames, int frameBits) implements Direct {
    @Override
    public void bits(long frameCount, int from, int to, byte[] out) {
      long periods = Math.floorDiv(frameCount - frames.offset(), frames.period());
      long sentFrames = periods * frames.length() + frameInPeriod(frames, frameCount);
      data.fill(sentFrames * frameBits + from, to - from, out, 0);
    }

    @Override
    public List<Cycle> cycles(TddChannel channel, TrafficSource traffic) {
      long bitsPerPeriod = (long) frameBits * frames.length();
      return data.periodBits().stream()
          .map(bits -> Multiples.leastCommon(bits, bitsPerPeriod) / bitsPerPeriod * frames.period())
          .mapToObj(length -> new Cycle("the data of " + channel.name(), length, false))
          .toList();
    }
  }

  /** The paging indicators of one PICH block. */
  final class Paged implements Direct {
    private final PichProcessor processor;
    private final FramePattern frames;
    private final boolean[][] indicatorsOfFrame;

    Paged(TddChannel.Pich pich, PichProcessor processor) {
      this.processor = processor;
      frames = pich.frames();
      int perFrame = processor.indicatorsPerFrame();
      indicatorsOfFrame = new boolean[frames.length()][perFrame];
      for (int pi : pich.paging().paged()) {
        indicatorsOfFrame[pi / perFrame][pi % perFrame] = true;
      }
    }

    PichProcessor processor() {
      return processor;
    }

    /** Callers only read them. */
    boolean[] indicators(long frameCount) {
      return indicatorsOfFrame[frameInPeriod(frames, frameCount)];
    }

    @Override
    public void bits(long frameCount, int from, int to, byte[] out) {
      processor.process(indicators(frameCount), from, to, out);
    }

    @Override
    public List<Cycle> cycles(TddChannel channel, TrafficSource traffic) {
      return List.of();
    }
  }

  private static int frameInPeriod(FramePattern frames, long frameCount) {
    return Math.floorMod(frameCount - frames.offset(), frames.period());
  }
}
