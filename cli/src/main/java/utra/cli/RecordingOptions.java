package utra.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;
import utra.core.SampleSource;
import utra.core.UtraException;
import utra.lab.file.FormatName;
import utra.lab.file.InputRequest;

/** How to read a recording. */
final class RecordingOptions {
  @Option(
      names = "--format",
      paramLabel = "F",
      description =
          "cs8, cu8, cs16, cf32, or another such as cs16be or sc16q11. Default: from the header, the name or the samples.")
  Optional<FormatName> format = Optional.empty();

  @Option(
      names = "--input-channel",
      paramLabel = "N",
      description = "Which of a recording's channels, from 0.")
  Optional<Integer> channel = Optional.empty();

  @Option(names = "--capture", paramLabel = "N", description = "Which capture or segment, from 0.")
  Optional<Integer> capture = Optional.empty();

  @Option(
      names = "--iq",
      paramLabel = "I,Q",
      description =
          "The columns of a text file, from 1; the variables of a MAT file; or pairs or blocks for an .iqw.")
  Optional<String> columns = Optional.empty();

  boolean choosesAPart() {
    return channel.isPresent() || capture.isPresent() || columns.isPresent();
  }

  SampleSource open(
      Path path, Optional<Double> sampleRateHz, Optional<Double> frequencyHz, Shell shell) {
    boolean isStdin = path.equals(Values.STANDARD_STREAM);
    if (isStdin ? shell.terminals().stdin() : Terminals.isTerminal(path)) {
      throw UtraException.badInput(
          "the input is a terminal", "pipe samples into it, or name a recording");
    }
    List<String> names = columns.map(text -> List.of(text.split(",", -1))).orElse(List.of());
    InputRequest request =
        new InputRequest(format, sampleRateHz, frequencyHz, channel, capture, names);
    shell.printer().markJsonSimulated(false); // This one of several files may not open.
    SampleSource source = isStdin ? request.open(shell.in()) : request.open(path);
    shell.printer().markJsonSimulated(InputRequest.isSimulated(source));
    return source;
  }
}
