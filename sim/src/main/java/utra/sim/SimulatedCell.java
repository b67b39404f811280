package utra.sim;

import java.util.ArrayList;
import java.util.List;
import utra.core.AntennaPath;
import utra.core.Scenario;
import utra.core.air.AirInterface;
import utra.core.mix.Feed;
import utra.core.modes.AirInterfaces;
import utra.dsp.channel.Crystal;
import utra.dsp.channel.Tap;

/**
 * A cell as a receiver meets it. Times and frequencies are read on the recording's own clock, as a
 * search reports them.
 *
 * @param firstSfn the SFN of the frame at {@code startSeconds}; earlier frames precede it
 * @param startSeconds the centre of that frame's chip 0, on a path of no delay
 * @param iorDbfs the power of a fully loaded slot, on a path of 0 dB
 * @param frequencyOffsetHz where the carrier lies in the recording
 * @param clockPpm how fast the recording's sample clock runs against the cell's chips
 * @param taps the paths; none stands for {@link Tap#DIRECT}
 */
public record SimulatedCell(
    Scenario scenario,
    int firstSfn,
    double startSeconds,
    double iorDbfs,
    double frequencyOffsetHz,
    double clockPpm,
    List<Tap> taps) {
  public SimulatedCell {
    taps = taps.isEmpty() ? List.of(Tap.DIRECT) : List.copyOf(taps);
  }

  AirInterface air() {
    return AirInterfaces.of(scenario.mode());
  }

  /** One antenna of one of the scenario's cells, through its own paths and then these taps. */
  SimulatedCell fedBy(Feed feed) {
    List<Tap> both = new ArrayList<>();
    for (AntennaPath path : feed.paths()) {
      Tap first =
          new Tap(
              path.delayChips() / air().chipRateHz(),
              path.powerDb(),
              Math.toRadians(path.phaseDegrees()));
      taps.forEach(tap -> both.add(tap.after(first)));
    }
    double speed = Crystal.speed(clockPpm);
    return new SimulatedCell(
        scenario,
        firstSfn,
        startSeconds + feed.delayChips() / air().chipRateHz() * speed,
        iorDbfs,
        frequencyOffsetHz + feed.offsetHz() / speed,
        clockPpm,
        both);
  }
}
