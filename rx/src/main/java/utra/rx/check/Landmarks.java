package utra.rx.check;

import java.util.List;
import java.util.Set;

/**
 * What a downlink sends whatever its data is, and where in a frame to look at it.
 *
 * @param sites in the order of time, and so close that any cell's burst covers most of one
 * @param pilotChannels the channels that carry no data, by their names in {@link Powers}
 * @param pilotFields the parts of a frame in which no channel carries data
 * @param syncChannel the name of the SCH or DwPCH in {@link Powers}
 * @param syncTitle the same as a noun phrase
 */
public record Landmarks(
    List<Site> sites,
    Set<String> pilotChannels,
    List<Field> pilotFields,
    String syncChannel,
    String syncTitle) {
  /**
   * A place in a slot, in chips from the start of the frame.
   *
   * @param beacon whether the cell sends a pilot there in every frame
   */
  public record Site(int slotStartChip, int middleChip, boolean beacon) {}

  /** Some chips of a frame. */
  public record Field(int startChip, int chips) {}
}
