package utra.sdr.hackrf;

import static utra.core.air.Checks.plain;
import static utra.core.air.Checks.requireInRange;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import utra.core.UtraException;
import utra.sdr.RadioSettings;

/** Settings, checked and rounded to what the radio has. The firmware itself checks nothing. */
final class HackRfTuning {
  static final int MAX_TX_GAIN_DB = 47;

  /** After so long with no samples, the host is taken to be dead and the converter stops. */
  static final int UNDERRUN_LIMIT_SECONDS = 10;

  private static final int MAX_LNA_DB = 40;
  private static final int LNA_STEP_DB = 8;
  private static final int MAX_VGA_DB = 62;
  private static final int VGA_STEP_DB = 2;

  /** The makers' advice for each of the two receive stages. */
  private static final int MODERATE_GAIN_DB = 16;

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
  private final int lnaDb;
  private final int vgaDb;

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
    txGainDb = sends ? txGainDb(settings.gainDb().orElse(0)) : 0;
    lnaDb = sends ? 0 : chooseLnaDb();
    vgaDb = sends ? 0 : chooseVgaDb();
  }

  static int txGainDb(double gainDb) {
    return stepDown("HackRF transmit gain (dB)", gainDb, MAX_TX_GAIN_DB, 1);
  }

  /** Down, so that no stage ever has more gain than was asked for. */
  private static int stepDown(String name, double gainDb, int maxDb, int stepDb) {
    requireInRange(name, gainDb, 0, maxDb);
    return stepDb * (int) (gainDb / stepDb + 1e-9);
  }

  private int chooseLnaDb() {
    double wantedDb = MODERATE_GAIN_DB;
    if (settings.gainDb().isPresent()) {
      double wholeDb = settings.gainDb().getAsDouble();
      requireInRange("HackRF receive gain (dB)", wholeDb, 0, MAX_LNA_DB + MAX_VGA_DB);
      if (settings.lnaDb().isPresent() && settings.vgaDb().isPresent()) {
        throw UtraException.badInput(
            "--lna and --vga leave nothing for --gain to set", "give at most two of the three");
      }
      // Half, to the nearest step: gain early in the chain keeps the noise figure low.
      double shareDb = Math.min(wholeDb, wholeDb / 2 + LNA_STEP_DB / 2.0);
      wantedDb =
          settings.vgaDb().isPresent()
              ? wholeDb - settings.vgaDb().getAsDouble()
              : Math.min(MAX_LNA_DB, shareDb);
    }
    return stepDown(
        "HackRF LNA gain (dB)", settings.lnaDb().orElse(wantedDb), MAX_LNA_DB, LNA_STEP_DB);
  }

  private int chooseVgaDb() {
    double restDb = settings.gainDb().orElse(lnaDb + MODERATE_GAIN_DB) - lnaDb;
    return stepDown(
        "HackRF VGA gain (dB)", settings.vgaDb().orElse(restDb), MAX_VGA_DB, VGA_STEP_DB);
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
    firmware.setPair(
        Request.TUNE, (int) (frequencyHz / 1_000_000), (int) (frequencyHz % 1_000_000));
    firmware.set(Request.AMPLIFIER, settings.amplifier());
    if (board.hasAntennaPower()) {
      firmware.set(Request.ANTENNA_POWER, settings.antennaPower());
    }
    if (direction == Direction.RECEIVE) {
      firmware.setGain(Request.VGA_GAIN, vgaDb);
      firmware.setGain(Request.LNA_GAIN, lnaDb);
      return;
    }
    firmware.setGain(Request.TX_GAIN, txGainDb);
    if (firmware.has(Request.UNDERRUN_LIMIT)) {
      firmware.set(Request.UNDERRUN_LIMIT, (int) (UNDERRUN_LIMIT_SECONDS * bytesPerSecond()));
    }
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
      applied.put("LNA", lnaDb + " dB");
      applied.put("VGA", vgaDb + " dB");
    }
    applied.put("amplifier", settings.amplifier() ? "on" : "off");
    applied.put("antenna power", settings.antennaPower() ? "on" : "off");
    applied.put("clock input", board.clockInput());
    return Collections.unmodifiableMap(applied);
  }
}
