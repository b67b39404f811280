package utra.cli;

import java.util.Optional;
import java.util.OptionalDouble;
import picocli.CommandLine.Option;
import utra.core.UtraException;
import utra.lab.ModeTraits;
import utra.lab.band.CarrierChoice;
import utra.lab.live.ReceiveRequest;
import utra.lab.radios.Devices;
import utra.lab.uetest.UplinkSetup;
import utra.sdr.RadioSettings;

/** The options of {@code test} for the side that hears the UE. */
final class ListenOptions {
  /** Twenty times a UE's limit, so that a UE which fails it is still heard. */
  private static final double COMMON_REFERENCE_PPM = 2;

  /** Holds the greatest offset of the model UE in the bands near 2 GHz. */
  private static final double BENCH_PPM = 12;

  /** A plain radio's crystal. */
  private static final double FREE_RUNNING_PPM = 25;

  @Option(
      names = "--listen",
      paramLabel = "D",
      description = "The radio that hears the UE. Default: --device, if that is full duplex.")
  Optional<String> device = Optional.empty();

  @Option(
      names = "--listen-gain",
      paramLabel = "DB",
      converter = Values.Decibels.class,
      description = "Receive gain, shared out among the stages. Default: a moderate one.")
  Optional<Double> gainDb = Optional.empty();

  @Option(
      names = "--listen-ppm",
      paramLabel = "P",
      converter = Values.Ppm.class,
      description = "As --ppm, for --listen. Default: 0; with --locked-reference, that of --ppm.")
  Optional<Double> ppm = Optional.empty();

  @Option(
      names = "--listen-rate",
      paramLabel = "HZ",
      converter = Values.Hertz.class,
      description = "Sample rate of --listen. Default: 15.36M, or the best that it has.")
  Optional<Double> sampleRateHz = Optional.empty();

  @Option(
      names = "--listen-freq",
      paramLabel = "HZ",
      converter = Values.Hertz.class,
      description = "The uplink's carrier. Default: the cell's, at its band's duplex distance.")
  Optional<Double> carrierHz = Optional.empty();

  @Option(
      names = "--max-ppm",
      paramLabel = "P",
      converter = Values.Ppm.class,
      description =
          "How far off that carrier to listen, 0 to 100. Default: 2; 25 for two radios whose"
              + " clocks are not known; 12 on sim.")
  Optional<Double> maxPpm = Optional.empty();

  @Option(
      names = "--full-scale",
      paramLabel = "DBM",
      converter = Values.Dbm.class,
      description = "The UE's power that reads 0 dBFS at this gain. Levels are then in dBm.")
  Optional<Double> fullScaleDbm = Optional.empty();

  @Option(
      names = "--locked-reference",
      description = "Both radios have one reference, so judge the frequency error.")
  boolean lockedReference;

  @Option(
      names = "--test-limits",
      description = "Judge by the test limits, in place of the minimum requirements.")
  boolean testLimits;

  /** The sender's spec, which takes in a listener that is the same radio or the same bench. */
  String sender(String named) {
    if (device.isEmpty() || device.get().equals(named)) {
      return named;
    }
    if (Devices.isSimulated(named) != Devices.isSimulated(device.get())) {
      throw UtraException.badInput(
          "the simulated bench has no cable to a real radio", "give --device sim, and no --listen");
    }
    return Devices.oneBench(named, device.get()).orElse(named);
  }

  /** Empty if the sender listens too. */
  Optional<String> secondRadio(String sender) {
    return device.filter(spec -> !spec.equals(sender) && !Devices.isSimulated(spec));
  }

  ReceiveRequest request(RadioOptions sender) {
    boolean oneRadio = secondRadio(sender.device.orElseThrow()).isEmpty();
    if (oneRadio && ppm.isPresent()) {
      throw UtraException.badInput("one radio has one crystal", "give --ppm, and no --listen-ppm");
    }
    RadioSettings.Builder settings = RadioSettings.builder();
    ppm.or(() -> sender.ppm.filter(any -> oneRadio || lockedReference)).ifPresent(settings::ppm);
    gainDb.ifPresent(settings::gainDb);
    return new ReceiveRequest(
        settings, ProcedureOptions.stated(sampleRateHz), OptionalDouble.empty());
  }

  UplinkSetup setup(RadioOptions sender, CarrierChoice downlink) {
    boolean common = lockedReference || secondRadio(sender.device.orElseThrow()).isEmpty();
    boolean known = common || (ppm.isPresent() && sender.ppm.isPresent());
    double radiosPpm = known ? COMMON_REFERENCE_PPM : FREE_RUNNING_PPM;
    double downlinkHz = downlink.frequencyHz().orElseThrow();
    return new UplinkSetup(
        downlinkHz,
        carrierHz.orElseGet(() -> partnerHz(downlink, downlinkHz)),
        ProcedureOptions.stated(fullScaleDbm),
        common,
        maxPpm.orElse(sender.isSimulated() ? BENCH_PPM : radiosPpm),
        testLimits,
        sender.isSimulated());
  }

  private static double partnerHz(CarrierChoice downlink, double downlinkHz) {
    if (ModeTraits.of(downlink.mode().orElseThrow()).hasTimeSlots()) {
      return downlinkHz;
    }
    // A carrier off the raster keeps its distance.
    return downlink
        .partner()
        .map(up -> downlinkHz + up.frequencyHz() - downlink.channel().orElseThrow().frequencyHz())
        .orElseThrow(
            () ->
                UtraException.badInput(
                    "a carrier outside the bands has no duplex distance",
                    "name a channel of a band, or add --listen-freq and --any-frequency"));
  }
}
