package utra.lab.radios;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import utra.core.UtraException;
import utra.sdr.Radio;
import utra.sdr.RadioInfo;
import utra.sdr.hackrf.HackRfRadios;
import utra.sdr.radios.Radios;

/**
 * The radios that a job has reached.
 *
 * @param problems a line, with its cure, for each radio that is there but was not reached
 */
public record Inventory(List<RadioInfo> radios, List<String> problems) {
  /** Every radio, or with a kind such as {@code hackrf} or {@code soapy:ARGS}, those of it. */
  public static Inventory list(Optional<String> kind) {
    List<String> problems = new ArrayList<>();
    List<RadioInfo> radios =
        kind.isPresent() ? Devices.list(kind.get(), problems::add) : Radios.list(problems::add);
    return new Inventory(radios, problems);
  }

  /** Switches off the radio that is named, or every HackRF. One that fails holds up no other. */
  public static Inventory switchOff(Optional<String> spec, Consumer<String> warnings) {
    if (spec.isPresent()) {
      return new Inventory(List.of(switchOff(spec.get(), warnings)), List.of());
    }
    List<String> problems = new ArrayList<>();
    List<RadioInfo> stopped = new ArrayList<>();
    for (RadioInfo radio : HackRfRadios.list(problems::add)) {
      try {
        stopped.add(switchOff(radio.spec(), warnings));
      } catch (UtraException e) {
        problems.add(radio.spec() + ": " + e.getMessage());
      }
    }
    if (stopped.isEmpty() && problems.isEmpty()) {
      throw UtraException.streamFailed(
          "no HackRF was found, so none was switched off",
          "name another kind of radio with --device, or unplug one that still transmits",
          null);
    }
    return new Inventory(stopped, problems);
  }

  private static RadioInfo switchOff(String spec, Consumer<String> warnings) {
    try (Radio radio = Devices.open(spec)) {
      radio.warnings().forEach(warnings);
      return radio.info();
    } catch (UtraException e) {
      if (!HackRfRadios.isBusy(e)) {
        throw e;
      }
      throw UtraException.streamFailed(
          "the HackRF is busy with another program, and was not switched off",
          "end that program with Ctrl-C or kill ('fuser -v /dev/bus/usb/*/*' names it) and run"
              + " 'utra stop' again, or unplug the radio",
          e);
    }
  }
}
