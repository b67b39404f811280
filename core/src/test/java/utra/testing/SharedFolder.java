package utra.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The folder beside the checkout, with recordings and texts that the project may not ship. */
public final class SharedFolder {
  private static final String NAME = "shared";

  private SharedFolder() {}

  /**
   * Skips the test if the whole folder is absent, unless {@code utra.shared.required} is set. Where
   * the folder exists, a missing file fails the test.
   */
  public static Path file(String name) {
    Path folder = Path.of(System.getProperty("utra.root")).resolveSibling(NAME);
    return file(folder, name, Boolean.getBoolean("utra.shared.required"));
  }

  static Path file(Path folder, String name, boolean required) {
    assumeTrue(
        required || Files.exists(folder), () -> "it needs " + name + ", and there is no " + folder);
    assertThat(folder.resolve(name)).exists();
    return folder.resolve(name);
  }
}
