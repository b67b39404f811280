package utra.core.coding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import utra.core.coding.Combination.Share;

/**
 * Rate matching frame by frame, as TDD and the FDD uplink do it: the transport channels always fill
 * the physical channels that are in use (TS 25.222 4.2.7.1, TS 25.212 4.2.7.1).
 */
abstract class FrameMatching implements Matching {
  final List<List<PhysicalCapacity>> options;
  private final CombinationSet set;
  private final double puncturingLimit;
  private final String clause;
  private final FrameTables tables;

  private FrameMatching(
      CombinationSet set,
      List<List<PhysicalCapacity>> options,
      double puncturingLimit,
      String clause) {
    if (!(puncturingLimit >= 0.4 && puncturingLimit <= 1)) {
      throw set.origin()
          .refusal("the puncturing limit is " + puncturingLimit, clause, "use 0.4 to 1");
    }
    this.set = set;
    this.options = options;
    this.puncturingLimit = puncturingLimit;
    this.clause = clause;
    tables = new FrameTables(set);
  }

  static Matching of(CombinationSet set, PhysicalLayout.Tdd layout) {
    return new FrameMatching(set, layout.options(), layout.puncturingLimit(), "TS 25.222 4.2.7.1") {
      @Override
      public int[][] physicalSide(int option) {
        return FrameTables.physicalSide(options.get(option), layout);
      }
    };
  }

  static Matching of(CombinationSet set, PhysicalLayout.FddUplink layout) {
    return new FrameMatching(set, layout.options(), layout.puncturingLimit(), "TS 25.212 4.2.7.1") {
      @Override
      public int[][] physicalSide(int option) {
        List<PhysicalCapacity> codes = options.get(option);
        return FrameTables.fddPhysicalSide(codes.size(), codes.get(0).dataBits());
      }

      /** A frame grows until it needs no puncturing, or would need another code. */
      @Override
      int option(int tfci, Multiplexing multiplexing) {
        int option = super.option(tfci, multiplexing);
        while (bits(option) < multiplexing.neededBits(1)
            && option + 1 < options.size()
            && options.get(option + 1).size() == options.get(option).size()) {
          option++;
        }
        return option;
      }
    };
  }

  @Override
  public List<Combination> combinations() {
    return IntStream.range(0, set.size()).mapToObj(this::combine).toList();
  }

  @Override
  public int[] matchedOrder(int[][] frames) {
    return Arrays.stream(frames).flatMapToInt(Arrays::stream).toArray();
  }

  /** The smallest that keeps to the puncturing limit. */
  int option(int tfci, Multiplexing multiplexing) {
    long neededBits = multiplexing.neededBits(puncturingLimit);
    for (int option = 0; option < options.size(); option++) {
      if (bits(option) >= neededBits) {
        return option;
      }
    }
    throw set.origin()
        .refusal(
            "the transport channels need "
                + neededBits
                + " bits a frame at the puncturing limit "
                + puncturingLimit
                + (set.size() > 1 ? " for " + set.text(tfci) : "")
                + ", and the codes hold "
                + bits(options.size() - 1),
            clause,
            (set.source() == CombinationSet.Source.ALL ? set.source().cureOfTooMany() + ", " : "")
                + "add codes, send fewer bits, or lower the puncturing limit");
  }

  int bits(int option) {
    return PhysicalCapacity.totalBits(options.get(option));
  }

  private Combination combine(int tfci) {
    int[] frameBits = new int[set.channels().size()];
    Arrays.setAll(frameBits, i -> set.formatSets().get(i).frameBits(set.tfi(tfci, i)));
    Multiplexing multiplexing = new Multiplexing(set.channels(), frameBits);
    int option = multiplexing.isEmpty() ? -1 : option(tfci, multiplexing);
    int bits = option < 0 ? 0 : bits(option);
    int[] bounds = multiplexing.bounds(bits);
    List<Share> shares = new ArrayList<>();
    for (int i = 0; i < frameBits.length; i++) {
      int sentBits = bounds[i + 1] - bounds[i];
      shares.add(
          new Share(
              bounds[i], tables.transportSide(set.channels().get(i), frameBits[i], sentBits)));
    }
    return new Combination(option, bits, shares);
  }
}
