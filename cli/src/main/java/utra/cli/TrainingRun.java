package utra.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs the usual commands once, so that the JVM can note the classes that they load. The launcher
 * starts it in an empty folder, and keeps those classes in its cache.
 */
public final class TrainingRun {
  private static final List<String> COMMANDS =
      List.of(
          "--version",
          "tx tdd.toml --frames 8 --rate 7.68M -o tdd.sigmf-meta",
          "analyze tdd.sigmf-meta --expect tdd.toml --json --report tdd.html",
          "tx --mode fdd --frames 4 --rate 7.68M --format cs8 -o fdd.cs8",
          "search fdd.cs8 --rate 7.68M");

  private TrainingRun() {}

  /** Exits with the worst of the commands' statuses. */
  public static void main(String[] unused) throws IOException {
    VectorModule.loadOnDemand();
    int worst;
    try (OutputStream cellFile = Files.newOutputStream(Path.of("tdd.toml"))) {
      worst = run("tx --preset rmc-12.2 --print-config", cellFile);
    }
    for (String command : COMMANDS) {
      worst = Math.max(worst, run(command, OutputStream.nullOutputStream()));
    }
    System.exit(worst);
  }

  private static int run(String command, OutputStream out) {
    Terminals none = new Terminals(false, false);
    Shell shell = new Shell(InputStream.nullInputStream(), out, System.err, none, stop -> {});
    return UtraCommand.run(shell, command.split(" "));
  }
}
