package utra.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import utra.core.SampleSource;
import utra.sim.Simulation;

/** The launcher's {@code search --follow} on the three cells of {@link FollowBenchmark}. */
final class ColdFollow {
  private static final int BLOCK_SAMPLES = 32_768;

  private ColdFollow() {}

  /** The ratio to real time, from the start of the process to its end. */
  static double speed(Path launcher, Path folder, int seconds)
      throws IOException, InterruptedException {
    Path file = folder.resolve("follow.cs8");
    try {
      write(Inputs.recording(Inputs.CELLS, 15.36e6, seconds), file);
      String name = file.getFileName().toString();
      // Has the launcher build, if it must, before the clock starts.
      Command.run(folder, launcher.toString(), "--version");
      long start = System.nanoTime();
      String reports =
          Command.run(
              folder, launcher.toString(), "search", name, "--rate=15.36M", "--follow", "--json");
      double speed = seconds * 1e9 / (double) (System.nanoTime() - start);
      check(reports.lines().toList(), seconds);
      return speed;
    } finally {
      Files.deleteIfExists(file);
    }
  }

  private static void write(Simulation recording, Path file) throws IOException {
    try (SampleSource source = recording.open();
        OutputStream out = Files.newOutputStream(file)) {
      int sampleBytes = source.format().bytesPerSample();
      byte[] block = new byte[BLOCK_SAMPLES * sampleBytes];
      for (int count = 0; count >= 0; count = source.read(block, BLOCK_SAMPLES)) {
        out.write(block, 0, count * sampleBytes);
      }
    }
  }

  private static void check(List<String> reports, int seconds) {
    List<String> sent = Inputs.CELLS.stream().map(cell -> "" + cell.scenario().cell()).toList();
    Pattern number = Pattern.compile("\"cell\": ?(\\d+)");
    for (String report : reports) {
      if (!number.matcher(report).results().map(found -> found.group(1)).toList().equals(sent)) {
        throw new IllegalStateException("a report does not list the cells " + sent + ": " + report);
      }
    }
    if (reports.size() != seconds) {
      throw new IllegalStateException(reports.size() + " reports in " + seconds + " s");
    }
  }
}
