package utra.lab.radios;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import utra.core.ImportedTables;
import utra.core.air.Bands;
import utra.core.modes.AirInterfaces;
import utra.lab.air.AirRequest;
import utra.lab.band.CarrierChoice;
import utra.lab.bench.SimulatedRadio;
import utra.sdr.Radio;
import utra.sdr.RadioInfo;
import utra.sdr.radios.Radios;

/** Opens whatever {@code --device} names. The simulated bench loads no driver. */
public final class Devices {
  private Devices() {}

  /** Opens {@code hackrf[:SERIAL]}, {@code soapy:ARGS} or {@code sim[:KEYS]}, switched off. */
  public static Radio open(String spec) {
    return open(spec, ImportedTables.NONE);
  }

  /** The same, where a model UE has these codes in place of stand-ins. */
  public static Radio open(String spec, ImportedTables tables) {
    return isSimulated(spec)
        ? new SimulatedRadio(Radios.arguments(spec), tables)
        : Radios.open(spec);
  }

  /**
   * The carrier of a simulated radio that is given none: the middle of its band, or of the first.
   */
  public static double defaultCarrierHz(CarrierChoice choice) {
    boolean paired = choice.mode().filter(mode -> AirInterfaces.of(mode).isPaired()).isPresent();
    List<Bands.RfChannel> channels =
        Bands.inBand(choice.direction(), choice.mode(), choice.band().orElse(paired ? "1" : "a"));
    return channels.get(channels.size() / 2).frequencyHz();
  }

  public static boolean isSimulated(String spec) {
    return spec.split(":", 2)[0].strip().equalsIgnoreCase(SimulatedRadio.KIND);
  }

  /**
   * A sender and a listener that are both simulated share one cable and one UE. This is the spec of
   * that bench, with the keys of both; empty if either is a real radio.
   */
  public static Optional<String> oneBench(String sender, String listener) {
    return isSimulated(sender) && isSimulated(listener)
        ? Optional.of(
            SimulatedRadio.KIND + ":" + Radios.arguments(sender) + "," + Radios.arguments(listener))
        : Optional.empty();
  }

  /** On the simulated bench nothing needs shielding, and levels are calibrated. */
  public static AirRequest fit(String spec, AirRequest request) {
    return isSimulated(spec) ? request.simulated(SimulatedRadio.LEVEL) : request;
  }

  /** The radios that a spec matches. */
  static List<RadioInfo> list(String spec, Consumer<String> problems) {
    if (!isSimulated(spec)) {
      return Radios.list(spec, problems);
    }
    try (Radio radio = open(spec)) {
      return List.of(radio.info());
    }
  }
}
