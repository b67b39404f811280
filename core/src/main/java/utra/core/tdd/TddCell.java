package utra.core.tdd;

import java.util.List;
import utra.core.plan.CellContent;
import utra.core.plan.Origin;
import utra.core.plan.PowerPlan;

/**
 * A TDD cell as described. The SCH, the P-CCPCH with the BCH, and a beacon wherever no channel
 * gives one, are implied.
 *
 * @param parameter the initial cell parameter
 * @param schBits the three extra bits of the withdrawn Case 3
 * @param referencePower the beacon's Ec/Ior
 * @param beaconDiversity Block STTD or SCTD, as the edition has it
 * @param downlink false to send the uplink channels alone, in place of a UE
 * @param slots only those that differ from the defaults
 */
public record TddCell(
    int parameter,
    int schCase,
    int schSlot,
    int schBits,
    PowerPlan schPower,
    PowerPlan referencePower,
    boolean beaconDiversity,
    boolean tstd,
    boolean downlink,
    List<TddSlot> slots,
    List<TddChannel> channels,
    Origin origin)
    implements CellContent {
  public TddCell {
    slots = List.copyOf(slots);
    channels = List.copyOf(channels);
  }
}
