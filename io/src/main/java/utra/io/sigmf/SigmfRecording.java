package utra.io.sigmf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.core.SampleSource;
import utra.core.UtraException;
import utra.io.file.FileNames;
import utra.io.file.InputFiles;
import utra.io.raw.RawRecording;
import utra.io.samples.Opening;
import utra.io.samples.RecordingFormat;
import utra.io.samples.SignalFacts;
import utra.io.samples.StreamSink;

/** A SigMF pair, which either of its files names. */
public final class SigmfRecording implements RecordingFormat {
  public static final String META = "sigmf-meta";
  public static final String DATA = "sigmf-data";

  /**
   * That of either file of a pair, or of a file that the metadata beside it names as its dataset.
   */
  public static Optional<Path> metadataOf(Path path) {
    String extension = FileNames.extension(path);
    if (extension.equals(META) || extension.equals(DATA)) {
      return Optional.of(FileNames.withExtension(path, META));
    }
    String name = String.valueOf(path.getFileName());
    return Stream.of(name.replaceFirst("\\.[^.]*$", ""), name)
        .map(stem -> path.resolveSibling(stem + "." + META))
        .filter(meta -> Files.isRegularFile(meta) && namesAsDataset(meta, name))
        .findFirst();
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

  /** The file itself, and those of the pair that it belongs to, if any. */
  public static List<Path> filesRead(Path path) {
    return metadataOf(path)
        .filter(Files::isRegularFile)
        .map(meta -> List.of(path, meta, dataOf(meta, SigmfReader.read(meta))))
        .orElse(List.of(path));
  }

  private static boolean namesAsDataset(Path meta, String name) {
    try {
      return SigmfReader.read(meta).dataset().filter(name::equals).isPresent();
    } catch (UtraException e) {
      return false; // It is not the file that was asked for.
    }
  }

  public static SampleSource read(Path named, Path meta, Opening input) {
    if (!Files.exists(meta)) {
      if (input.given().encoding() == null || input.given().sampleRateHz() == null) {
        throw UtraException.badInput(
            "the metadata " + FileNames.quoted(meta) + " does not exist",
            "put it beside the samples, or give --format and --rate");
      }
      return RawRecording.read(named, input);
    }
    SigmfReader metadata = SigmfReader.read(meta);
    Path data = dataOf(meta, metadata);
    InputFiles.requireReadable(data);
    if (!named.equals(meta) && !named.normalize().equals(data.normalize())) {
      input.warn(
          "the samples are read from " + FileNames.quoted(data) + ", which core:dataset names");
    }
    return new SigmfDataset(metadata, input).open(data, 0, InputFiles.size(data));
  }

  static Path dataOf(Path meta, SigmfReader metadata) {
    Path data =
        metadata
            .dataset()
            .map(name -> inFolder(meta, name, metadata))
            .orElse(FileNames.withExtension(meta, DATA));
    if (!Files.exists(data)) {
      throw UtraException.badInput(
          "the samples " + FileNames.quoted(data) + " do not exist",
          "keep both files of a SigMF pair in one folder, under one name");
    }
    return data;
  }

  private static Path inFolder(Path meta, String dataset, SigmfReader metadata) {
    String stated = "has core:dataset " + FileNames.excerpt(dataset);
    String cure = "put the samples beside the metadata, and give their bare name there";
    try {
      Path data = meta.resolveSibling(dataset);
      Path folder = meta.toAbsolutePath().resolveSibling(".").toRealPath();
      if (leavesFolder(dataset) || !data.toRealPath().startsWith(folder)) {
        throw metadata.refusal(stated + ", which leads outside its folder", cure);
      }
      return data;
    } catch (IOException | InvalidPathException e) {
      throw metadata.refusal(stated + ", which is not in its folder", cure);
    }
  }

  /** On any system. */
  static boolean leavesFolder(String name) {
    return name.matches("(?s)([/\\\\]|[A-Za-z]:[/\\\\]).*")
        || List.of(name.split("[/\\\\]")).contains("..");
  }

  @Override
  public List<Path> files(Path path) {
    return List.of(FileNames.withExtension(path, META), FileNames.withExtension(path, DATA));
  }

  @Override
  public SampleSink write(Path path, SignalFacts given) {
    SignalFacts facts = given.orFormat(SampleFormat.CF32);

    return StreamSink.open(
        FileNames.withExtension(path, DATA),
        facts,
        files ->
            files.write(
                FileNames.withExtension(path, META),
                () -> SigmfWriter.metadata(facts, FileNames.quoted(path))));
  }
}
