package utra.rx.measure.recording;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import utra.rx.front.Excerpt;
import utra.rx.front.InputClock;

/**
 * A transmitter as its first excerpt shows it: its carriers, and when it counts as on.
 *
 * @param sketch a rough spectrum of that excerpt
 */
record Acquisition(CarrierCensus census, Gates gates, Spectrum sketch) {
  /** With no cell, less than this does not tell where the carriers lie. */
  private static final double LEAST_SECONDS = 0.001;

  /** Of the candidates, the one whose carriers hold most of the power; empty if none has any. */
  static Optional<Acquisition> best(InputClock clock, Excerpt first, List<Emission> candidates) {
    return candidates.stream()
        .flatMap(candidate -> of(clock, first, candidate).stream())
        .max(Comparator.comparingDouble(one -> one.census.power() / one.sketch.totalPower()));
  }

  private static Optional<Acquisition> of(InputClock clock, Excerpt first, Emission known) {
    Periodogram periodogram = new Periodogram(first);
    Gates gates = new Gates(known.rules(), clock, first, known.clock());
    List<Span> on = gates.in(first, known.clock()).on();
    Spectrum sketch = periodogram.sketch(first, on);
    gates.learnFloor(sketch);
    List<Span> overFloor = gates.in(first, known.clock()).on();
    if (!overFloor.equals(on)) {
      sketch = periodogram.sketch(first, overFloor);
    }
    CarrierCensus census = new CarrierCensus(known, sketch);
    boolean isEnough = !known.carriers().isEmpty() || sketch.seconds() >= LEAST_SECONDS;
    return isEnough && census.power() > 0
        ? Optional.of(new Acquisition(census, gates, sketch))
        : Optional.empty();
  }
}
