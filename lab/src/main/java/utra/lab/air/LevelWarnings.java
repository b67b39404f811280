package utra.lab.air;

import static utra.core.air.Checks.plain;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.DoubleFunction;
import utra.core.SampleSink;
import utra.io.Recordings;
import utra.io.samples.EncodedSink;
import utra.io.samples.Encoding;
import utra.tx.TransmitSummary;

/**
 * The warnings about a level, a gain or a back-off, whether an option or a control line sets it.
 *
 * @param rounding the warning of too few bits at a back-off
 * @param headroomDb the back-off that the user chose
 * @param ofCalibration why the calibration was left aside, which holds for every level
 */
record LevelWarnings(
    DoubleFunction<Optional<String>> rounding, double headroomDb, List<String> ofCalibration) {
  /** For an output that is not rounded. */
  static final LevelWarnings NONE = new LevelWarnings(db -> Optional.empty(), 0, List.of());

  /** From here on, 8 bits give an EVM of about 3 % or more. */
  private static final double COARSE_BACKOFF_DB = 24;

  /** As long as the longest usual TTI. */
  private static final long TRIAL_FRAMES = 8;

  /**
   * Judges rounding by a run that was made ahead.
   *
   * @param trialBackoffDb the back-off of that run
   */
  static DoubleFunction<Optional<String>> rounding(
      TransmitSummary trial, double trialBackoffDb, Encoding stored) {
    return backoffDb ->
        stored.kind() == Encoding.Kind.FLOAT
            ? Optional.empty()
            : trial.roundingWarning(stored.id(), stored.usedBits(), backoffDb - trialBackoffDb);
  }

  /** Makes the first frames ahead, as a line may come before the run has made any. */
  static LevelWarnings ofOutput(TransmitConfiguration configuration, SampleSink sink) {
    Encoding stored = EncodedSink.encodingOf(sink);
    if (stored.kind() == Encoding.Kind.FLOAT) {
      return NONE;
    }
    try (SampleSink nowhere =
        Recordings.writer(OutputStream.nullOutputStream())
            .format(sink.format())
            .sampleRateHz(sink.sampleRateHz())
            .open()) {
      TransmitSummary trial =
          configuration.withFrames(OptionalLong.of(TRIAL_FRAMES)).transmitter().run(nowhere);
      double backoffDb = configuration.backoffDb();
      return new LevelWarnings(rounding(trial, backoffDb, stored), backoffDb, List.of());
    }
  }

  /** A back-off that a level has set has another cure than one that the user has. */
  List<String> ofLevel(Level level) {
    List<String> warnings = new ArrayList<>(ofCalibration);
    if (level.backoffDb() > Math.max(COARSE_BACKOFF_DB, headroomDb)) {
      warnings.add(
          "so large a back-off leaves few of the converter's bits, and a less exact level;"
              + " add an attenuator and state it in --path-loss");
    }
    return warnings;
  }

  /** For a gain that was asked for, of which the radio takes {@code limitedDb}. */
  List<String> ofGain(double askedDb, double limitedDb, double backoffDb) {
    List<String> warnings = ofBackoff(backoffDb);
    if (limitedDb < askedDb) {
      warnings.add(
          "this radio's gain stops at "
              + plain(limitedDb)
              + " dB, which is set in place of "
              + plain(askedDb)
              + " dB; for a higher level, take out attenuation or use --amp");
    }
    return warnings;
  }

  List<String> ofBackoff(double backoffDb) {
    List<String> warnings = new ArrayList<>(ofCalibration);
    rounding.apply(backoffDb).ifPresent(warnings::add);
    return warnings;
  }
}
