package utra.core.air;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The powers that differ from a scenario's own, by name. Minus infinity is off.
 *
 * @param cellsDb each cell's Ior, relative to what the scenario gives it
 * @param channelsDb each channel's Ec/Ior; for a channel of several codes, that of each code
 */
public record Powers(Map<String, Double> cellsDb, Map<Channel, Double> channelsDb) {
  public static final Powers AS_PLANNED = new Powers(Map.of(), Map.of());

  /** A channel's name, and its cell's. */
  public record Channel(String cell, String name) {}

  public Powers {
    cellsDb = Map.copyOf(cellsDb);
    channelsDb = Map.copyOf(channelsDb);
  }

  public Powers withCell(String cell, double db) {
    Map<String, Double> cells = new HashMap<>(cellsDb);
    cells.put(cell, db);
    return new Powers(cells, channelsDb);
  }

  public Powers withChannel(Channel channel, double db) {
    Map<Channel, Double> channels = new HashMap<>(channelsDb);
    channels.put(channel, db);
    return new Powers(cellsDb, channels);
  }

  public Powers withChannelAsPlanned(Channel channel) {
    Map<Channel, Double> channels = new HashMap<>(channelsDb);
    channels.remove(channel);
    return new Powers(cellsDb, channels);
  }

  /** The powers of one cell's channels, by name. */
  public Map<String, Double> channelsDbOf(String cell) {
    return channelsDb.entrySet().stream()
        .filter(entry -> entry.getKey().cell().equals(cell))
        .collect(Collectors.toMap(entry -> entry.getKey().name(), Map.Entry::getValue));
  }
}
