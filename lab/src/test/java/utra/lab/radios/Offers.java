package utra.lab.radios;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import utra.sdr.Capabilities;
import utra.sdr.Capabilities.Chain;
import utra.sdr.Capabilities.Interval;
import utra.sdr.RadioSink.GainRange;

/** Capabilities for tests. */
final class Offers {
  private Offers() {}

  /** Takes rates in MS/s, such as "2.5 10" or "2-20". */
  static Capabilities of(String rates, double widestBandHz) {
    List<Interval> intervals =
        Stream.of(rates.split(" "))
            .map(text -> Stream.of(text.split("-")).map(end -> Double.valueOf(end + "e6")).toList())
            .map(ends -> new Interval(ends.get(0), ends.get(ends.size() - 1)))
            .toList();
    Chain chain =
        new Chain(
            intervals,
            List.of(new Interval(24e6, 1.8e9)),
            new GainRange(0, 40, 1),
            OptionalDouble.of(widestBandHz));
    return new Capabilities(Optional.of(chain), Optional.of(chain), false, false);
  }
}
