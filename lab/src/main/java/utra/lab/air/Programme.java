package utra.lab.air;

import java.util.OptionalDouble;
import java.util.OptionalLong;
import utra.core.Scenario;
import utra.tx.Transmitter;
import utra.tx.stage.Timeline;

/**
 * The signal of a run, whatever it is sent to.
 *
 * @param frames empty for a run that lasts until it is stopped
 * @param toneOffsetHz present if a tone is sent in place of the cell
 */
public record Programme(
    Scenario scenario,
    int firstSfn,
    OptionalLong frames,
    double sampleRateHz,
    double backoffDb,
    OptionalDouble toneOffsetHz) {
  /**
   * Makes a new transmitter.
   *
   * @throws utra.core.UtraException if a value is out of range
   */
  public Transmitter transmitter() {
    Transmitter.Builder settings =
        Transmitter.builder(scenario).firstSfn(firstSfn).backoffDb(backoffDb);
    frames.ifPresent(settings::frames);
    toneOffsetHz.ifPresent(settings::tone);
    Transmitter transmitter = settings.build();
    transmitter.checkSampleRate(sampleRateHz);
    return transmitter;
  }

  public Programme withFrames(OptionalLong length) {
    return new Programme(scenario, firstSfn, length, sampleRateHz, backoffDb, toneOffsetHz);
  }

  Programme withBackoffDb(double db) {
    return new Programme(scenario, firstSfn, frames, sampleRateHz, db, toneOffsetHz);
  }

  Timeline timeline() {
    return new Timeline(firstSfn, frames, sampleRateHz);
  }
}
