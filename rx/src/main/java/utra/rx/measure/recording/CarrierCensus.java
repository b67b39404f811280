package utra.rx.measure.recording;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import utra.dsp.Decibels;
import utra.dsp.filter.RootRaisedCosine;
import utra.rx.measure.EmissionMask;

/**
 * Tells which carriers are a transmitter's, from its cells and its spectrum. A carrier with no cell
 * is a plateau about a chip rate wide that falls on both sides. Offsets here are in chip rates.
 */
final class CarrierCensus {
  /** Under the strongest carrier. A weaker plateau may be regrowth, and a weaker cell an image. */
  private static final double WEAKEST_PLATEAU_DB = -10;

  private static final double WEAKEST_CELL_DB = -25;

  /** Of all the power, so that the skirts of a tone give no carrier. */
  private static final double LEAST_SHARE = 0.01;

  private static final double FLAT_REACH = (1 - RootRaisedCosine.ROLL_OFF) / 2;
  private static final int FLAT_PARTS = 13;

  /** A deeper dip in a plateau is the gap between narrower carriers. */
  private static final double DEEPEST_DIP = 0.3;

  /** Between the half-power points. Noise through a sharp filter may fill all of the roll-off. */
  private static final double LEAST_WIDTH = 0.88;

  private static final double MOST_WIDTH = 1.26;

  /** The density falls so far between two carriers, even if they are only 1.1 apart. */
  private static final double SHALLOWEST_VALLEY = 0.42;

  /** And so far beside the outermost, even behind a hard limiter. A radio's ripple does not. */
  private static final double HIGHEST_SHOULDER = 0.16;

  private static final double VALLEY_REACH = 0.68;

  /** The skirts are steepest far down, and tell the centre best there. */
  private static final double FOOT = 0.03;

  private static final double RESOLUTION = 1.0 / 32;
  private static final double STEP = RESOLUTION / 16;

  private final Emission known;
  private final Spectrum spectrum;
  private final double chipRateHz;
  private final List<Emission.Place> carriers = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** Each valley is the least density on that side, against the plateau's. */
  private record Plateau(double centre, double lowerValley, double upperValley) {
    boolean endsOn(int side, List<Plateau> all) {
      return (side < 0 ? lowerValley : upperValley) <= HIGHEST_SHOULDER
          || all.stream()
              .mapToDouble(other -> side * (other.centre - centre))
              .anyMatch(apart -> apart > LEAST_WIDTH && apart < 2 * VALLEY_REACH);
    }
  }

  CarrierCensus(Emission known, Spectrum spectrum) {
    this.known = known;
    this.spectrum = spectrum;
    chipRateHz = known.rules().chipRateHz();
    List<Double> plateausHz = plateausHz();
    double strongest =
        Stream.concat(plateausHz.stream(), known.carriers().stream().map(Emission.Place::offsetHz))
            .mapToDouble(this::power)
            .max()
            .orElse(0);
    known.carriers().forEach(carrier -> takeKnown(carrier, strongest));
    for (double hz : plateausHz) {
      if (power(hz) > Decibels.toPower(WEAKEST_PLATEAU_DB) * strongest
          && strongest > LEAST_SHARE * spectrum.totalPower()
          && carriers.stream()
              .allMatch(one -> Math.abs(one.offsetHz() - hz) > LEAST_WIDTH * chipRateHz)) {
        carriers.add(Emission.Place.at(hz));
      }
    }
  }

  Emission emission() {
    return new Emission(known.rules(), List.copyOf(carriers), known.standing());
  }

  /** That of all its carriers. */
  double power() {
    return carriers.stream().mapToDouble(carrier -> power(carrier.offsetHz())).sum();
  }

  List<String> warnings() {
    return warnings;
  }

  private void takeKnown(Emission.Place carrier, double strongest) {
    double db = Decibels.ofPowerFloored(power(carrier.offsetHz()) / strongest);
    if (carriers.isEmpty() || carrier.described() || db > WEAKEST_CELL_DB) {
      carriers.add(carrier);
    } else {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the carrier at %+.1f MHz is %.0f dB under the strongest, so it counts as leakage",
              carrier.offsetHz() / 1e6,
              -db));
    }
  }

  private double power(double hz) {
    return known.power(spectrum, hz);
  }

  /** The strongest first. One carrier is there several times. */
  private List<Double> plateausHz() {
    int places = (int) (spectrum.rateHz() / chipRateHz / RESOLUTION / 2);
    List<Plateau> all =
        IntStream.rangeClosed(-places, places)
            .boxed()
            .flatMap(i -> plateauNear(i * RESOLUTION).stream())
            .toList();
    return all.stream()
        .filter(one -> one.endsOn(-1, all) && one.endsOn(1, all))
        .map(one -> one.centre * chipRateHz)
        .sorted(Comparator.comparingDouble(hz -> -power(hz)))
        .toList();
  }

  private Optional<Plateau> plateauNear(double place) {
    double part = 2 * FLAT_REACH / FLAT_PARTS;
    double[] levels =
        IntStream.range(0, FLAT_PARTS)
            .mapToDouble(i -> density(place - FLAT_REACH + (i + 0.5) * part, part))
            .sorted()
            .toArray();
    double level = levels[FLAT_PARTS / 2];
    double lower = valley(place, -1);
    double upper = valley(place, 1);
    double valley = Math.max(lower, upper);
    if (levels[0] <= DEEPEST_DIP * level || valley > SHALLOWEST_VALLEY * level) {
      return Optional.empty();
    }
    double width = edge(place, 1, level / 2) + edge(place, -1, level / 2);
    double foot = EmissionMask.bounded(4 * valley, FOOT * level, level / 2);
    double off = (edge(place, 1, foot) - edge(place, -1, foot)) / 2;
    return width >= LEAST_WIDTH && width <= MOST_WIDTH && Math.abs(off) <= RESOLUTION
        ? Optional.of(new Plateau(place + off, lower / level, upper / level))
        : Optional.empty();
  }

  /** The least density on one side, as far as that was recorded. */
  private double valley(double place, int side) {
    double least = Double.POSITIVE_INFINITY;
    for (double offset = FLAT_REACH; offset < VALLEY_REACH; offset += 4 * STEP) {
      double at = place + side * offset;
      if (spectrum.holds(at * chipRateHz, RESOLUTION * chipRateHz)) {
        least = Math.min(least, density(at, RESOLUTION));
      }
    }
    return least;
  }

  /** How far out the density first falls to a level. */
  private double edge(double place, int side, double level) {
    double offset = FLAT_REACH;
    while (offset < VALLEY_REACH && density(place + side * offset, RESOLUTION) > level) {
      offset += STEP;
    }
    return offset;
  }

  private double density(double place, double width) {
    return spectrum.bandPower(place * chipRateHz, width * chipRateHz) / width;
  }
}
