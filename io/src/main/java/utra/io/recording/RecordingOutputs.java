package utra.io.recording;

import java.nio.file.Path;
import utra.core.UtraException;
import utra.io.file.FileNames;
import utra.io.raw.RawRecording;
import utra.io.samples.RecordingFormat;
import utra.io.sigmf.SigmfArchive;
import utra.io.sigmf.SigmfRecording;
import utra.io.sigmf.SigmfWriter;
import utra.io.wav.WavWriter;

/** Tells what kind of recording an output is to be. */
public final class RecordingOutputs {
  private RecordingOutputs() {}

  /** The format that an output's name stands for. */
  public static RecordingFormat formatOf(Path path) {
    return switch (FileNames.extension(path)) {
      case SigmfRecording.META, SigmfRecording.DATA -> new SigmfWriter();
      case "wav", "rf64" -> new WavWriter();
      case SigmfArchive.EXTENSION ->
          throw UtraException.badInput(
              FileNames.quoted(path) + " names a SigMF archive, which is read but not written",
              "name a .sigmf-meta file");
      case "npy", "mat", "csv", "tsv", "txt" ->
          throw UtraException.badInput(
              FileNames.quoted(path) + " names a kind of file that is read but not written",
              "name a .sigmf-meta, .wav or raw file");
      default -> new RawRecording();
    };
  }
}
