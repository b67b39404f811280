package utra.sdr.hackrf;

import static utra.core.air.Checks.plain;
import static utra.core.air.Checks.requireInRange;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import utra.core.UtraException;
import utra.sdr.HostClock;
import utra.sdr.RadioSettings;

/** Settings, checked and rounded to what the radio has. The firmware itself checks nothing. */
final class HackRfTuning {
  /** After so long with no samples, the host is taken to be dead and the converter stops. */
  static final int UNDERRUN_LIMIT_SECONDS = 10;

  /** Enough for the firmware to see another frequency, and far less than its crystal's error. */
  private static final int DETUNING_HZ = 1;

  private static final int MODE_POLLS = 500;
  private static final long MODE_POLL_NANOS = 1_000_000;

  private static final int MAX_DIVIDER = 31;
  private static final double WIDE_CHIP_RATE_HZ = 3.84e6;
  private static final double WIDE_CARRIER_HZ = 5e6;
  private static final int[] FILTERS_KHZ = {
    1750, 2500, 3500, 5000, 5500, 6000, 7000, 8000, 9000, 10_000, 12_000, 14_000, 15_000, 20_000,
    24_000, 28_000
  };

  final Direction direction;
  final RadioSettings settings;
  private final Board board;
  private final long frequencyHz;
  private final int rateDivider;
  private final int rateNumeratorHz;
  private final int filterHz;
  private final int txGainDb;
  private final Transceiver.ReceiveGains receiveGains;

  HackRfTuning(Direction direction, RadioSettings settings, Board board) {
    this.direction = direction;
    this.settings = settings;
    this.board = board;
    requireInRange(
        "HackRF frequency (MHz)",
        settings.frequencyHz() / 1e6,
        board.lowestFrequencyHz() / 1e6,
        6e3);
    requireInRange("HackRF sample rate (MS/s)", settings.sampleRateHz() / 1e6, 2, 20);
    if (settings.antennaPower() && !board.hasAntennaPower()) {
      throw UtraException.badInput(
          "the " + board.name() + " cannot power an antenna", "leave out --antenna-power");
    }
    frequencyHz = Math.round(settings.corrected(settings.frequencyHz()));
    double rateHz = settings.corrected(settings.sampleRateHz());
    rateDivider = bestDivider(rateHz);
    rateNumeratorHz = (int) Math.round(rateHz * rateDivider);
    filterHz = chooseFilterHz();
    boolean sends = direction == Direction.SEND;
    if (sends && (settings.lnaDb().isPresent() || settings.vgaDb().isPresent())) {
      throw UtraException.badInput("the LNA and the VGA only receive", "set the gain with --gain");
    }
    txGainDb = sends ? transceiver().txGainDb(settings.gainDb().orElse(0)) : 0;
    receiveGains = sends ? Transceiver.ReceiveGains.NONE : transceiver().receiveGains(settings);
  }

  Transceiver transceiver() {
    return board.transceiver();
  }

  /** The smallest of those that come nearest, so 1 for a whole rate. It errs by 1/62 Hz at most. */
  private static int bestDivider(double rateHz) {
    int best = 1;
    double leastErrorHz = Double.POSITIVE_INFINITY;
    for (int divider = 1; divider <= MAX_DIVIDER; divider++) {
      double errorHz = Math.abs(Math.rint(rateHz * divider) / divider - rateHz);
      if (errorHz < leastErrorHz - 1e-6) {
        best = divider;
        leastErrorHz = errorHz;
      }
    }
    return best;
  }

  private int chooseFilterHz() {
    if (settings.filterHz().isPresent()) {
      requireInRange(
          "HackRF filter width (MHz)", settings.filterHz().getAsDouble() / 1e6, 1.75, 28);
      return widestFilterUpTo(settings.filterHz().getAsDouble());
    }
    // Even the narrowest filter passes a carrier of 1.28 Mcps.
    double carrierHz = settings.sampleRateHz() >= WIDE_CHIP_RATE_HZ ? WIDE_CARRIER_HZ : 0;
    double neededHz = Math.max(makersFilterHz(), settings.signalWidthHz().orElse(carrierHz));
    for (int widthKhz : FILTERS_KHZ) {
      if (1000 * widthKhz >= neededHz) {
        return 1000 * widthKhz;
      }
    }
    return widestFilterUpTo(neededHz);
  }

  private int makersFilterHz() {
    return widestFilterUpTo(0.75 * rateNumeratorHz / rateDivider);
  }

