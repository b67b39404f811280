package utra.lab.air;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.air.AirInterface;
import utra.core.air.CellPlan;
import utra.core.air.Checks;
import utra.core.air.SignalPlan;
import utra.core.data.TransmitListener;
import utra.core.mix.CellMix;
import utra.core.modes.AirInterfaces;
import utra.sdr.Capabilities.Chain;
import utra.tx.Transmitter;
import utra.tx.stage.Timeline;

/**
 * The signal of a run, whatever it is sent to.
 *
 * @param frames empty for a run that lasts until it is stopped
 * @param toneOffsetHz present if a tone is sent in place of the cell
 * @param antenna 1 or 2; empty for all, mixed
 * @param crestDb present if the peaks are lowered
 */
public record TransmitConfiguration(
    Scenario scenario,
    int firstSfn,
    OptionalLong frames,
    double sampleRateHz,
    double backoffDb,
    OptionalDouble toneOffsetHz,
    OptionalInt antenna,
    OptionalDouble crestDb) {
  /** The most that a HackRF, and many another radio on USB 2, takes. */
  private static final double COMMON_TOP_RATE_HZ = 20e6;

  /** With the antennas mixed, and the peaks as they come. */
  public TransmitConfiguration(
      Scenario scenario,
      int firstSfn,
      OptionalLong frames,
      double sampleRateHz,
      double backoffDb,
      OptionalDouble toneOffsetHz) {
    this(
        scenario,
        firstSfn,
        frames,
        sampleRateHz,
        backoffDb,
        toneOffsetHz,
        OptionalInt.empty(),
        OptionalDouble.empty());
  }

  /**
   * Makes a new transmitter.
   *
   * @throws UtraException if a value is out of range
   */
  public Transmitter transmitter() {
    return transmitter(Optional.empty());
  }

  /** The same, which tells any listener of its data. */
  public Transmitter transmitter(Optional<? extends TransmitListener> listener) {
    Transmitter.Builder settings =
        Transmitter.builder(scenario).firstSfn(firstSfn).backoffDb(backoffDb);
    listener.ifPresent(settings::listener);
    frames.ifPresent(settings::frames);
    toneOffsetHz.ifPresent(settings::tone);
    antenna.ifPresent(settings::antenna);
    crestDb.ifPresent(settings::crestDb);
    Transmitter transmitter = settings.build();
    transmitter.checkSampleRate(sampleRateHz);
    return transmitter;
  }

  /** No UE knows SCH Case 3, so a cell file alone does not switch it on. */
  public static void refuseDescribedCase3(Scenario scenario) {
    if (scenario.description().isPresent()) {
      for (CellPlan cell : AirInterfaces.plan(scenario).cells()) {
        if (cell.hasSchCase3()) {
          throw cell.placed()
              .origin()
              .refusal(
                  "SCH Case 3 was withdrawn from the standard", "", "add --sch-case 3 to send it");
        }
      }
    }
  }

  /** The default rate of a radio, which need not hold the carriers' neighbours. */
  public static double rateOnRadioHz(Scenario scenario) {
    SignalPlan plan = AirInterfaces.plan(scenario);
    double chipRateHz = plan.air().chipRateHz();
    double widthHz = new CellMix(plan, OptionalInt.empty()).widthHz();
    double rateHz =
        chipRateHz * Math.max(plan.air().samplesPerChipOnRadio(), Math.ceil(widthHz / chipRateHz));
    return scenario.carriers() > 1 && widthHz <= COMMON_TOP_RATE_HZ
        ? Math.min(rateHz, COMMON_TOP_RATE_HZ)
        : rateHz;
  }

  /** Cut to whole frames. */
  public static long framesIn(double seconds) {
    Checks.requireInRange("duration in seconds", seconds, 0.01, 1e8);
    // The margin keeps 0.29 s, which is a little less in binary, at 29 frames.
    return (long) (seconds * Timeline.FRAMES_PER_SECOND + 1e-4);
  }

  public OptionalDouble seconds() {
    return frames.stream()
        .mapToDouble(count -> (double) count / Timeline.FRAMES_PER_SECOND)
        .findAny();
  }

  public TransmitConfiguration withFrames(OptionalLong length) {
    return new TransmitConfiguration(
        scenario, firstSfn, length, sampleRateHz, backoffDb, toneOffsetHz, antenna, crestDb);
  }

  /**
   * At this rate if the radio has it, or else at the best of its rates that hold the signal.
   *
   * @throws UtraException if none does
   */
  TransmitConfiguration atBestRateOf(Chain transmitter) {
    if (transmitter.hasRate(sampleRateHz)) {
      return this;
    }
    AirInterface air = AirInterfaces.of(scenario.mode());
    double leastHz = Math.max(air.minSampleRateHz(), widthHz());
    double rateHz = transmitter.bestRateHz(sampleRateHz, leastHz, air.chipRateHz());
    if (rateHz < leastHz) {
      throw UtraException.badInput(
          "the signal needs "
              + Checks.plain(Math.ceil(leastHz / 1e4) / 100)
              + " MS/s, and this radio has "
              + transmitter.describeRates(),
          "send a narrower signal, or use another radio");
    }
    return new TransmitConfiguration(
        scenario, firstSfn, frames, rateHz, backoffDb, toneOffsetHz, antenna, crestDb);
  }

  TransmitConfiguration withBackoffDb(double db) {
    return new TransmitConfiguration(
        scenario, firstSfn, frames, sampleRateHz, db, toneOffsetHz, antenna, crestDb);
  }

  public TransmitConfiguration withAntenna(int number) {
    return new TransmitConfiguration(
        scenario,
        firstSfn,
        frames,
        sampleRateHz,
        backoffDb,
        toneOffsetHz,
        OptionalInt.of(number),
        crestDb);
  }

  /** Checks a scenario and gives its warnings, also if it has a payload that cannot be sent. */
  public static List<String> warningsOf(Scenario scenario) {
    return new CellMix(AirInterfaces.plan(scenario), OptionalInt.empty()).plan().warnings();
  }

  public int cells() {
    return mix().cells().size();
  }

  /** The band about the centre that holds every carrier. */
  public double widthHz() {
    return mix().widthHz();
  }

  /** The cells, and how they reach the output. */
  CellMix mix() {
    return new CellMix(AirInterfaces.plan(scenario), antenna);
  }

  Timeline timeline() {
    return Timeline.of(AirInterfaces.plan(scenario), firstSfn, frames, sampleRateHz);
  }
}
