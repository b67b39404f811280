package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The inputs that only a process has: redirected streams, and the configuration folder. */
class InputsKeptIT {
  private static final String KEPT = "what only the user has";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "in.cs8, search in.cs8 --rate 4M >> in.cs8",
    "in.cs8, analyze - --format cs8 --rate 4M --report link < in.cs8",
    "lines, tx --control --frames 2 --format cs8 -o lines < lines",
    "my.toml, tx my.toml --format cs8 -o /dev/stdout >> link",
    "config/utra/calibration.toml, tx --frames 2 --format cs8 -o link",
    "config/utra/tdd384-short-midambles.txt, codes import link"
  })
  void anInputStays(String name, String command) throws Exception {
    Files.createDirectories(folder.resolve("config/utra"));
    Path input = Files.writeString(folder.resolve(name), KEPT);
    Files.createSymbolicLink(folder.resolve("link"), input);
    Run.inBash(folder, "\"$UTRA\" " + command).failsWith(2, "would overwrite the same");
    assertThat(input).hasContent(KEPT);
  }
}
