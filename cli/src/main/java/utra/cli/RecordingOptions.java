package utra.cli;

import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Option;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.UtraException;
import utra.io.Recordings;

/** How to read a recording. */
final class RecordingOptions {
  @Option(
      names = "--format",
      paramLabel = "F",
      description = "cs8, cu8, cs16 or cf32. Default: from the metadata or the extension.")
  Optional<SampleFormat> format = Optional.empty();

  SampleSource open(
      Path path, Optional<Double> sampleRateHz, Optional<Double> frequencyHz, Shell shell) {
    boolean isStdin = path.equals(Values.STANDARD_STREAM);
    if (isStdin ? shell.terminals().stdin() : Terminals.isTerminal(path)) {
      throw UtraException.badInput(
          "the input is a terminal", "pipe samples into it, or name a recording");
    }
    Recordings.Reader reader = isStdin ? Recordings.reader(shell.in()) : Recordings.reader(path);
    format.ifPresent(reader::format);
    sampleRateHz.ifPresent(reader::sampleRateHz);
    frequencyHz.ifPresent(reader::centreFrequencyHz);
    return reader.open();
  }
}
