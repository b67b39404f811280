package utra.rx.search;

import java.util.random.RandomGenerator;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;
import utra.rx.front.DecimatingReader;
import utra.rx.front.Window;

/** White noise at 3.84 Mcps, as a search's steps get it. */
public final class FilteredNoise {
  private FilteredNoise() {}

  public static FilteredWindow of(double seconds, RandomGenerator random) {
    byte[] bytes =
        Signals.cf32(
            (int) Math.round(seconds * Signals.RATE_HZ), any -> 0.1 * random.nextGaussian());
    DecimatingReader reader =
        new DecimatingReader(Signals.source(bytes, SampleFormat.CF32, Signals.RATE_HZ), dwell -> 1);
    reader.pipeline(snapshot -> {}).runOnRing(2);
    Window window =
        new Capture(Carrier.of(Mode.FDD, 0, false)).cutFrom(reader.close(), seconds).main();
    return new FilteredWindow(window, window.capacity(), 1).tuned(0, 1, window.meanPower());
  }
}
