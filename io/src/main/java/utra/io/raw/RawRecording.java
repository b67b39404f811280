package utra.io.raw;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import utra.core.SampleSink;
import utra.core.SampleSource;
import utra.io.file.FileNames;
import utra.io.file.InputFiles;
import utra.io.file.Spans;
import utra.io.samples.ContainerSink;
import utra.io.samples.Encoding;
import utra.io.samples.InPlaceSink;
import utra.io.samples.NameFacts;
import utra.io.samples.Opening;
import utra.io.samples.Probes;
import utra.io.samples.RecordingFormat;
import utra.io.samples.SignalFacts;
import utra.io.samples.StreamSink;

/** Bare samples, of which only a name or the samples themselves can tell the format. */
public final class RawRecording implements RecordingFormat {

  public static SampleSource read(Path path, Opening input) {
    long bytes = InputFiles.size(path);
    Encoding encoding = encoding(path, bytes, input);
    return input.open(
        () ->
            bytes == InputFiles.UNKNOWN_SIZE
                ? new RawPipe(InputFiles.open(path), encoding, input)
                : InputFiles.open(path),
        encoding,
        1,
        bytes);
  }

  /** A flag or one of our own extensions beats the samples, and they beat any other name. */
  private static Encoding encoding(Path path, long bytes, Opening input) {
    boolean isFile = bytes != InputFiles.UNKNOWN_SIZE;
    Spans.Span all = new Spans.Span(0, bytes);
    Encoding named = NameFacts.impliedEncoding(path).orElse(NameFacts.of(path).encoding());
    Encoding said = input.given().encoding();
    if (said == null && named != null && named.id().equals(FileNames.extension(path))) {
      said = named;
    }
    if (said == null) {
      Optional<Encoding> seen =
          isFile
              ? new Probes(Optional.empty()).takeFrom(path, all).unstatedFormat()
              : Optional.empty();
      return guess(seen.orElse(null), named, isFile, input);
    }
    if (isFile) {
      input.checkFormat(said, 1, path, all);
    }
    return said;
  }

  private static Encoding guess(
      @Nullable Encoding seen, @Nullable Encoding named, boolean isFile, Opening input) {
    if (seen != null && !seen.equals(named)) {
      input.warn(
          "the format, "
              + seen.id()
              + ", is worked out from the samples"
              + (named == null ? "" : ", though the name says " + named.id())
              + "; --format overrides it");
      return seen;
    }
    if (named == null) {
      throw SignalFacts.unknownFormat(
          input.name() + (isFile ? ", whose samples do not show it," : ""));
    }
    input.warnOfName("format", named.id(), "--format");
    return named;
  }

  @Override
  public SampleSink write(Path path, SignalFacts given) {
    Encoding said = given.encoding();
    // A name such as .cs16be tells how the cs16 that was asked for is to be stored.
    SignalFacts facts =
        NameFacts.impliedEncoding(path)
            .filter(
                named ->
                    said == null
                        || (named.isWritable() && said.equals(Encoding.of(named.delivered()))))
            .map(given::withEncoding)
            .orElse(given);
    return InPlaceSink.suits(facts, List.of(path))
        ? InPlaceSink.open(path, facts, ContainerSink.Contents.BARE)
        : StreamSink.open(path, facts, files -> {});
  }

  @Override
  public boolean keepsTuning() {
    return false;
  }
}
