package utra.io.recording;

import java.nio.file.Path;
import utra.core.SampleSink;
import utra.core.SampleSource;
import utra.core.UtraException;

/** One way to keep samples in files. What the user has {@code given} beats what a file says. */
public interface RecordingFormat {
  SampleSource read(Path path, SignalFacts given);

  SampleSink write(Path path, SignalFacts given);

  /** The format that a name stands for. */
  static RecordingFormat of(Path path) {
    return switch (FileNames.extension(path)) {
      case SigmfRecording.META, SigmfRecording.DATA -> new SigmfRecording();
      case "sigmf" ->
          throw UtraException.badInput(
              FileNames.quoted(path) + " names a SigMF archive, which is not supported",
              "name a .sigmf-meta file; tar -xf unpacks one from an archive");
      default -> new RawRecording();
    };
  }
}
