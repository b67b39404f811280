package utra.io.calibration;

import static utra.core.air.Bands.megahertz;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import utra.core.UtraException;

/**
 * What a power meter read at a radio's port. It is interpolated, and never extrapolated.
 *
 * @param name the file, for messages
 * @param radio what {@code --device} takes to open the radio that was measured
 */
public record Calibration(String name, Optional<String> radio, List<Sweep> sweeps) {
  /** Frequencies this near are the same: a file's megahertz are not exact in binary. */
  static final double SAME_FREQUENCY_HZ = 1;

  /** The readings at one frequency. */
  public record Sweep(double frequencyHz, boolean amplifier, LevelCurve curve) {}

  public Calibration {
    sweeps = sweeps.stream().sorted(Comparator.comparingDouble(Sweep::frequencyHz)).toList();
  }

  /**
   * Passes if the file names this radio, or none.
   *
   * @throws UtraException if it names another
   */
  public void requireRadio(String spec) {
    if (!radio.orElse(spec).equalsIgnoreCase(spec)) {
      throw UtraException.badInput(
          name + " is of the radio '" + radio.get() + "'",
          "name one of '" + spec + "' with --calibration");
    }
  }

  /**
   * The curve at a frequency, from the sweeps on both sides of it.
   *
   * @throws UtraException if the measurements do not reach so far
   */
  public LevelCurve at(double frequencyHz, boolean amplifier) {
    List<Sweep> usable = sweeps.stream().filter(sweep -> sweep.amplifier() == amplifier).toList();
    String cure = "add a sweep at " + megahertz(frequencyHz) + (amplifier ? " with --amp" : "");
    if (usable.isEmpty()) {
      throw UtraException.badInput(
          name + " has no sweep with the amplifier " + (amplifier ? "on" : "off"), cure);
    }
    for (int i = 0; i < usable.size(); i++) {
      Sweep above = usable.get(i);
      if (Math.abs(above.frequencyHz() - frequencyHz) <= SAME_FREQUENCY_HZ) {
        return above.curve();
      }
      if (i > 0
          && usable.get(i - 1).frequencyHz() < frequencyHz
          && frequencyHz < above.frequencyHz()) {
        return between(usable.get(i - 1), above, frequencyHz, cure);
      }
    }
    String lowest = megahertz(usable.get(0).frequencyHz());
    String highest = megahertz(usable.get(usable.size() - 1).frequencyHz());
    String span = usable.size() == 1 ? lowest : lowest + " to " + highest;
    throw UtraException.badInput(name + " covers only " + span, cure);
  }

  private LevelCurve between(Sweep below, Sweep above, double frequencyHz, String cure) {
    double share =
        (frequencyHz - below.frequencyHz()) / (above.frequencyHz() - below.frequencyHz());
    List<LevelCurve.Point> points = below.curve().towards(above.curve(), share);
    if (points.isEmpty()) {
      String both = megahertz(below.frequencyHz()) + " and " + megahertz(above.frequencyHz());
      throw UtraException.badInput(name + " has no gain in common at " + both, cure);
    }
    return new LevelCurve(points);
  }
}
