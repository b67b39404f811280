package utra.io.recording;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.core.SampleSource;
import utra.core.UtraException;

/** A SigMF pair, which either of its files names. */
final class SigmfRecording implements RecordingFormat {
  static final String META = "sigmf-meta";
  static final String DATA = "sigmf-data";

  @Override
  public SampleSource read(Path path, SignalFacts given) {
    Path meta = FileNames.withExtension(path, META);
    Path data = FileNames.withExtension(path, DATA);
    InputFiles.requireReadable(path);
    if (!Files.exists(meta)) {
      if (given.format() == null || given.sampleRateHz() == null) {
        throw UtraException.badInput(
            "the metadata " + FileNames.quoted(meta) + " does not exist",
            "put it beside the samples, or give --format and --rate");
      }
      return StreamSource.open(data, given, List.of());
    }
    SigmfReader metadata = SigmfReader.read(meta);
    if (!Files.exists(data)) {
      throw UtraException.badInput(
          "the samples " + FileNames.quoted(data) + " do not exist",
          "keep both files of a SigMF pair in one folder, under one name");
    }
    SignalFacts facts = metadata.complete(given);
    return StreamSource.open(data, facts, metadata.warnings());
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
