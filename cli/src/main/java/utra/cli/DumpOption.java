package utra.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import picocli.CommandLine.Option;
import utra.core.UtraException;
import utra.io.Dump;
import utra.lab.file.FileRole;

/** {@code --dump}. */
final class DumpOption {
  @Option(
      names = "--dump",
      paramLabel = "DIR",
      description = "Write blocks, bits, symbols and more into this folder, as NumPy files.")
  @FileArgument(FileRole.WRITES_DUMP)
  Optional<Path> folder = Optional.empty();

  /**
   * Gives a job any dump that was asked for, and commits it if the job returns.
   *
   * @param onExit what becomes of the dump if the process ends first, as on Ctrl-C
   */
  <T> T around(Consumer<Dump> onExit, Function<Optional<Dump>, T> job) {
    if (folder.isEmpty()) {
      return job.apply(Optional.empty());
    }
    if (folder.get().equals(Values.STANDARD_STREAM) || folder.get().toString().isEmpty()) {
      throw UtraException.badInput("--dump writes several files", "name a folder for them");
    }
    try (Dump dump = Dump.open(folder.get())) {
      // A dump that has ended ignores it.
      Runtime.getRuntime().addShutdownHook(new Thread(() -> onExit.accept(dump), "utra-dump"));
      T result = job.apply(Optional.of(dump));
      dump.commit();
      return result;
    }
  }
}
