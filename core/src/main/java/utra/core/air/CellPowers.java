package utra.core.air;

import java.util.Map;

/**
 * One cell's share of {@link Powers}, as ratios.
 *
 * @param gain on top of the cell's own power
 * @param channels the steady Ec/Ior of those that have been set, by name
 */
public record CellPowers(double gain, Map<String, Double> channels) {
  public static final CellPowers AS_PLANNED = new CellPowers(1, Map.of());

  public CellPowers {
    channels = Map.copyOf(channels);
  }

  public boolean sets(String channel) {
    return channels.containsKey(channel);
  }

  /** What has been set for the channel, or else the planned ratio. Allocates nothing. */
  public double ratio(String channel, double planned) {
    Double set = channels.get(channel);
    return set == null ? planned : set;
  }
}
