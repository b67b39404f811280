package utra.io.mat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import utra.core.SampleSink;
import utra.io.samples.SignalFacts;

class MatWriterTest {
  @TempDir Path folder;

  @Test
  void aVectorPastTheLimitIsRefusedAndLeavesTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("a.mat"), "old");
    try (SampleSink sink = new MatWriter(80).write(file, new SignalFacts(null, 1e6, null, null))) {
      sink.write(new byte[80], 10);
      assertThatThrownBy(() -> sink.write(new byte[8], 1)).hasMessageContaining("2 GiB");
    }
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a.mat");
  }
}
