package utra.lab.radios;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import utra.core.Mode;
import utra.lab.live.ReceiveRequest;
import utra.lab.radios.RateTrial.Outcome;
import utra.sdr.Capabilities;
import utra.sdr.HostClock;
import utra.sdr.Radio;
import utra.sdr.RadioInfo;

/**
 * What a radio and its link carry.
 *
 * @param rates rising; none for a radio that cannot receive
 */
public record RadioTrial(
    RadioInfo radio, Capabilities capabilities, List<RateTrial> rates, List<String> warnings) {
  /** Takes about eight seconds of that clock, and only receives. */
  public static RadioTrial of(Radio radio, HostClock clock) {
    radio.keepPace();
    Capabilities capabilities = radio.capabilities();
    List<RateTrial> rates =
        capabilities
            .receiver()
            .map(receiver -> new LinkTrial(radio, receiver, clock).run())
            .orElse(List.of());
    return new RadioTrial(radio.info(), capabilities, rates, radio.warnings());
  }

  /** The default if it was carried. Else the highest below it that was, or the lowest above. */
  public OptionalDouble bestRateHz() {
    OptionalDouble below = carriedHz().filter(hz -> hz <= defaultRateHz()).max();
    return below.isPresent() ? below : carriedHz().min();
  }

  /** Whether the receiving commands take the best rate unasked. */
  public boolean carriesItsDefault() {
    return carriedHz().anyMatch(hz -> hz == defaultRateHz());
  }

  /** Those that the best rate allows. */
  public List<Mode> modes() {
    return ReceiveRequest.modesAt(bestRateHz().orElse(0));
  }

  /** Whether it carried a rate, and every rate that it took. */
  public boolean isSound() {
    return bestRateHz().isPresent()
        && rates.stream()
            .map(RateTrial::outcome)
            .allMatch(outcome -> outcome == Outcome.CARRIED || outcome == Outcome.REFUSED);
  }

  private double defaultRateHz() {
    return ReceiveRequest.defaultRateHz(capabilities.receiver().orElseThrow());
  }

  private DoubleStream carriedHz() {
    return rates.stream()
        .filter(trial -> trial.outcome() == Outcome.CARRIED)
        .mapToDouble(RateTrial::rateHz);
  }
}
