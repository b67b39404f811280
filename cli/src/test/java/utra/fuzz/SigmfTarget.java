package utra.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import utra.core.UtraException;
import utra.io.Recordings;
import utra.io.sigmf.SigmfAnnotations;

/** SigMF metadata, which is read, annotated, and must then still be readable. */
record SigmfTarget(Path folder) implements Target {
  @Override
  public List<byte[]> seeds() {
    return Target.texts(
        """
        {"global": {"core:datatype": "ci16_be", "core:sample_rate": 7.68e6, "core:num_channels": 2,
          "core:offset": 100, "core:trailing_bytes": 3, "core:sha512": "00",
          "core:extensions": [{"name": "x", "optional": true}]},
         "captures": [{"core:sample_start": 100, "core:frequency": 2140000000, "core:header_bytes": 7},
          {"core:sample_start": 110, "core:header_bytes": 2},
          {"core:sample_start": 120, "core:frequency": 1.9e9}],
         "annotations": [{"core:sample_start": 103, "core:generator": "me", "x:y": [1, {"z": null}]}]}
        """,
        """
        {"global": {"core:datatype": "cf64_le", "core:sample_rate": 1, "core:dataset": "a.sigmf-data",
          "core:metadata_only": false}, "annotations": [{"core:sample_start": 0}]}
        """);
  }

  @Override
  public boolean read(byte[] input) throws IOException {
    Files.write(folder.resolve("a.sigmf-data"), new byte[500]);
    Path meta = Files.write(folder.resolve("a.sigmf-meta"), input);
    RecordingTarget.readToEnd(Recordings.reader(meta));
    new SigmfAnnotations(meta, "me")
        .replace(List.of(new SigmfAnnotations.Annotation(1, 2, -5, 7, "new", "")));
    try {
      return RecordingTarget.readToEnd(Recordings.reader(meta));
    } catch (UtraException e) {
      throw new AssertionError("Annotating broke the metadata", e);
    }
  }
}
