package utra.lab.air;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.mix.MixedCarrier;
import utra.io.calibration.Calibration;
import utra.io.calibration.LevelCurve;
import utra.io.samples.Encoding;
import utra.rx.result.FoundCell;
import utra.sdr.Capabilities.NominalLevel;
import utra.sdr.Radio;
import utra.sdr.RadioInfo;
import utra.sdr.RadioSettings;
import utra.sdr.RadioSink;

/** One transmission through a radio, from the refusals to the summary. */
public final class OnAir {
  private final AirRequest request;
  private final List<String> calibrationWarnings = new ArrayList<>();
  private final Optional<Calibration> calibration;
  private Runnable stopAction = () -> {};
  private boolean stopped;
  private volatile Optional<TransmitSession> onAir = Optional.empty();

  /**
   * Makes every refusal that needs no radio.
   *
   * @throws UtraException if the request must not or cannot be met
   */
  public OnAir(AirRequest request) {
    this.request = request;
    Scenario scenario = request.configuration().scenario();
    double centreHz = request.radio().frequencyHz();
    request.clearance().require(scenario.mode(), centreHz);
    request.configuration().transmitter();
    if (scenario.carriers() > 1) {
      for (MixedCarrier carrier : request.configuration().mix().carriers()) {
        request.clearance().require(scenario.mode(), centreHz + carrier.offsetHz());
      }
    }
    calibration = request.level().calibration();
    if (request.level().dbm().isPresent()) {
      scale(Optional.empty()).requireInReach(request.level().dbm().getAsDouble());
    }
  }

  /**
   * Returns at the end or on {@link #stop}, and leaves the radio off and closed however it ends.
   *
   * @param lines control lines, whose end does not end the run
   * @return empty if it was stopped during its start
   */
  public Optional<AirSummary> run(
      Supplier<Radio> opener, Optional<InputStream> lines, AirListener listener) {
    try (Radio radio = opener.get()) {
      if (request.configuration().frames().isEmpty() || lines.isPresent()) {
        radio.keepPace();
      }
      return prepare(radio, lines, listener).map(ready -> ready.run().get());
    }
  }

  /**
   * Does all that comes before the first sample. The caller closes the radio.
   *
   * @return empty if it was stopped meanwhile
   */
  public Optional<ReadyTransmission> prepare(
      Radio radio, Optional<InputStream> lines, AirListener listener) {
    LevelScale scale = scale(Optional.of(radio));
    List<String> known = radio.warnings();
    known.forEach(listener::warning);
    AirRequest fitted = request.on(radio.capabilities());
    if (fitted.radio().sampleRateHz() != request.radio().sampleRateHz()) {
      listener.rateChosen(fitted);
    }
    RadioSink sink = radio.transmit(fitted.radio());
    Level level = setLevel(sink, scale);
    listener.ready(radio.info(), sink.applied(), level);

    TransmitConfiguration configuration = fitted.configuration().withBackoffDb(level.backoffDb());
    WarmUp warmUp = new WarmUp(configuration, sink.format(), request.selfTest());
    onStop(warmUp::stop);
    Optional<FoundCell> found = radio.info().simulated() ? warmUp.runSelfTestOnly() : warmUp.run();
    LevelWarnings warnings =
        new LevelWarnings(
            LevelWarnings.rounding(warmUp.sent(), level.backoffDb(), Encoding.of(sink.format())),
            scale.leastBackoffDb(),
            List.copyOf(calibrationWarnings));
    TransmitSession session = new TransmitSession(configuration, sink, scale, level, warnings);
    if (onStop(session::stop)) {
      return Optional.empty();
    }
    double askedDb = askedGainDb(sink);
    (request.level().dbm().isPresent()
            ? warnings.ofLevel(level)
            : warnings.ofGain(askedDb, sink.limitGainDb(askedDb), level.backoffDb()))
        .forEach(listener::warning);
    warmUp.sent().crest().ifPresent(listener::peaksLowered);
    if (!warmUp.isWarm()) {
      listener.warning(
          "the warm-up did not get well above real time, so underruns are likely;"
              + " close other programs, or lower --rate");
    }
    onAir = Optional.of(session);
    listener.warmedUp(found);
    Supplier<AirSummary> run =
        () -> {
          AirSummary summary = session.run(lines, listener);
          radio.warnings().stream()
              .filter(text -> !known.contains(text))
              .forEach(listener::warning);
          return summary;
        };
    return Optional.of(
        new ReadyTransmission(sink, configuration.sampleRateHz(), configuration.timeline(), run));
  }

  /**
   * Changes the transmission, as a control line does. Any thread may call it, once the listener has
   * heard of the warm-up.
   *
   * @throws UtraException if the command does not fit this transmission, or that is not on air
   */
  public AppliedChange apply(ControlCommand command) {
    return onAir
        .flatMap(session -> session.apply(command))
        .orElseThrow(
            () -> UtraException.badInput("nothing is on air", "send the command during the run"));
  }

  /** Switches the transmitter off at once. Any thread may call it, also before the run. */
  public synchronized void stop() {
    stopped = true;
    stopAction.run();
  }

  /** Returns whether the stop has come already. */
  private synchronized boolean onStop(Runnable action) {
    stopAction = action;
    if (stopped) {
      action.run();
    }
    return stopped;
  }

  private double askedGainDb(RadioSink sink) {
    return request.radio().gainDb().orElse(sink.gainRange().minDb());
  }

  private Level setLevel(RadioSink sink, LevelScale scale) {
    double setDb = sink.limitGainDb(askedGainDb(sink));
    Level level =
        request.level().dbm().isPresent()
            ? scale.plan(request.level().dbm().getAsDouble(), sink.gainRange())
            : scale.at(LevelScale.stepDown(setDb, sink.gainRange()), scale.leastBackoffDb());
    if (level.gainDb() != setDb) {
      sink.setGainDb(level.gainDb());
    }
    return level;
  }

  /** A radio that states no power, or is not open yet, is given a HackRF One's. */
  private LevelScale scale(Optional<Radio> radio) {
    Optional<LevelCurve> measured =
        calibration.flatMap(file -> curve(file, radio.map(Radio::info)));
    NominalLevel nominal =
        request
            .level()
            .exact()
            .or(() -> radio.flatMap(open -> open.capabilities().nominalLevel()))
            .orElse(NominalLevel.HACKRF_ONE);
    return new LevelScale(
        measured.orElse(LevelScale.nominalCurve(nominal, request.radio().amplifier())),
        measured.isPresent() || request.level().exact().isPresent(),
        request.level().pathLossDb(),
        request.configuration().backoffDb());
  }

  /** A calibration that does not fit refuses a set level, and otherwise is left aside. */
  private Optional<LevelCurve> curve(Calibration file, Optional<RadioInfo> radio) {
    RadioSettings settings = request.radio();
    try {
      radio.ifPresent(info -> file.requireRadio(info.spec()));
      return Optional.of(file.at(settings.frequencyHz(), settings.amplifier()));
    } catch (UtraException e) {
      if (request.level().dbm().isPresent()) {
        throw e;
      }
      calibrationWarnings.add(e.problem() + ", so levels are uncalibrated; " + e.cure());
      return Optional.empty();
    }
  }
}
