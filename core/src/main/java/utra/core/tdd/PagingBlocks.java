package utra.core.tdd;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import utra.core.air.Limits;
import utra.core.plan.FramePattern;
import utra.core.plan.Multiples;
import utra.core.plan.Origin;
import utra.core.plan.TransportChannel;
import utra.core.tdd.TddChannel.Paging;
import utra.core.tdd.TddChannel.Payload;
import utra.core.tdd.TddChannel.Pich;
import utra.core.tdd.TddChannel.Sccpch;

/**
 * The paging block of TS 25.221 6.2.2: a PICH block, a gap of N_GAP frames, and a PCH block of
 * N_PCH sub-channels. It confines each PCH that a PICH names to its block.
 */
public final class PagingBlocks {
  private static final int FRAMES_PER_SUB_CHANNEL = 2;
  private static final String CLAUSE = "TS 25.221 6.2.2";

  private PagingBlocks() {}

  /** The same channels, with the frames that the paging blocks give them. */
  public static List<TddChannel> apply(List<TddChannel> described, TddRules rules) {
    List<TddChannel> channels = new ArrayList<>(described);
    Set<Integer> announced = new HashSet<>();
    for (TddChannel channel : described) {
      if (!(channel instanceof Pich pich)) {
        continue;
      }
      Paging paging = pich.paging();
      checkIndicators(pich, paging, rules);
      if (!paging.pch().isEmpty()) {
        int index = indexOfPch(channels, paging.pch(), pich.origin());
        if (!announced.add(index)) {
          throw pich.origin()
              .refusal(
                  paging.pch() + " follows two PICHs, and a paging block has one",
                  CLAUSE,
                  "give each PICH a PCH of its own");
        }
        channels.set(index, confine((Sccpch) channels.get(index), pchBlock(pich, paging)));
      }
    }
    return channels;
  }

  private static void checkIndicators(Pich pich, Paging paging, TddRules rules) {
    String clause = rules.clause(Clause.PICH);
    int perBlock = pich.frames().length() * rules.pichProcessor(pich).indicatorsPerFrame();
    paging.paged().forEach(pi -> Limits.inRange(pich.origin(), "PI", pi, 0, perBlock - 1, clause));
  }

  private static int indexOfPch(List<TddChannel> channels, String name, Origin origin) {
    return IntStream.range(0, channels.size())
        .filter(i -> channels.get(i).name().equalsIgnoreCase(name))
        .filter(i -> channels.get(i).carries(TransportChannel.Kind.PCH))
        .findFirst()
        .orElseThrow(
            () ->
                origin.refusal(
                    "the channel that this PICH names is no S-CCPCH with a PCH",
                    CLAUSE,
                    "name one that is"));
  }

  private static FramePattern pchBlock(TddChannel pich, Paging paging) {
    FramePattern frames = pich.frames();
    Limits.inRange(pich.origin(), "N_GAP", paging.gapFrames(), 1, 4096, CLAUSE + ".1");
    Limits.inRange(pich.origin(), "N_PCH", paging.subChannels(), 1, 2048, CLAUSE);
    int lead = frames.length() + paging.gapFrames();
    int length = FRAMES_PER_SUB_CHANNEL * paging.subChannels();
    if (lead + length > frames.period()) {
      throw pich.origin()
          .refusal(
              "the paging block of "
                  + pich.name()
                  + " takes "
                  + (lead + length)
                  + " frames, but comes every "
                  + frames.period(),
              CLAUSE + ".1",
              "lengthen the PICH's period");
    }
    int offset = (frames.offset() + lead) % frames.period();
    if (offset % FRAMES_PER_SUB_CHANNEL != 0 || frames.period() % FRAMES_PER_SUB_CHANNEL != 0) {
      throw pich.origin()
          .refusal(
              "the PCH block after "
                  + pich.name()
                  + " starts in an odd frame, which cuts a sub-channel",
              CLAUSE,
              "make the period even, and the sum of the offset, N_PICH and N_GAP too");
    }
    return new FramePattern(frames.period(), offset, length);
  }

  /** A PCH by itself takes its S-CCPCH's frames with it. Beside a FACH, it falls silent. */
  private static Sccpch confine(Sccpch channel, FramePattern block) {
    FramePattern frames = channel.frames();
    long commonPeriod = Multiples.leastCommon(frames.period(), block.period());
    for (long frame = 0; frame < commonPeriod; frame++) {
      if (block.includes(frame) && !frames.includes(frame)) {
        throw channel.refusal(
            "is not sent in frame " + frame + ", which is in its PCH block",
            CLAUSE + ".1",
            "remove its frame pattern, and it follows the PICH");
      }
    }
    boolean alone = !channel.carries(TransportChannel.Kind.FACH);
    List<TransportChannel> transport = new ArrayList<>();
    for (TransportChannel one : channel.transport()) {
      boolean pch = one.kind() == TransportChannel.Kind.PCH;
      if (pch && one.ttiFrames() > FRAMES_PER_SUB_CHANNEL) {
        throw one.origin()
            .refusal(
                "the TTI of " + one.name() + " is longer than a paging sub-channel",
                CLAUSE,
                "use 20 ms");
      }
      transport.add(pch && !alone ? one.silentOutside(block) : one);
    }
    return new Sccpch(
        channel.resources().withFrames(alone ? block : frames),
        ((Payload.Coded) channel.payload()).carrying(transport),
        channel.modulation(),
        channel.tfciBits());
  }
}
