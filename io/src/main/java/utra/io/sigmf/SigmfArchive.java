package utra.io.sigmf;

import java.nio.file.Path;
import java.util.List;
import utra.core.SampleSource;
import utra.io.file.Spans;
import utra.io.samples.Opening;
import utra.io.tar.TarIndex;

/** Reads the recording in a SigMF archive where it lies. */
public final class SigmfArchive {
  public static final String EXTENSION = "sigmf";

  private SigmfArchive() {}

  public static SampleSource read(Path path, TarIndex archive, Opening input) {
    List<String> names = archive.names(SigmfRecording.META);
    if (names.size() != 1) {
      throw input.refusal(
          "is an archive of " + names.size() + " SigMF recordings, where one is needed",
          "unpack it with tar -xf, and name a .sigmf-meta file");
    }
    String name = names.get(0);
    Spans.Span meta = archive.member(name);
    SigmfMetadata metadata =
        SigmfReader.read(path, Spans.of(path, meta.from(), meta.bytes()), meta.bytes());
    String twin = name.substring(name.lastIndexOf('/') + 1, name.length() - "meta".length());
    Spans.Span data = archive.beside(name, metadata.dataset().orElse(twin + "data"));
    return new SigmfDataset(metadata, input).open(path, data.from(), data.bytes());
  }
}
