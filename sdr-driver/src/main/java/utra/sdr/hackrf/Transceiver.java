package utra.sdr.hackrf;

import static utra.core.air.Checks.requireInRange;

import java.util.List;
import utra.core.UtraException;
import utra.sdr.Capabilities.NominalLevel;
import utra.sdr.RadioSettings;
import utra.sdr.RadioSink.GainRange;

/**
 * The gain stages of a board's transceiver chip. Every board takes the gains of a HackRF One, as
 * its firmware does, and gives what its own chip makes of them.
 */
enum Transceiver {
  /** Also the MAX2839 of a One r9. */
  MAX2837(47, List.of(0, 8, 16, 24, 32, 40)),

  /** The Pro's. Its LNA has three states (the firmware's max2831.c). */
  MAX2831(31, List.of(0, 0, 16, 16, 33, 33));

  private static final int LNA_STEP_DB = 8;
  private static final int MAX_VGA_DB = 62;
  private static final int VGA_STEP_DB = 2;

  /** The makers' advice for each of the two receive stages. */
  private static final int MODERATE_GAIN_DB = 16;

  /**
   * The receive stages as they are set.
   *
   * @param lnaRequestDb what the firmware is asked for, to get {@code lnaDb}
   */
  record ReceiveGains(int lnaRequestDb, int lnaDb, int vgaDb) {
    static final ReceiveGains NONE = new ReceiveGains(0, 0, 0);
  }

  private final int maxTxDb;

  @SuppressWarnings("ImmutableEnumChecker") // List.of cannot be changed.
  private final List<Integer> lnaDbByStep;

  Transceiver(int maxTxDb, List<Integer> lnaDbByStep) {
    this.maxTxDb = maxTxDb;
    this.lnaDbByStep = lnaDbByStep;
  }

  GainRange transmitGains() {
    return new GainRange(0, maxTxDb, 1);
  }

  GainRange receiveGains() {
    return new GainRange(0, maxReceiveDb(), VGA_STEP_DB);
  }

  /** The makers state no power for the Pro. Unconfirmed: at the same gain it gives a One's. */
  NominalLevel nominalLevel() {
    NominalLevel one = NominalLevel.HACKRF_ONE;
    return new NominalLevel(maxTxDb, one.topDbm() - (one.topGainDb() - maxTxDb), one.amplifierDb());
  }

  /** The top gain for one that only a One has, and any other as it is. */
  double limitTxDb(double askedDb) {
    return limit(askedDb, MAX2837.maxTxDb, maxTxDb);
  }

  int txGainDb(double askedDb) {
    requireInRange("HackRF transmit gain (dB)", limitTxDb(askedDb), 0, maxTxDb);
    return stepDown(limitTxDb(askedDb), 1);
  }

  ReceiveGains receiveGains(RadioSettings settings) {
    double askedLnaDb = settings.lnaDb().orElse(lnaShareDb(settings));
    requireInRange(
        "HackRF LNA gain (dB)", limit(askedLnaDb, MAX2837.maxLnaDb(), maxLnaDb()), 0, maxLnaDb());
    int requestDb = stepDown(askedLnaDb, LNA_STEP_DB);
    int lnaDb = lnaDbByStep.get(requestDb / LNA_STEP_DB);

    boolean takesTheRest = settings.gainDb().isPresent() && settings.vgaDb().isEmpty();
    double vgaDb =
        takesTheRest
            ? settings.gainDb().getAsDouble() - requestDb
            : settings.vgaDb().orElse(MODERATE_GAIN_DB);
    requireInRange("HackRF VGA gain (dB)", vgaDb, 0, MAX_VGA_DB);
    if (takesTheRest) {
      vgaDb = Math.max(0, Math.min(MAX_VGA_DB, vgaDb + requestDb - lnaDb));
    }
    return new ReceiveGains(requestDb, lnaDb, stepDown(vgaDb, VGA_STEP_DB));
  }

  private double lnaShareDb(RadioSettings settings) {
    if (settings.gainDb().isEmpty()) {
      return MODERATE_GAIN_DB;
    }
    double wholeDb = settings.gainDb().getAsDouble();
    requireInRange(
        "HackRF receive gain (dB)",
        limit(wholeDb, MAX2837.maxReceiveDb(), maxReceiveDb()),
        0,
        maxReceiveDb());
    if (settings.lnaDb().isPresent() && settings.vgaDb().isPresent()) {
      throw UtraException.badInput(
          "--lna and --vga leave nothing for --gain to set", "give at most two of the three");
    }
    // Half, to the nearest step: gain early in the chain keeps the noise figure low.
    double halfDb = Math.min(wholeDb, wholeDb / 2 + LNA_STEP_DB / 2.0);
    return settings.vgaDb().isPresent()
        ? wholeDb - settings.vgaDb().getAsDouble()
        : Math.min(MAX2837.maxLnaDb(), halfDb);
  }

  private int maxLnaDb() {
    return lnaDbByStep.get(lnaDbByStep.size() - 1);
  }

  private int maxReceiveDb() {
    return maxLnaDb() + MAX_VGA_DB;
  }

  private static double limit(double askedDb, int maxOnOneDb, int maxDb) {
    return askedDb <= maxOnOneDb ? Math.min(askedDb, maxDb) : askedDb;
  }

  /** Down, so that no stage is asked for more gain than the user gave. */
  private static int stepDown(double gainDb, int stepDb) {
    return stepDb * (int) (gainDb / stepDb + 1e-9);
  }
}
