package utra.io.npy;

import java.nio.file.Path;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.io.file.FileNames;
import utra.io.samples.ContainerSink;
import utra.io.samples.Encoding;
import utra.io.samples.RecordingFormat;
import utra.io.samples.SignalFacts;

/** Writes a vector of complex64. NumPy has no complex integers, so those are N x 2. */
public final class NpyWriter implements RecordingFormat {
  @Override
  public SampleSink write(Path path, SignalFacts given) {
    SignalFacts facts =
        given.heldBy("a .npy file", Encoding.CF32, Encoding.CS16, Encoding.CS8, Encoding.CU8);
    SampleFormat format = facts.requireEncoding(FileNames.quoted(path)).delivered();
    return ContainerSink.open(path, facts, samples -> header(format, samples));
  }

  private static byte[] header(SampleFormat format, long samples) {
    return switch (format) {
      case CF32 -> NpyType.COMPLEX64.header(samples);
      case CS16 -> NpyType.header("<i2", samples + ", 2");
      case CS8 -> NpyType.header("|i1", samples + ", 2");
      case CU8 -> NpyType.header("|u1", samples + ", 2");
    };
  }

  @Override
  public boolean keepsTuning() {
    return false;
  }
}
