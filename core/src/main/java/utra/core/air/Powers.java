package utra.core.air;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import utra.dsp.Decibels;

/** The powers that differ from a plan's own, by the name of their cell. Minus infinity is off. */
public record Powers(Map<String, CellPowers> cells) {
  public static final Powers AS_PLANNED = new Powers(Map.of());

  /** The name of the channel that fills a cell up to Ior, where that follows the other powers. */
  public static final String OCNS = "ocns";

  /** A channel's name, and its cell's. */
  public record Channel(String cell, String name) {}

  public Powers {
    cells = Map.copyOf(cells);
  }

  /** Allocates nothing. */
  public CellPowers of(String cell) {
    return cells.getOrDefault(cell, CellPowers.AS_PLANNED);
  }

  /** A cell's Ior, against what its plan gives it. */
  public Powers withCell(String cell, double db) {
    return with(cell, new CellPowers(Decibels.toPower(db), of(cell).channels()));
  }

  /** A steady Ec/Ior; for a channel of several codes, that of each code. */
  public Powers withChannel(Channel channel, double db) {
    return withChannels(channel.cell(), all -> all.put(channel.name(), Decibels.toPower(db)));
  }

  public Powers withChannelAsPlanned(Channel channel) {
    return withChannels(channel.cell(), all -> all.remove(channel.name()));
  }

  private Powers withChannels(String cell, Consumer<Map<String, Double>> change) {
    Map<String, Double> channels = new HashMap<>(of(cell).channels());
    change.accept(channels);
    return with(cell, new CellPowers(of(cell).gain(), channels));
  }

  private Powers with(String cell, CellPowers powers) {
    Map<String, CellPowers> all = new HashMap<>(cells);
    all.put(cell, powers);
    return new Powers(all);
  }
}
