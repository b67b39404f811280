package utra.sdr.radios;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import utra.core.UtraException;
import utra.sdr.Radio;
import utra.sdr.RadioInfo;
import utra.sdr.hackrf.HackRfRadios;
import utra.sdr.soapy.SoapyRadios;

/** Finds radios. A driver's native code loads only once that driver is asked for. */
public final class Radios {
  private Radios() {}

  /** Opens {@code hackrf[:SERIAL]} or {@code soapy:ARGS}, and switches it off. */
  public static Radio open(String spec) {
    return isHackRf(spec) ? HackRfRadios.open(arguments(spec)) : SoapyRadios.open(arguments(spec));
  }

  /**
   * Lists every radio, and disturbs none that is in use.
   *
   * @param problems takes a line, with its cure, for each radio or driver that cannot be used
   */
  public static List<RadioInfo> list(Consumer<String> problems) {
    List<RadioInfo> radios = new ArrayList<>(HackRfRadios.list(problems));
    radios.addAll(SoapyRadios.list(problems));
    return List.copyOf(radios);
  }

  /** Lists the radios that a spec matches, and asks no other driver. */
  public static List<RadioInfo> list(String spec, Consumer<String> problems) {
    if (!isHackRf(spec)) {
      return SoapyRadios.list(arguments(spec), problems);
    }
    String suffix = arguments(spec).toLowerCase(Locale.ROOT);
    return HackRfRadios.list(problems).stream()
        .filter(
            radio ->
                radio.spec().endsWith(suffix)
                    || radio.details().getOrDefault("serial", "").endsWith(suffix))
        .toList();
  }

  private static boolean isHackRf(String spec) {
    String driver = spec.split(":", 2)[0];
    return switch (driver.strip().toLowerCase(Locale.ROOT)) {
      case "hackrf" -> true;
      case "soapy" -> false;
      default ->
          throw UtraException.badInput(
              "there is no kind of device called '" + driver + "'",
              "use hackrf, hackrf:SERIAL or soapy:ARGS, as `utra devices` lists them, or sim");
    };
  }

  /** What follows the driver's name and its colon. */
  public static String arguments(String spec) {
    int colon = spec.indexOf(':');
    return colon < 0 ? "" : spec.substring(colon + 1);
  }
}
