package utra.rx.measure;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import utra.rx.cell.Detection;
import utra.rx.cell.HeldCell;
import utra.rx.channel.CellClock;
import utra.rx.front.Capture;
import utra.rx.front.Excerpt;
import utra.rx.front.Excision;
import utra.rx.front.Window;
import utra.rx.result.Figure;

/** Follows one cell's clock from capture to capture, and keeps its carrier's frequency errors. */
public final class CarrierLock {
  private static final Measurand FREQUENCY_ERROR =
      new Measurand("frequency_error_hz", "Frequency error", "Hz");
  private static final Measurand CLOCK_ERROR =
      new Measurand("clock_error_ppm", "Clock error", "ppm");

  /** A capture that has less of the cell tells its frequency less well. */
  private static final double LEAST_SEEN_SHARE = 0.5;

  private final RecordingSetup setup;
  private final Detection first;
  private final double nominalHz;
  private CellClock clock;

  /** A copy of the cell, so that no other receiver's clock is moved. */
  private @Nullable HeldCell follower;

  private int captures;
  private double seconds;
  private double cycles;
  private double worstHz;
  private double worstSeconds;

  /** {@code describedHz} is where the cell belongs in the input, if the user has said so. */
  public CarrierLock(RecordingSetup setup, Detection first, OptionalDouble describedHz) {
    this.setup = setup;
    this.first = first;
    nominalHz = describedHz.orElse(setup.nominalHz(first.offsetHz()));
    clock = first.measurement().clock();
  }

  /**
   * Takes each capture, from the one in which the cell was found. {@code fresh} is its new part.
   */
  public void follow(Capture capture, Excerpt fresh) {
    if (captures == 0 || track(capture)) {
      double errorHz = first.cell().carrier().centreHz() + clock.offsetHz() - nominalHz;
      if (captures++ == 0 || Math.abs(errorHz) > Math.abs(worstHz)) {
        worstHz = errorHz;
        worstSeconds = setup.clock().inputSeconds(fresh.startSeconds());
      }
      seconds += fresh.seconds();
      cycles += errorHz * fresh.seconds();
    }
  }

  CellClock clock() {
    return clock;
  }

  /** From the centre of the input. */
  double nominalHz() {
    return nominalHz;
  }

  static List<Figure> notMeasured(String why) {
    return List.of(FREQUENCY_ERROR.notMeasured(why), CLOCK_ERROR.notMeasured(why));
  }

  static Figure noFrequencyError(String why) {
    return FREQUENCY_ERROR.notMeasured(why);
  }

  /** The mean, and that of the worst capture if there are several. */
  List<Figure> frequencyErrors(TransmitterRules rules) {
    Figure mean = judged(FREQUENCY_ERROR, cycles / seconds, rules);
    Figure worst = judged(WorstInterval.worstOf(FREQUENCY_ERROR, "100 ms"), worstHz, rules);
    return captures > 1 ? List.of(mean, Measurand.at(worstSeconds, worst)) : List.of(mean);
  }

  Figure clockError() {
    return first.measurement().channel().showsClockError()
        ? CLOCK_ERROR.notJudged(1e6 * first.measurement().clock().clockError(), "")
        : CLOCK_ERROR.notMeasured("it takes two bursts or more");
  }

  /** Whether the capture gives the frequency. If the cell is not seen, its clock runs on. */
  private boolean track(Capture capture) {
    Window window = Excision.cleansed(capture.window(first.cell().carrier()));
    if (follower == null) {
      follower =
          first
              .cell()
              .signature()
              .map(own -> own.retimed().apply(window, clock))
              .orElse(first.cell());
    }
    Optional<HeldCell.Fix> fix = follower.track(window);
    clock = fix.map(HeldCell.Fix::clock).orElse(clock);
    double fromSeconds = (double) window.start() / window.carrier().sampleRateHz();
    return fix.filter(one -> one.channel().seenShare() >= LEAST_SEEN_SHARE).isPresent()
        && setup.clock().isUnbroken(fromSeconds, window.endSeconds());
  }

  private Figure judged(Measurand name, double errorHz, TransmitterRules rules) {
    Conditions conditions = setup.conditions();
    Optional<Limit> limit =
        rules
            .limits()
            .frequencyErrorHz()
            .of(conditions.stationClass(), setup.centreHz().orElse(0) + nominalHz)
            .limit(conditions);
    if (limit.isEmpty()) {
      return name.notJudged(errorHz, TransmitterRules.NO_LIMIT);
    }
    if (!conditions.lockedReference()) {
      return name.notJudged(
          errorHz,
          "it includes the recorder's; a verdict needs a locked reference (--locked-reference)");
    }
    return setup.centreHz().isEmpty()
        ? name.notJudged(errorHz, "a verdict needs the radio frequency (--freq)")
        : name.within(errorHz, limit.orElseThrow());
  }
}
