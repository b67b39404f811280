package utra.lab.instrument.analyser;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import utra.core.SampleSource;
import utra.core.UtraException;
import utra.core.air.Checks;
import utra.lab.file.FormatName;
import utra.lab.file.InputRequest;
import utra.lab.file.PipedInput;
import utra.lab.instrument.AnalyserCommand;
import utra.lab.instrument.FlagWording;
import utra.lab.instrument.SampleOrigin;

/** Opens a recording for the panel, whose user has fields, and neither flags nor our paths. */
record RecordingFile(AnalyserCommand.OpenRecording request) {
  /** A search takes a frame. */
  static final double LEAST_SECONDS = 0.01;

  private static final double LEAST_RATE_HZ = 1.28e6;
  private static final double MOST_RATE_HZ = 122.88e6;

  SampleSource open() {
    Path path = request.path();
    refuseAPipe();
    InputRequest given =
        new InputRequest(
            request.format().map(RecordingFile::formatNamed),
            request.sampleRateHz().stream().boxed().findAny(),
            request.frequencyHz().stream().boxed().findAny(),
            Optional.empty(),
            Optional.empty(),
            List.of());
    try {
      return new RewordedSource(given.open(path), this::reworded);
    } catch (UtraException e) {
      throw reworded(e);
    }
  }

  /** A pipe or a device could block for ever, and cannot be played again. */
  private void refuseAPipe() {
    try {
      if (PipedInput.isPipe(request.path())) {
        throw UtraException.badInput(quotedName() + " is not a file", "choose a recording");
      }
    } catch (UtraException e) {
      throw reworded(e);
    }
  }

  SampleOrigin originOf(SampleSource source) {
    double rateHz = source.sampleRateHz();
    if (rateHz < LEAST_RATE_HZ || rateHz > MOST_RATE_HZ) {
      throw UtraException.badInput(
          "the sample rate of " + quotedName() + " is " + Checks.plain(rateHz) + " S/s",
          "give its true rate, from 1.28 to 122.88 MS/s");
    }
    return new SampleOrigin(
        request.name(),
        source.format(),
        rateHz,
        // Some programs write a frequency of zero when they do not know it.
        source.centreFrequencyHz().stream().filter(hz -> hz > 0).findAny(),
        OptionalDouble.empty(),
        false);
  }

  UtraException tooShort() {
    return UtraException.badInput(
        quotedName() + " holds under 10 ms of samples", "choose a longer recording");
  }

  UtraException reworded(UtraException e) {
    return e.kind() == UtraException.Kind.BAD_INPUT
        ? UtraException.badInput(reworded(e.problem()), reworded(e.cure()))
        : UtraException.streamFailed(reworded(e.problem()), reworded(e.cure()), e);
  }

  private String reworded(String text) {
    Path path = request.path();
    String named = text.replace("'" + path + "'", quotedName());
    Path folder = path.getParent();
    return FlagWording.reworded(
        folder == null ? named : named.replace(folder + File.separator, ""));
  }

  private String quotedName() {
    return "'" + request.name() + "'";
  }

  private static FormatName formatNamed(String name) {
    return FormatName.of(name)
        .orElseThrow(
            () ->
                UtraException.badInput(
                    "that sample format is not known",
                    "give one such as " + String.join(", ", FormatName.USUAL_IDS)));
  }
}
