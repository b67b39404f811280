package utra.core.air;

import java.util.List;
import java.util.stream.Stream;
import utra.core.AntennaPath;
import utra.core.plan.ChannelModel;
import utra.core.plan.PlacedCell;

/**
 * A compiled scenario, which the transmitter, the receiver and the simulator share. It is
 * immutable.
 *
 * @param antennaPaths how the antennas are mixed into one output
 * @param channelModel what the signal is sent through
 * @param networkWarnings those about the cells together, such as their system information's
 */
public record SignalPlan(
    AirInterface air,
    List<CellPlan> cells,
    List<AntennaPath> antennaPaths,
    ChannelModel channelModel,
    List<String> networkWarnings) {
  public SignalPlan {
    cells = List.copyOf(cells);
    antennaPaths = List.copyOf(antennaPaths);
    networkWarnings = List.copyOf(networkWarnings);
  }

  public List<PlacedCell> placedCells() {
    return cells.stream().map(CellPlan::placed).toList();
  }

  /** Each stand-in and guess that the signal rests on. */
  public List<String> warnings() {
    return Stream.concat(
            cells.stream().flatMap(cell -> cell.warnings().stream()), networkWarnings.stream())
        .distinct()
        .toList();
  }

  /** 2 if any cell uses transmit diversity, and otherwise 1. */
  public int antennas() {
    return cells.stream().mapToInt(CellPlan::antennas).max().orElseThrow();
  }

  /** The channels of all cells, by the names that {@link Powers} knows them by. */
  public List<Powers.Channel> channels() {
    return cells.stream()
        .flatMap(
            cell ->
                cell.channelNames().stream()
                    .map(name -> new Powers.Channel(cell.placed().name(), name)))
        .toList();
  }

  /** A search tries that case only when it is told to. */
  public boolean usesSchCase3() {
    return cells.stream().anyMatch(CellPlan::hasSchCase3);
  }

  /** A new source of what the first cell sends from its first antenna. */
  public ChipSource chips() {
    return cells.get(0).chips(0);
  }
}
