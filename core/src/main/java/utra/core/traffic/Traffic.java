package utra.core.traffic;

import java.util.List;
import utra.core.coding.BlockSupply;
import utra.core.plan.Cycle;

/** What a CCTrCH carries: the combination of each frame, and the blocks of each TTI. */
public interface Traffic extends BlockSupply {
  int tfci(long frameCount);

  /** What repeats in it: the TTIs, the block schedules and the periods of the data. */
  List<Cycle> cycles();
}
