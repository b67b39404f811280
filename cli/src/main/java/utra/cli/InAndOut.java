package utra.cli;

import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import utra.core.SampleSource;

/** The two ends of a command that makes one recording from another. */
final class InAndOut {
  @Parameters(index = "0", paramLabel = "IN", description = "A recording, or - for stdin.")
  Path input = Values.STANDARD_STREAM;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "A SigMF, .wav, .wv, .iq.tar, .npy, .mat or raw file, or - for stdout.")
  Path output = Values.STANDARD_STREAM;

  @Mixin RecordingOptions recording = new RecordingOptions();

  TxOutput target(Shell shell) {
    TxOutput target = new TxOutput(output, shell);
    target.file().requireOtherThan(input);
    return target;
  }

  SampleSource open(Optional<Double> sampleRateHz, Optional<Double> frequencyHz, Shell shell) {
    return recording.open(input, sampleRateHz, frequencyHz, shell);
  }
}
