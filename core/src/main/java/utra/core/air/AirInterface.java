package utra.core.air;

import java.util.List;
import utra.core.Scenario;

/** A mode, as the transmitter sees it. */
public interface AirInterface {
  double chipRateHz();

  /** The chips in 10 ms. */
  int chipsPerFrame();

  /** The lowest sample rate that holds the carrier. */
  double minSampleRateHz();

  /** The names that {@link Scenario#preset} may have. */
  List<String> presets();

  /**
   * Makes a new source of the scenario's chips.
   *
   * @throws utra.core.UtraException if this mode cannot send the scenario
   */
  ChipSource chips(Scenario scenario, Powers powers);

  /** The same, at the scenario's own powers. */
  default ChipSource chips(Scenario scenario) {
    return chips(scenario, Powers.AS_PLANNED);
  }

  /** The scenario's channels, by the names that {@link Powers} knows them by. */
  List<Powers.Channel> channels(Scenario scenario);
}
