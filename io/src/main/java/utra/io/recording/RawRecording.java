package utra.io.recording;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import utra.core.SampleSink;
import utra.core.SampleSource;

/** Bare samples, of which a name tells the format at most. */
public final class RawRecording implements RecordingFormat {
  RawRecording() {}

  /** Reads a stream, and leaves it open. */
  public static SampleSource read(InputStream in, SignalFacts given) {
    return StreamSource.borrow(in, given);
  }

  @Override
  public SampleSource read(Path path, SignalFacts given) {
    return StreamSource.open(path, withImpliedFormat(path, given), List.of());
  }

  /** Writes a stream, and leaves it open. */
  public static SampleSink write(OutputStream out, SignalFacts given) {
    return new StreamSink(out, "the output stream", given, new OutputFiles(given));
  }

  @Override
  public SampleSink write(Path path, SignalFacts given) {
    return StreamSink.open(path, withImpliedFormat(path, given), files -> {});
  }

  private static SignalFacts withImpliedFormat(Path path, SignalFacts given) {
    return given.orFormat(FileNames.impliedFormat(path).orElse(null));
  }
}
