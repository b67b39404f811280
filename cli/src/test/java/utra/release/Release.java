package utra.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import utra.cli.Run;

/** What the release wrote, and the command that is held to it. */
final class Release {
  static final Path FOLDER =
      Path.of(System.getProperty("utra.root"), "cli/src/test/resources/utra/release");

  /** With {@code -Drelease.write}, a test writes its expected values before it checks them. */
  static final boolean WRITING = System.getProperty("release.write") != null;

  private Release() {}

  /** Spaces part the arguments, and {@code @/} stands for {@link #FOLDER}. */
  static Run utra(byte[] stdin, String command) {
    return Run.piped(
        stdin,
        Stream.of(command.strip().split(" +"))
            .map(word -> word.replace("@/", FOLDER + "/"))
            .toArray(String[]::new));
  }

  static Run utra(String command) {
    return utra(new byte[0], command);
  }

  /** The lines of a file in {@link #FOLDER}, but for empty ones and comments. */
  static List<String> lines(String name) throws IOException {
    return Files.readAllLines(FOLDER.resolve(name)).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .toList();
  }
}
