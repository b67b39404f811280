package utra.cli;

import java.util.Optional;
import picocli.CommandLine.Option;
import utra.core.UtraException;
import utra.sdr.RadioSettings;

/** A receiving radio's gain: as a whole, or stage by stage. */
final class ReceiveGainOptions {
  @Option(
      names = "--gain",
      paramLabel = "DB",
      converter = Values.Decibels.class,
      description = "Receive gain, shared out among the stages. Default: a moderate one.")
  Optional<Double> gainDb = Optional.empty();

  @Option(
      names = "--lna",
      paramLabel = "DB",
      converter = Values.Decibels.class,
      description = "Gain of the LNA alone. HackRF: 0 to 40 in steps of 8.")
  Optional<Double> lnaDb = Optional.empty();

  @Option(
      names = "--vga",
      paramLabel = "DB",
      converter = Values.Decibels.class,
      description = "Gain of the baseband amplifier alone. HackRF: 0 to 62 in steps of 2.")
  Optional<Double> vgaDb = Optional.empty();

  void applyTo(RadioSettings.Builder settings) {
    if (gainDb.isPresent() && (lnaDb.isPresent() || vgaDb.isPresent())) {
      throw UtraException.badInput(
          "--gain sets the stages that --lna and --vga set", "give the whole gain, or the stages");
    }
    gainDb.ifPresent(settings::gainDb);
    lnaDb.ifPresent(settings::lnaDb);
    vgaDb.ifPresent(settings::vgaDb);
  }

  boolean isGiven() {
    return gainDb.isPresent() || lnaDb.isPresent() || vgaDb.isPresent();
  }
}
