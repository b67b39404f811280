package utra.core.coding;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The steps of TS 25.222 4.2 or TS 25.212 4.2 for one CCTrCH, joined into tables. It knows the
 * formats and their combinations, and nothing of where blocks come from. It is immutable; each of
 * its encoders and decoders is for one thread.
 */
public final class CodingChain {
  /** Stands among the bits of an FDD downlink for one that is not sent (TS 25.212 4.2.9). */
  public static final byte DTX = 2;

  private final CombinationSet set;
  private final Matching matching;
  private final List<Combination> combinations;

  /** By option and physical channel. */
  private final int[][][] physicalTables;

  private final int mostFrameBits;
  private final BitScrambler scrambler;

  /** Refuses what cannot be carried. */
  public CodingChain(CombinationSet set, PhysicalLayout layout) {
    this.set = set;
    if (layout instanceof PhysicalLayout.Tdd tdd) {
      matching = FrameMatching.of(set, tdd);
    } else if (layout instanceof PhysicalLayout.FddUplink uplink) {
      matching = FrameMatching.of(set, uplink);
    } else {
      matching = new DownlinkMatching(set, (PhysicalLayout.FddDownlink) layout);
    }
    combinations = matching.combinations();
    mostFrameBits = combinations.stream().mapToInt(Combination::bits).max().orElse(0);
    int[] used = combinations.stream().mapToInt(Combination::option).distinct().toArray();
    physicalTables = new int[1 + IntStream.of(used).max().orElse(-1)][][];
    for (int option : used) {
      if (option >= 0) {
        physicalTables[option] = matching.physicalSide(option);
      }
    }
    scrambler = new BitScrambler(layout instanceof PhysicalLayout.Tdd ? mostFrameBits : 0);
  }

  public CombinationSet set() {
    return set;
  }

  /** The index of the option that a combination uses, or -1 if it has no bits. */
  public int option(int tfci) {
    return combinations.get(tfci).option();
  }

  /** Those that any combination has, rising, and so with -1 first if one has no bits. */
  public List<Integer> optionsInUse() {
    return combinations.stream().map(Combination::option).distinct().sorted().toList();
  }

  /**
   * For each bit of a TTI after rate matching, its place among the coded bits. DTX is left out.
   * Where frames are matched one by one, they lie end to end.
   *
   * @param tfcis of each frame of the TTI
   */
  public int[] matchedPlaces(int transportChannel, int[] tfcis) {
    int[][] frames =
        IntStream.range(0, tfcis.length)
            .mapToObj(n -> combinations.get(tfcis[n]).shares().get(transportChannel).tables()[n])
            .toArray(int[][]::new);
    int dtxPlace = set.formatSets().get(transportChannel).dtxPlace();
    return IntStream.of(matching.matchedOrder(frames)).filter(place -> place != dtxPlace).toArray();
  }

  public CctrchEncoder encoder(BlockSupply blocks) {
    return new CctrchEncoder(this, blocks);
  }

  /** The decoders of one thread may share their {@code codes}, which then stay in the cache. */
  public CctrchDecoder decoder(ChannelCodes codes, int turboIterations) {
    return new CctrchDecoder(this, codes, turboIterations);
  }

  Combination combination(int tfci) {
    return combinations.get(tfci);
  }

  int[][] physicalTables(int option) {
    return physicalTables[option];
  }

  int mostFrameBits() {
    return mostFrameBits;
  }

  /** FDD has no bit scrambling, so there it is of no length. */
  BitScrambler scrambler() {
    return scrambler;
  }
}
