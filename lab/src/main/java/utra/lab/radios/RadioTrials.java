package utra.lab.radios;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import utra.core.UtraException;
import utra.sdr.HostClock;
import utra.sdr.Radio;
import utra.sdr.RadioInfo;

/**
 * The trials of all the radios that were asked for.
 *
 * @param problems a line, with its cure, for each radio that could not be tried
 */
public record RadioTrials(List<RadioTrial> radios, List<String> problems) {
  /**
   * Tries every radio in turn, or those that a spec matches. One that fails holds up no other.
   *
   * @param onStart hears of each radio once it is open
   */
  public static RadioTrials run(
      Optional<String> spec, HostClock clock, Consumer<RadioInfo> onStart) {
    Inventory found = Inventory.list(spec);
    List<String> problems = new ArrayList<>(found.problems());
    // The user's own spec may hold a port, or the address of a radio that no search finds.
    List<String> specs =
        spec.isPresent() && found.radios().size() <= 1
            ? List.of(spec.get())
            : found.radios().stream().map(RadioInfo::spec).toList();
    List<RadioTrial> trials = new ArrayList<>();
    for (String one : specs) {
      try (Radio radio = Devices.open(one)) {
        onStart.accept(radio.info());
        trials.add(RadioTrial.of(radio, clock));
      } catch (UtraException e) {
        if (e.kind() == UtraException.Kind.BAD_INPUT) {
          throw e;
        }
        problems.add(one + ": " + e.getMessage());
      }
    }
    return new RadioTrials(List.copyOf(trials), List.copyOf(problems));
  }

  /** Whether there was a radio, and each that was tried is sound. */
  public boolean passed() {
    return !radios.isEmpty() && radios.stream().allMatch(RadioTrial::isSound);
  }
}
