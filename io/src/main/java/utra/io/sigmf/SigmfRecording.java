package utra.io.sigmf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import utra.core.SampleSource;
import utra.core.UtraException;
import utra.io.file.FileNames;
import utra.io.file.InputFiles;
import utra.io.raw.RawRecording;
import utra.io.samples.Opening;

/** A SigMF pair, which either of its files names. Its metadata is parsed once. */
public final class SigmfRecording {
  public static final String META = "sigmf-meta";
  public static final String DATA = "sigmf-data";

  private final Path named;
  private final Path meta;
  private @Nullable SigmfMetadata metadata;

  private SigmfRecording(Path named, Path meta) {
    this.named = named;
    this.meta = meta;
  }

  /** The file that a name stands for: a bare SigMF name has none of its own. */
  public static Path resolve(Path path) {
    if (Files.exists(path) || path.getFileName() == null) {
      return path;
    }
    return Stream.of(META, DATA, SigmfArchive.EXTENSION)
        .flatMap(extension -> Stream.of(extension, extension.toUpperCase(Locale.ROOT)))
        .map(extension -> path.resolveSibling(path.getFileName() + "." + extension))
        .filter(Files::exists)
        .findFirst()
        .orElse(path);
  }

  /** Of either file of a pair, or of a file that the metadata beside it names as its dataset. */
  public static Optional<SigmfRecording> of(Path path) {
    String extension = FileNames.extension(path);
    if (extension.equals(META) || extension.equals(DATA)) {
      return Optional.of(new SigmfRecording(path, FileNames.withExtension(path, META)));
    }
    String name = String.valueOf(path.getFileName());
    return Stream.of(name.replaceFirst("\\.[^.]*$", ""), name)
        .map(stem -> new SigmfRecording(path, path.resolveSibling(stem + "." + META)))
        .filter(pair -> Files.isRegularFile(pair.meta) && pair.hasDataset(name))
        .findFirst();
  }

  private boolean hasDataset(String name) {
    try {
      return metadata().dataset().filter(name::equals).isPresent();
    } catch (UtraException e) {
      return false; // It is not the file that was asked for.
    }
  }

  Path metadataFile() {
    return meta;
  }

  SigmfMetadata metadata() {
    if (metadata == null) {
      metadata = SigmfReader.read(meta);
    }
    return metadata;
  }

  /** Every file that reading may open. */
  public List<Path> files() {
    return Files.isRegularFile(meta) ? List.of(named, meta, dataFile()) : List.of(named);
  }

  public SampleSource read(Opening input) {
    if (!Files.exists(meta)) {
      if (input.given().encoding() == null || input.given().sampleRateHz() == null) {
        throw UtraException.badInput(
            "the metadata " + FileNames.quoted(meta) + " does not exist",
            "put it beside the samples, or give --format and --rate");
      }
      return RawRecording.read(named, input);
    }
    Path data = dataFile();
    InputFiles.requireReadable(data);
    if (!named.equals(meta) && !named.normalize().equals(data.normalize())) {
      input.warn(
          "the samples are read from " + FileNames.quoted(data) + ", which core:dataset names");
    }
    return new SigmfDataset(metadata(), input).open(data, 0, InputFiles.size(data));
  }

  Path dataFile() {
    Path data =
        metadata().dataset().map(this::inFolder).orElse(FileNames.withExtension(meta, DATA));
    if (!Files.exists(data)) {
      throw UtraException.badInput(
          "the samples " + FileNames.quoted(data) + " do not exist",
          "keep both files of a SigMF pair in one folder, under one name");
    }
    return data;
  }

  private Path inFolder(String dataset) {
    String stated = "has core:dataset " + FileNames.excerpt(dataset);
    String cure = "put the samples beside the metadata, and give their bare name there";
    try {
      Path data = meta.resolveSibling(dataset);
      if (FileNames.leavesFolder(dataset) || !FileNames.staysBeside(meta, data)) {
        throw metadata().refusal(stated + ", which leads outside its folder", cure);
      }
      return data;
    } catch (IOException | InvalidPathException e) {
      throw metadata().refusal(stated + ", which is not in its folder", cure);
    }
  }
}
