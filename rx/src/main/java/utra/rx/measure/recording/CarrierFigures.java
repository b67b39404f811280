package utra.rx.measure.recording;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import utra.core.air.Bands;
import utra.core.air.Checks;
import utra.dsp.Decibels;
import utra.rx.front.Carrier;
import utra.rx.measure.Measurand;
import utra.rx.result.Figure;

/** The frequency and the power of the main carrier, and of each one where there are several. */
record CarrierFigures(RecordingSetup setup, Emission emission, Spectrum whole) {
  private static final Measurand CHANNEL_POWER =
      new Measurand("channel_power_dbfs", "Channel power", "dBFS");
  private static final Measurand POWER = new Measurand("power_dbfs", "Power", "dBFS");

  List<Figure> figures() {
    Emission.Place main = emission.main();
    List<Figure> figures = new ArrayList<>(List.of(nominal("nominal_carrier_mhz", main)));
    if (main.lock().isPresent()) {
      figures.addAll(main.lock().get().frequencyErrors(emission.rules()));
      figures.add(main.lock().get().clockError());
    } else {
      figures.addAll(CarrierLock.notMeasured(whyNoLock(main)));
    }
    figures.add(power(CHANNEL_POWER, main));
    List<Emission.Place> rising =
        emission.carriers().stream()
            .sorted(Comparator.comparingDouble(Emission.Place::offsetHz))
            .toList();
    for (int i = 0; i < rising.size() && rising.size() > 1; i++) {
      for (Figure figure : ofOne(rising.get(i))) {
        figures.add(Measurand.of("carrier " + (i + 1), figure));
      }
    }
    return figures;
  }

  /** A lone carrier that is off the channels may have an error of more than 50 kHz. */
  Optional<String> offChannel() {
    Emission.Place main = emission.main();
    if (emission.carriers().size() > 1 || main.described() || main.lock().isEmpty()) {
      return Optional.empty();
    }
    double hz = setup.centreHz().orElse(0) + nominalHz(main);
    List<Bands.RfChannel> channels = Bands.at(Optional.of(emission.rules().mode()), hz);
    double offHz =
        channels.isEmpty()
            ? Math.IEEEremainder(hz, Carrier.RASTER_HZ)
            : channels.get(0).offRasterHz();
    String problem =
        setup.centreHz().isPresent()
            ? Bands.megahertz(hz) + ", is not on a channel"
            : Checks.plain(hz / 1e6) + " MHz from the centre, is not on a channel if the centre is";
    return Math.abs(offHz) < 1
        ? Optional.empty()
        : Optional.of(
            "the nominal carrier, "
                + problem
                + "; the frequency error is against it, and may be 100 kHz more or less");
  }

  private List<Figure> ofOne(Emission.Place carrier) {
    List<Figure> figures = new ArrayList<>();
    figures.add(nominal("nominal_mhz", carrier));
    figures.add(power(POWER, carrier));
    figures.addAll(
        carrier
            .lock()
            .map(lock -> lock.frequencyErrors(emission.rules()))
            .orElse(List.of(CarrierLock.noFrequencyError(whyNoLock(carrier)))));
    return figures;
  }

  private static String whyNoLock(Emission.Place carrier) {
    return carrier.described()
        ? "it is measured on a downlink"
        : "no cell was found on this carrier";
  }

  private Figure nominal(String id, Emission.Place carrier) {
    String title = setup.centreHz().isPresent() ? "Nominal carrier" : "Nominal offset";
    String note =
        (carrier.described() ? "as described" : "the nearest 100 kHz")
            + (setup.centreHz().isPresent() ? "" : ", from the centre of the recording");
    return new Measurand(id, title, "MHz")
        .notJudged(Math.rint(setup.centreHz().orElse(0) + nominalHz(carrier)) / 1e6 + 0.0, note);
  }

  private double nominalHz(Emission.Place carrier) {
    double hz = carrier.offsetHz();
    return carrier
        .lock()
        .map(CarrierLock::nominalHz)
        .orElse(carrier.described() ? hz : setup.nominalHz(hz));
  }

  private Figure power(Measurand name, Emission.Place carrier) {
    return name.notJudged(
        Decibels.ofPowerFloored(emission.power(whole, carrier.offsetHz())),
        setup
            .cutOff(carrier.offsetHz(), emission.rules())
            .map(why -> "of what was recorded: " + why)
            .orElse(""));
  }
}
