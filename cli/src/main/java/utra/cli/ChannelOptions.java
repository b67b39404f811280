package utra.cli;

import java.util.Optional;
import java.util.OptionalDouble;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.lab.band.CarrierChoice;
import utra.lab.radios.Devices;

/** The options that name a carrier. An empty mode means any. */
final class ChannelOptions {
  @Option(
      names = "--freq",
      paramLabel = "HZ",
      converter = Values.Hertz.class,
      description = "Carrier frequency, such as 1907.4M.")
  Optional<Double> givenHz = Optional.empty();

  @Option(names = "--uarfcn", paramLabel = "N", description = "Channel number, in place of --freq.")
  Optional<Integer> uarfcn = Optional.empty();

  @Option(
      names = "--band",
      paramLabel = "B",
      description =
          "The channel's band, where several have it: a to d, e and f in tdd128, or 1 to 26 in FDD.")
  Optional<String> band = Optional.empty();

  @Option(
      names = "--uplink",
      description = "The signal is a UE's, and --freq and --uarfcn name an uplink's carrier.")
  boolean uplink;

  /** For a command that takes {@code --uplink} only to say why it refuses it. */
  static final class UplinkHidden implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      UnservedOptions.hide(command, "--uplink");
      return command;
    }
  }

  boolean isUplink() {
    return uplink;
  }

  /** For a command that looks for cells. */
  static void refuseUplink(boolean given) {
    if (given) {
      throw UtraException.badInput(
          "--uplink has no cell to find, and a UE's code is never searched for",
          "leave it out, or measure a UE with 'utra analyze FILE --uplink'");
    }
  }

  /** Takes the middle of the band, if the user named no carrier. */
  void fillIn(Optional<Mode> mode) {
    if (givenHz.isEmpty() && uarfcn.isEmpty()) {
      givenHz = Optional.of(Devices.defaultCarrierHz(in(mode)));
    }
  }

  CarrierChoice in(Optional<Mode> mode) {
    CarrierChoice downlink = new CarrierChoice(mode, givenHz, uarfcn, band);
    return uplink ? downlink.asUplink() : downlink;
  }

  Scenario onCarrier(Scenario scenario, OptionalDouble otherwiseHz) {
    return in(Optional.of(scenario.mode())).onCarrier(scenario, otherwiseHz);
  }
}
