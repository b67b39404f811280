package utra.core.traffic;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import utra.core.UtraException;
import utra.core.coding.CombinationSet;
import utra.core.plan.Cycle;
import utra.core.plan.Origin;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportFormat;

/**
 * The traffic that a description gives, as a pure function of the frame count. An unknown payload
 * stands in as zeros, in the fullest combination that the other channels allow. Immutable.
 */
public final class ScheduledTraffic implements Traffic {
  private final CombinationSet set;
  private final List<BlockSchedule> schedules;
  private final int[] tfciOfFrame;

  /** Refuses schedules that need a combination outside the set. */
  ScheduledTraffic(CombinationSet set, Origin origin) {
    this.set = set;
    schedules = set.channels().stream().map(BlockSchedule::new).toList();
    Map<List<Integer>, Integer> tfcis = new HashMap<>();
    IntStream.range(0, set.size())
        .boxed()
        .sorted(Comparator.comparingInt(this::bits))
        .forEach(tfci -> tfcis.put(knownTfis(tfci), tfci));
    List<List<Integer>> frames = Combinations.scheduled(schedules, origin);
    tfciOfFrame = new int[frames.size()];
    for (int frame = 0; frame < tfciOfFrame.length; frame++) {
      Integer tfci = tfcis.get(frames.get(frame));
      if (tfci == null) {
        throw unlisted(frame, frames.get(frame));
      }
      tfciOfFrame[frame] = tfci;
    }
  }

  /** Whether every payload is known, and so the TFCI of each frame. */
  public boolean isKnown() {
    return set.channels().stream().noneMatch(TransportChannel::isUnknown);
  }

  public boolean isKnown(int transportChannel) {
    return !set.channels().get(transportChannel).isUnknown();
  }

  @Override
  public int tfci(long frameCount) {
    return tfciOfFrame[Math.floorMod(frameCount, tfciOfFrame.length)];
  }

  /** That of the TTI which holds the frame. */
  public TransportFormat format(int transportChannel, long frameCount) {
    return set.format(tfci(frameCount), transportChannel);
  }

  @Override
  public void blocks(int transportChannel, long ttiFirstFrame, TransportFormat format, byte[] out) {
    int bits = format.blockBits();
    for (int block = 0; block < format.blocks(); block++) {
      schedules.get(transportChannel).block(ttiFirstFrame, block, bits, out, block * bits);
    }
  }

  /** Writes one block of a TTI, from {@code at} on. */
  public void block(int transportChannel, long ttiFirstFrame, int block, byte[] out, int at) {
    int blockBits = format(transportChannel, ttiFirstFrame).blockBits();
    schedules.get(transportChannel).block(ttiFirstFrame, block, blockBits, out, at);
  }

  @Override
  public List<Cycle> cycles() {
    return schedules.stream().flatMap(schedule -> schedule.cycles().stream()).toList();
  }

  BlockSchedule schedule(int transportChannel) {
    return schedules.get(transportChannel);
  }

  private int bits(int tfci) {
    return set.formats(tfci).stream().mapToInt(TransportFormat::bits).sum();
  }

  private List<Integer> knownTfis(int tfci) {
    return IntStream.range(0, schedules.size())
        .mapToObj(i -> isKnown(i) ? set.tfi(tfci, i) : CombinationSet.ANY)
        .toList();
  }

  private UtraException unlisted(int frame, List<Integer> tfis) {
    String needed = set.text(tfis.stream().mapToInt(Integer::intValue).toArray());
    return set.channels()
        .get(0)
        .listed()
        .origin()
        .refusal(
            "frame " + frame + " has the blocks " + needed + ", which is no listed combination",
            "",
            "add it to the combinations, or change the blocks");
  }
}
