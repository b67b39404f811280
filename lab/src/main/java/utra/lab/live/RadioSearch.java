package utra.lab.live;

import java.util.Optional;
import utra.rx.CellSearch;

/**
 * A search, and the tuning that it needs. Swapping I and Q mirrors the spectrum about the radio's
 * own centre. So beside that centre, a swapped cell is one of another channel, or its image; and a
 * swap is looked for only with the radio tuned to the carrier itself.
 *
 * @param swapped what to try once this has found nothing
 */
public record RadioSearch(Reception reception, CellSearch search, Optional<RadioSearch> swapped) {
  /** {@code swapIq} is what the user said of the radio, if anything. */
  public static RadioSearch of(
      Reception reception, CellSearch.Builder settings, Optional<Boolean> swapIq) {
    settings.oneCrystal(true);
    swapIq.ifPresent(settings::swapIq);
    if (reception.tuneOffsetHz() == 0 || swapIq.equals(Optional.of(false))) {
      return new RadioSearch(reception, settings.build(), Optional.empty());
    }
    RadioSearch swapped =
        new RadioSearch(reception.withoutOffset(), settings.swapIq(true).build(), Optional.empty());
    return swapIq.isPresent()
        ? swapped
        : new RadioSearch(reception, settings.swapIq(false).build(), Optional.of(swapped));
  }
}
