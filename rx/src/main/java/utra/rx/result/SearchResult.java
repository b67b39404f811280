package utra.rx.result;

import java.util.List;
import java.util.Optional;

/** The outcome of a search, or one report of a search that follows the input. */
public interface SearchResult {
  /** Highest RSCP first. */
  List<FoundCell> cells();

  /** How much signal had been looked at when this result was made. */
  double signalSeconds();

  /**
   * The narrow signals that were taken out of the cells' carriers, or with no cell, out of the one
   * at the centre; by rising frequency. Each has a warning too.
   */
  default List<Interferer> interferers() {
    return List.of();
  }

  /**
   * Where samples are missing from the input so far, in the order of time. Each has a warning too.
   * The cells' timing and SFN are those before the first.
   */
  default List<Drop> drops() {
    return List.of();
  }

  /** The gaps that the input so far states, in the order of time. They have warnings too. */
  default List<StatedGap> gaps() {
    return List.of();
  }

  List<String> warnings();

  /** Only when no cell was found: what the recording holds, and one thing to try. */
  Optional<String> diagnosis();
}
