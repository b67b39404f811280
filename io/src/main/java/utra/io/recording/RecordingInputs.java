package utra.io.recording;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import utra.core.SampleSource;
import utra.io.blue.BlueReader;
import utra.io.file.FileNames;
import utra.io.file.InputFiles;
import utra.io.file.ShrinkWatch;
import utra.io.gnuradio.MetaFileReader;
import utra.io.mat.MatReader;
import utra.io.npy.NpyReader;
import utra.io.portapack.PortaPackReader;
import utra.io.raw.RawPipe;
import utra.io.raw.RawRecording;
import utra.io.rohde.IqTarReader;
import utra.io.rohde.IqwReader;
import utra.io.rohde.WvReader;
import utra.io.samples.Encoding;
import utra.io.samples.FileKind;
import utra.io.samples.FilePair;
import utra.io.samples.MagicBytes;
import utra.io.samples.NameFacts;
import utra.io.samples.Opening;
import utra.io.samples.ReadRequest;
import utra.io.samples.SignalFacts;
import utra.io.samples.UnreadContainers;
import utra.io.sdrangel.SdriqReader;
import utra.io.sigmf.SigmfArchive;
import utra.io.sigmf.SigmfRecording;
import utra.io.signalhound.SpikeReader;
import utra.io.tar.TarIndex;
import utra.io.text.TextLines;
import utra.io.text.TextReader;
import utra.io.wav.WavReader;

/** Tells what kind of recording an input is, by its content before its name, and opens it. */
public final class RecordingInputs {
  private RecordingInputs() {}

  /** Every file that reading this name may open. */
  public static List<Path> files(Path named) {
    Path path = SigmfRecording.resolve(named);
    return SigmfRecording.of(path)
        .map(SigmfRecording::files)
        .or(() -> pairOf(path).map(pair -> List.of(pair.description(), pair.samples())))
        .orElse(List.of(path));
  }

  /** Whether this file only describes the samples in another. */
  public static boolean isDescription(Path path) {
    return FileNames.extension(path).equals(SigmfRecording.META)
        || pairOf(path).filter(pair -> pair.description().equals(path)).isPresent();
  }

  private static Optional<FilePair> pairOf(Path path) {
    if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
      return Optional.empty();
    }
    return PortaPackReader.pairOf(path)
        .or(() -> SpikeReader.pairOf(path))
        .or(() -> MetaFileReader.pairOf(path))
        .or(() -> BlueReader.pairOf(path));
  }

  public static SampleSource read(Path named, ReadRequest given) {
    Path path = SigmfRecording.resolve(named);
    InputFiles.requireReadable(path);
    Opening input = new Opening(path, given);
    Optional<SigmfRecording> sigmf = SigmfRecording.of(path);
    if (sigmf.isPresent()) {
      return sigmf.get().read(input);
    }
    Optional<FilePair> pair = pairOf(path);
    if (pair.isPresent() && !Files.exists(pair.get().samples())) {
      throw input.refusal(
          "describes " + FileNames.quoted(pair.get().samples()) + ", which does not exist",
          "keep both files in one folder, under one name");
    }
    return pair.isPresent() ? pair.get().reader().apply(input) : readSingle(path, input);
  }

  private static SampleSource readSingle(Path path, Opening input) {
    ReadRequest given = input.given();
    if (InputFiles.size(path) == 0) {
      throw input.refusal("is empty", "record it again");
    }
    String start = Files.isRegularFile(path) ? InputFiles.peekText(path, 0, MagicBytes.BYTES) : "";
    String extension = FileNames.extension(path);
    UnreadContainers.refuseByContent(start, input);
    Optional<FileKind> shown = FileKind.startingWith(start);
    if (shown.isPresent()) {
      return read(shown.get(), path, input);
    }
    if (Files.isRegularFile(path)) {
      UnreadContainers.refuseBehindUserBlock(path, input);
    }
    UnreadContainers.refuseByName(extension, input);
    if (MagicBytes.isCompressed(start)) {
      boolean saidRaw = given.encoding() != null || NameFacts.impliedEncoding(path).isPresent();
      if (!saidRaw || extension.matches("t?gz|zip|npz|xz|zst|bz2|7z")) {
        throw input.refusal("is compressed", "unpack it first");
      }
      input.warnOfCompression();
    }
    Optional<FileKind> named = FileKind.withExtension(extension);
    if (named.isPresent() && given.encoding() == null) {
      return read(named.get(), path, input);
    }
    return TextLines.looksLikeText(path)
        ? TextReader.read(path, input)
        : RawRecording.read(path, input);
  }

  private static SampleSource read(FileKind kind, Path path, Opening input) {
    return switch (kind) {
      case WAV -> WavReader.read(path, input);
      case NUMPY -> NpyReader.read(path, input);
      case MAT -> MatReader.read(path, input);
      case TAR -> readArchive(path, input);
      case WV -> WvReader.read(path, input);
      case IQW -> IqwReader.read(path, input);
      case BLUE -> BlueReader.read(path, input);
      case SDRIQ -> SdriqReader.read(path, input);
      case GNU_RADIO -> MetaFileReader.read(path, input);
      case TEXT -> TextReader.read(path, input);
    };
  }

  private static SampleSource readArchive(Path path, Opening input) {
    TarIndex archive = new TarIndex(path, input);
    return archive.names(SigmfRecording.META).isEmpty()
        ? IqTarReader.read(path, archive, input)
        : SigmfArchive.read(path, archive, input);
  }

  /** Reads raw samples from a stream, and leaves it open. */
  public static SampleSource read(InputStream in, ReadRequest given) {
    Opening input = new Opening(given);
    Encoding encoding = given.encoding();
    if (encoding == null) {
      throw SignalFacts.unknownFormat(input.name());
    }
    return input.open(
        () -> RawPipe.borrowing(ShrinkWatch.of(in, input.name()), encoding, input),
        encoding,
        1,
        InputFiles.UNKNOWN_SIZE);
  }
}