  private static int widestFilterUpTo(double limitHz) {
    int widestKhz = FILTERS_KHZ[0];
    for (int widthKhz : FILTERS_KHZ) {
      if (1000 * widthKhz <= limitHz) {
        widestKhz = widthKhz;
      }
    }
    return 1000 * widestKhz;
  }

  double bytesPerSecond() {
    return 2 * settings.sampleRateHz();
  }

  /** Everything up to the mode request, in the order that {@link Request} describes. */
  void sendTo(Firmware firmware) {
    if (settings.trigger() && !firmware.has(Request.TRIGGER)) {
      throw UtraException.badInput(
          "this HackRF's firmware has no trigger input", "update it to 2022.09.1 or later");
    }
    firmware.setPair(Request.SAMPLE_RATE, rateNumeratorHz, rateDivider);
    firmware.set(Request.FILTER, makersFilterHz());
    if (settings.filterHz().isPresent() || filterHz != makersFilterHz()) {
      firmware.set(Request.FILTER, filterHz);
    }
    if (firmware.has(Request.TRIGGER)) {
      firmware.set(Request.TRIGGER, settings.trigger());
    }
    tune(firmware, frequencyHz + (board.keepsStaleTuning() ? DETUNING_HZ : 0));
    firmware.set(Request.AMPLIFIER, settings.amplifier());
    if (board.hasAntennaPower()) {
      firmware.set(Request.ANTENNA_POWER, settings.antennaPower());
    }
    if (direction == Direction.RECEIVE) {
      firmware.setGain(Request.VGA_GAIN, receiveGains.vgaDb());
      firmware.setGain(Request.LNA_GAIN, receiveGains.lnaRequestDb());
      return;
    }
    firmware.setGain(Request.TX_GAIN, txGainDb);
    if (firmware.has(Request.UNDERRUN_LIMIT)) {
      firmware.set(Request.UNDERRUN_LIMIT, (int) (UNDERRUN_LIMIT_SECONDS * bytesPerSecond()));
    }
  }

  /**
   * Follows the mode request, before any transfer. A board that keeps a stale tuning was set a
   * hertz off, so that the mode request tuned it afresh before its RF path came on. Now it gets the
   * true frequency, which is a change whatever it had before.
   */
  void finishOnceOn(Firmware firmware, HostClock clock) {
    if (!board.keepsStaleTuning()) {
      return;
    }
    awaitMode(firmware, clock);
    tune(firmware, frequencyHz);
    if (direction == Direction.RECEIVE) {
      // A stream begins after an overrun at its start, and so without the samples from before now.
      pause((long) (1e9 * Firmware.USUAL_BUFFER_BYTES / bytesPerSecond()) + MODE_POLL_NANOS, clock);
    }
  }

  /** The firmware answers a mode request first. A tuning that overtakes its work is lost. */
  private void awaitMode(Firmware firmware, HostClock clock) {
    for (int polls = 1; Counters.read(firmware, direction, clock).idle(); polls++) {
      if (polls == MODE_POLLS) {
        throw Problems.silent(direction);
      }
      pause(MODE_POLL_NANOS, clock);
    }
  }

  /** The whole time, as a park may end early. */
  private static void pause(long nanos, HostClock clock) {
    long endNanos = clock.nanos() + nanos;
    for (long left = nanos; left > 0; left = endNanos - clock.nanos()) {
      clock.sleep(left);
    }
  }

  private static void tune(Firmware firmware, long hz) {
    firmware.setPair(Request.TUNE, (int) (hz / 1_000_000), (int) (hz % 1_000_000));
  }

  int txGainDb() {
    return txGainDb;
  }

  /** What is in force, given the transmit gain, which may have changed since the start. */
  Map<String, String> applied(int txGainNowDb) {
    Map<String, String> applied = new LinkedHashMap<>();
    applied.put("frequency", plain(Math.rint(settings.frequencyHz()) / 1e6) + " MHz");
    applied.put("rate", plain(settings.sampleRateHz() / 1e6) + " MS/s");
    if (settings.ppm() != 0) {
      applied.put("correction", plain(settings.ppm()) + " ppm");
    }
    applied.put("filter", board.choosesItsFilter() ? "automatic" : plain(filterHz / 1e6) + " MHz");
    if (direction == Direction.SEND) {
      applied.put("gain", txGainNowDb + " dB");
    } else {
      applied.put("LNA", receiveGains.lnaDb() + " dB");
      applied.put("VGA", receiveGains.vgaDb() + " dB");
    }
    applied.put("amplifier", settings.amplifier() ? "on" : "off");
    applied.put("antenna power", settings.antennaPower() ? "on" : "off");
    applied.put("clock input", board.clockInput());
    return Collections.unmodifiableMap(applied);
  }
}
