package utra.rx.measure.recording;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import utra.dsp.Decibels;
import utra.rx.cell.Detection;
import utra.rx.cell.HeldCell;
import utra.rx.channel.CellClock;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;
import utra.rx.front.Excision;
import utra.rx.front.Window;
import utra.rx.measure.Conditions;
import utra.rx.measure.Limit;
import utra.rx.measure.Measurand;
import utra.rx.measure.TransmitterRules;
import utra.rx.measure.modulation.SlotFrequencies;
import utra.rx.result.Figure;

/** Follows one cell's clock from capture to capture, and judges its carrier's frequency. */
public final class CarrierLock {
  private static final Measurand FREQUENCY_ERROR =
      new Measurand("frequency_error_hz", "Frequency error", "Hz");
  private static final Measurand CLOCK_ERROR =
      new Measurand("clock_error_ppm", "Clock error", "ppm");

  private final RecordingSetup setup;
  private final Detection first;
  private final double nominalHz;
  private CellClock clock;

  /** A copy of the cell, so that no other receiver's clock is moved. */
  private @Nullable HeldCell follower;

  private boolean hasStarted;
  private Optional<SlotFrequencies> slots = Optional.empty();

  /** {@code describedHz} is where the cell belongs in the input, if the user has said so. */
  public CarrierLock(RecordingSetup setup, Detection first, OptionalDouble describedHz) {
    this.setup = setup;
    this.first = first;
    nominalHz = describedHz.orElse(setup.nominalHz(first.offsetHz()));
    clock = first.measurement().clock();
  }

  /** Takes each capture, from the one in which the cell was found. */
  public void follow(Capture capture) {
    if (hasStarted) {
      track(capture);
    }
    hasStarted = true;
  }

  /** Of the slots of several cells, keeps those on this carrier. */
  public void takeOwn(List<SlotFrequencies> ofCells) {
    slots =
        ofCells.stream()
            .filter(one -> Math.abs(one.all().hz() - first.offsetHz()) < Carrier.RASTER_HZ)
            .findFirst();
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

  /** The mean over the slots, and their worst run. With no slots, what the search has found. */
  List<Figure> frequencyErrors(TransmitterRules rules) {
    if (slots.isEmpty()) {
      double foundHz = first.cell().carrier().centreHz() + first.measurement().clock().offsetHz();
      return List.of(judged(FREQUENCY_ERROR, foundHz, 0, rules));
    }
    SlotFrequencies.Run all = slots.get().all();
    SlotFrequencies.Run run = slots.get().worst(nominalHz);
    Measurand name = FREQUENCY_ERROR.inWorst(run.slots() == 1 ? "slot" : run.slots() + " slots");
    Figure mean = judged(FREQUENCY_ERROR, all.hz(), all.doubtHz(), rules);
    Figure worst = Measurand.at(run.inputSeconds(), judged(name, run.hz(), run.doubtHz(), rules));
    return all.slots() > 1 ? List.of(mean, worst) : List.of(mean);
  }

  Figure clockError() {
    return first.measurement().channel().showsClockError()
        ? CLOCK_ERROR.notJudged(1e6 * first.measurement().clock().clockError(), "")
        : CLOCK_ERROR.notMeasured("it takes two bursts or more");
  }

  /** If the cell is not seen, its clock runs on. */
  private void track(Capture capture) {
    Window window = Excision.cleansed(capture.window(first.cell().carrier()));
    if (follower == null) {
      follower =
          first
              .cell()
              .signature()
              .map(own -> own.retimed().apply(window, clock))
              .orElse(first.cell());
    }
    clock = follower.track(window).map(HeldCell.Fix::clock).orElse(clock);
  }

  /** Noise may have added up to {@code doubtHz}, which must not fail a good transmitter. */
  private Figure judged(Measurand name, double hz, double doubtHz, TransmitterRules rules) {
    double errorHz = hz - nominalHz;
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
    if (setup.centreHz().isEmpty()) {
      return name.notJudged(errorHz, "a verdict needs the radio frequency (--freq)");
    }
    double limitHz = limit.orElseThrow().value();
    boolean mayBeSafe =
        Math.abs(errorHz) - doubtHz < limitHz * Decibels.toAmplitude(-WorstInterval.SAFE_DB);
    return Math.abs(errorHz) > limitHz && mayBeSafe
        ? name.notJudged(errorHz, "noise may have taken it over its limit; record for longer")
        : name.within(errorHz, limit.orElseThrow());
  }
}
