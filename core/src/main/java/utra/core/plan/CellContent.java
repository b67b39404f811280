package utra.core.plan;

import java.util.List;
import java.util.Optional;

/** What a cell sends. Each mode has its own kind. */
public interface CellContent {
  /** What a search reports as the cell: the initial cell parameter, or the scrambling code. */
  int number();

  /** The same with another {@link #number}, and with it other scrambling codes. */
  CellContent renumbered(int number);

  /** False for a cell that sends its uplink channels alone, in place of a UE. */
  boolean downlink();

  /** Whether its codes and midambles alternate with the SFN's parity. */
  default boolean cycling() {
    return false;
  }

  /** The Ec/Ior of the P-CPICH or the beacon, by which a UE measures the cell. */
  PowerPlan referencePower();

  /** The powers of the signals that a search needs. */
  List<PowerPlan> searchedPowers();

  /**
   * The same with the first DPCH at a steady Ec/Ior, which the codes of one of its slots share.
   * Empty if there is no DPCH.
   */
  Optional<CellContent> withDpchPower(double sumDb);
}
