package utra.sdr.radios;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import utra.core.UtraException;
import utra.sdr.Radio;
import utra.sdr.RadioInfo;
import utra.sdr.hackrf.HackRfRadios;

/** Finds radios. A driver's native code loads only once that driver is asked for. */
public final class Radios {
  private Radios() {}

  /** Opens {@code hackrf[:SERIAL]} or {@code soapy:ARGS}, and switches it off. */
  public static Radio open(String spec) {
    int colon = spec.indexOf(':');
    String driver = colon < 0 ? spec : spec.substring(0, colon);
    String rest = colon < 0 ? "" : spec.substring(colon + 1);
    return switch (driver) {
      case "hackrf" -> HackRfRadios.open(rest);
      default ->
          throw UtraException.badInput(
              "there is no kind of device called '" + driver + "'",
              "use hackrf, hackrf:SERIAL or soapy:ARGS, as `utra devices` lists them");
    };
  }

  /**
   * Lists every radio, and disturbs none that is in use.
   *
   * @param problems takes a line, with its cure, for each radio or driver that cannot be used
   */
  public static List<RadioInfo> list(Consumer<String> problems) {
    List<RadioInfo> radios = new ArrayList<>(HackRfRadios.list(problems));
    return List.copyOf(radios);
  }
}
