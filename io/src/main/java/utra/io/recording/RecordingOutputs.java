package utra.io.recording;

import java.nio.file.Path;
import java.util.Optional;
import utra.core.UtraException;
import utra.io.file.FileNames;
import utra.io.mat.MatWriter;
import utra.io.npy.NpyWriter;
import utra.io.raw.RawRecording;
import utra.io.rohde.IqTarWriter;
import utra.io.rohde.WvWriter;
import utra.io.samples.FileKind;
import utra.io.samples.RecordingFormat;
import utra.io.samples.UnreadContainers;
import utra.io.sigmf.SigmfArchive;
import utra.io.sigmf.SigmfRecording;
import utra.io.sigmf.SigmfWriter;
import utra.io.wav.WavWriter;

/** Tells what kind of recording an output is to be. */
public final class RecordingOutputs {
  private RecordingOutputs() {}

  /** The format that an output's name stands for. */
  public static RecordingFormat formatOf(Path path) {
    if (String.valueOf(path.getFileName()).matches("(?is).*\\.iq\\.tar")) {
      return new IqTarWriter();
    }
    String extension = FileNames.extension(path);
    return switch (extension) {
      case SigmfRecording.META, SigmfRecording.DATA -> new SigmfWriter();
      case "wav", "rf64" -> new WavWriter();
      case "wv" -> new WvWriter();
      case "npy" -> new NpyWriter();
      case "mat" -> new MatWriter();
      case "iqw" -> new RawRecording();
      case SigmfArchive.EXTENSION ->
          throw UtraException.badInput(
              FileNames.quoted(path) + " names a SigMF archive, which is read but not written",
              "name a .sigmf-meta file");
      default -> raw(path, extension);
    };
  }

  /** Bare samples under a container's name would open nowhere. */
  private static RecordingFormat raw(Path path, String extension) {
    Optional<String> container =
        FileKind.withExtension(extension)
            .map(FileKind::title)
            .or(() -> UnreadContainers.titleOf(extension));
    if (container.isPresent()) {
      throw UtraException.badInput(
          FileNames.quoted(path) + " names " + container.get() + ", which is not written",
          "name a .sigmf-meta, .wav, .wv, .iq.tar, .npy, .mat or raw file");
    }
    return new RawRecording();
  }
}
