package utra.core.tdd;

import java.util.Optional;
import utra.core.plan.Cycle;
import utra.core.plan.PowerPlan;

/**
 * A code that is added to the frame as it is, neither spread nor scrambled: the SCH, the DwPCH or
 * an UpPCH.
 *
 * @param name as a control line knows it
 * @param title a noun phrase for messages
 * @param power its Ec/Ior while it lasts
 * @param cycle after which its bursts repeat
 */
public record SyncChannel(
    String name, String title, boolean uplink, PowerPlan power, Cycle cycle, Bursts bursts) {
  /** When it is sent. */
  @FunctionalInterface
  public interface Bursts {
    /** The burst that is timed from the start of this slot. It allocates nothing. */
    Optional<SchBurst> at(long frameCount, int slot);
  }
}
