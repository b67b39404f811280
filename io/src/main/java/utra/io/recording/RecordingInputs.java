package utra.io.recording;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import utra.core.SampleSource;
import utra.io.file.FileNames;
import utra.io.file.InputFiles;
import utra.io.mat.MatReader;
import utra.io.npy.NpyReader;
import utra.io.raw.RawPipe;
import utra.io.raw.RawRecording;
import utra.io.samples.Encoding;
import utra.io.samples.MagicBytes;
import utra.io.samples.NameFacts;
import utra.io.samples.Opening;
import utra.io.samples.ReadRequest;
import utra.io.samples.SignalFacts;
import utra.io.sigmf.SigmfArchive;
import utra.io.sigmf.SigmfRecording;
import utra.io.text.TextLines;
import utra.io.text.TextReader;
import utra.io.wav.WavReader;

/** Tells what kind of recording an input is, by its content before its name, and opens it. */
public final class RecordingInputs {
  private RecordingInputs() {}

  /** Every file that reading this name may open. */
  public static List<Path> files(Path named) {
    Path path = SigmfRecording.resolve(named);
    return SigmfRecording.of(path).map(SigmfRecording::files).orElse(List.of(path));
  }

  public static SampleSource read(Path named, ReadRequest given) {
    Path path = SigmfRecording.resolve(named);
    InputFiles.requireReadable(path);
    Opening input = new Opening(path, given);
    Optional<SigmfRecording> pair = SigmfRecording.of(path);
    if (pair.isPresent()) {
      return pair.get().read(input);
    }
    if (InputFiles.size(path) == 0) {
      throw input.refusal("is empty", "record it again");
    }
    String start = Files.isRegularFile(path) ? InputFiles.peekText(path, 0, MagicBytes.BYTES) : "";
    String extension = FileNames.extension(path);
    if (MagicBytes.isCompressed(start)) {
      boolean saidRaw = given.encoding() != null || NameFacts.impliedEncoding(path).isPresent();
      if (!saidRaw || extension.matches("t?gz|zip|npz|xz|zst|bz2|7z")) {
        throw input.refusal("is compressed", "unpack it first");
      }
      input.warnOfCompression();
    }
    return switch (MagicBytes.kindOf(start).orElse(given.encoding() == null ? extension : "")) {
      case "wav", "rf64" -> WavReader.read(path, input);
      case "npy" -> NpyReader.read(path, input);
      case "mat" -> MatReader.read(path, input);
      case SigmfArchive.EXTENSION -> SigmfArchive.read(path, input);
      case "csv", "tsv", "txt" -> TextReader.read(path, input);
      default ->
          TextLines.looksLikeText(path)
              ? TextReader.read(path, input)
              : RawRecording.read(path, input);
    };
  }

  /** Reads raw samples from a stream, and leaves it open. */
  public static SampleSource read(InputStream in, ReadRequest given) {
    Opening input = new Opening(given);
    Encoding encoding = given.encoding();
    if (encoding == null) {
      throw SignalFacts.unknownFormat(input.name());
    }
    return input.open(
        () -> RawPipe.borrowing(in, encoding, input), encoding, 1, InputFiles.UNKNOWN_SIZE);
  }
}
