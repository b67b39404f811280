package utra.core.tdd128;

import java.util.List;
import java.util.OptionalInt;
import utra.core.plan.FramePattern;
import utra.core.plan.Origin;
import utra.core.plan.PowerPlan;
import utra.core.tdd.TddCell;

/**
 * What only a cell of the 1.28 Mcps option has.
 *
 * @param cycling whether the cell parameter alternates with its pair's other one
 * @param uplinkSlots the switching point: TS1 to this one are uplink. Where empty, it follows the
 *     last slot that is described as uplink.
 */
public record SubFrameSettings(boolean cycling, OptionalInt uplinkSlots, List<UpPch> upPchs)
    implements TddCell.Sync {
  public static final SubFrameSettings USUAL =
      new SubFrameSettings(false, OptionalInt.empty(), List.of());

  public SubFrameSettings {
    upPchs = List.copyOf(upPchs);
  }

  /**
   * A SYNC-UL code in the UpPTS.
   *
   * @param code 0 to 7, among those of the cell's code group
   * @param subFrames which of the two, from 0, of each of its frames
   */
  public record UpPch(
      String name,
      int code,
      PowerPlan power,
      FramePattern frames,
      List<Integer> subFrames,
      Origin origin) {
    public UpPch {
      subFrames = List.copyOf(subFrames);
    }
  }

  /** Those of a cell of this option. */
  public static SubFrameSettings of(TddCell cell) {
    return (SubFrameSettings) cell.sync();
  }

  @Override
  public List<Integer> beaconSlots() {
    return List.of(0);
  }

  public SubFrameSettings withCycling(boolean on) {
    return new SubFrameSettings(on, uplinkSlots, upPchs);
  }
}
