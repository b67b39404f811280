package utra.lab.file;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import utra.core.SampleSource;
import utra.io.recording.RecordingInputs;
import utra.io.samples.ReadRequest;
import utra.io.samples.StreamSource;

/** What a user says about a recording to be read. It beats what the recording says. */
public record InputRequest(
    Optional<FormatName> format,
    Optional<Double> sampleRateHz,
    Optional<Double> frequencyHz,
    Optional<Integer> channel,
    Optional<Integer> capture,
    List<String> columns) {
  public SampleSource open(Path path) {
    return RecordingInputs.read(path, request());
  }

  public SampleSource open(InputStream in) {
    return RecordingInputs.read(in, request());
  }

  private ReadRequest request() {
    return new ReadRequest(
        format.map(name -> name.encoding).orElse(null),
        sampleRateHz.orElse(null),
        frequencyHz.orElse(null),
        channel.orElse(null),
        capture.orElse(null),
        columns);
  }

  /** Whether a source that was opened here is a recording of the simulated bench. */
  public static boolean isSimulated(SampleSource source) {
    return StreamSource.isSimulated(source);
  }
}
