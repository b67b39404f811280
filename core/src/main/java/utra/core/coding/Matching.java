package utra.core.coding;

import java.util.List;

/** One of the standard's two ways to fit the transport channels to the physical channels. */
interface Matching {
  /** By TFCI. It refuses a combination that cannot be carried. */
  List<Combination> combinations();

  /** For each physical channel of an option, the places of its bits among the frame's. */
  int[][] physicalSide(int option);

  /** From the tables of a TTI's frames, the places of its bits as they leave rate matching. */
  int[] matchedOrder(int[][] frames);
}
