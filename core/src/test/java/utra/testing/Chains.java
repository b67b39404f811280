package utra.testing;

import java.util.Arrays;
import utra.core.coding.CombinationSet;
import utra.core.plan.TransportFormat;
import utra.core.traffic.Cctrch;

/** Figures of a CCTrCH that only tests ask for. */
public final class Chains {
  private Chains() {}

  /** The bits that a frame of a combination sends for one transport channel, on average. */
  public static int matchedBits(Cctrch cctrch, int tfci, int channel) {
    return ttiBits(cctrch, tfci, channel)
        / cctrch.chain().set().channels().get(channel).ttiFrames();
  }

  /** The highest ratio of a channel's blocks, with their parity, to the bits sent for them. */
  public static double highestCodeRate(Cctrch cctrch) {
    CombinationSet set = cctrch.chain().set();
    double highest = 0;
    for (int tfci = 0; tfci < set.size(); tfci++) {
      for (int i = 0; i < set.channels().size(); i++) {
        TransportFormat format = set.format(tfci, i);
        double bits = format.bits() + format.blocks() * set.channels().get(i).crcBits();
        highest = Math.max(highest, bits / Math.max(1, ttiBits(cctrch, tfci, i)));
      }
    }
    return highest;
  }

  private static int ttiBits(Cctrch cctrch, int tfci, int channel) {
    int[] tfcis = new int[cctrch.chain().set().channels().get(channel).ttiFrames()];
    Arrays.fill(tfcis, tfci);
    return cctrch.chain().matchedPlaces(channel, tfcis).length;
  }
}
