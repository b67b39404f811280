package utra.rx.search;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import utra.rx.front.Carrier;

/** Evenly spaced frequencies, counted from the centre of the input. */
record Raster(double stepHz, double throughHz) {
  /** A radio that is tuned this close to a channel is on it. */
  private static final double SAME_RASTER_HZ = 2e3;

  /** The standard's channels. */
  static Raster ofChannels(double centreHz) {
    double offHz = Math.IEEEremainder(centreHz, Carrier.RASTER_HZ);
    return new Raster(Carrier.RASTER_HZ, Math.abs(offHz) < SAME_RASTER_HZ ? 0 : -offHz);
  }

  /** The nominal carriers. Generators put them half-way between channels too, as at 2.5 MHz. */
  Raster halved() {
    return new Raster(stepHz / 2, throughHz);
  }

  double nearestHz(double hz) {
    return throughHz + stepHz * Math.rint((hz - throughHz) / stepHz);
  }

  /** By rising distance from {@code hz}. */
  List<Double> aroundHz(double hz, int eachSide) {
    return IntStream.rangeClosed(-eachSide, eachSide)
        .mapToObj(step -> nearestHz(nearestHz(hz) + step * stepHz))
        .sorted(Comparator.comparingDouble(point -> Math.abs(point - hz)))
        .toList();
  }
}
