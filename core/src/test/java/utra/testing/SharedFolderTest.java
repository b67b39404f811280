package utra.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.TestAbortedException;

class SharedFolderTest {
  @TempDir Path folder;

  @Test
  void aFileThatIsThereIsGiven() throws IOException {
    Path file = Files.createFile(folder.resolve("a"));
    assertThat(SharedFolder.file(folder, "a", false)).isEqualTo(file);
  }

  @Test
  void aMissingFileFails() {
    assertThatThrownBy(() -> SharedFolder.file(folder, "a", false))
        .isInstanceOf(AssertionError.class);
  }

  @Test
  void aMissingFolderSkipsUnlessItIsRequired() {
    Path absent = folder.resolve("absent");
    assertThatThrownBy(() -> SharedFolder.file(absent, "a", false))
        .isInstanceOf(TestAbortedException.class)
        .hasMessageContaining("there is no " + absent);
    assertThatThrownBy(() -> SharedFolder.file(absent, "a", true))
        .isInstanceOf(AssertionError.class);
  }
}
