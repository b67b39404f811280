package utra.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import utra.bench.Row.Verdict;
import utra.dsp.channel.Tap;
import utra.sim.SimulatedCell;

/** The times that a user waits for the launcher, on 100 ms at 7.68 MS/s, in all modes. */
final class ColdRows {
  private static final double RATE_HZ = 7.68e6;
  private static final double SECONDS = 0.1;
  private static final Pattern CELL = Pattern.compile("\"cell\": ?(\\d+)");

  private final Path launcher;
  private final Path folder;
  private final int runs;

  /** This core and another, as {@code taskset} lists them; empty if there is no other. */
  private final String twoCores = System.getProperty("utra.twoCores", "");

  ColdRows(Path launcher, Path folder, int runs) {
    this.launcher = launcher;
    this.folder = folder;
    this.runs = runs;
  }

  void addTo(Map<String, Callable<Row>> rows) {
    rows.put("cold", () -> search("with a cell", Inputs.CELLS.subList(0, 1), 2));
    rows.put("cold-none", () -> search("with none", List.of(), 5));
    rows.put("cold-report", this::report);
  }

  private Row search(String content, List<SimulatedCell> cells, int targetSeconds)
      throws IOException, InterruptedException {
    String work = "search, cold, two cores, " + content;
    if (twoCores.isEmpty()) {
      return new Row(work, "only one core", "", "", "", Verdict.SKIPPED);
    }
    List<String> command = List.of("taskset", "-c", twoCores, launcher.toString(), "search");
    return row(work, medianSeconds(command, cells), targetSeconds);
  }

  private Row report() throws IOException, InterruptedException {
    Path page = folder.resolve("cold.html");
    Files.deleteIfExists(page);
    SimulatedCell cell =
        new SimulatedCell(TransmitBenchmark.FULL_LOAD, 0, 1e-3, -12, 0, 0, List.of(Tap.DIRECT));
    List<String> command = List.of(launcher.toString(), "analyze", "--report", page.toString());
    double seconds = medianSeconds(command, List.of(cell));
    if (Files.size(page) == 0) {
      throw new IllegalStateException("the report is empty");
    }
    return row("analyze --report, cold, full-load", seconds, 5);
  }

  /** Exit status 1 is for no cell, or for a limit that the noisy recording fails. */
  private double medianSeconds(List<String> start, List<SimulatedCell> cells)
      throws IOException, InterruptedException {
    MemoryRecording recording = MemoryRecording.of(Inputs.recording(cells, RATE_HZ, SECONDS));
    Files.write(folder.resolve("cold.cs8"), recording.bytes().array());
    List<String> command = new ArrayList<>(start);
    command.addAll(List.of("cold.cs8", "--rate", Double.toString(RATE_HZ), "--json"));
    List<String> sent = cells.stream().map(cell -> "" + cell.scenario().cell()).toList();
    double[] seconds = new double[runs];
    for (int i = 0; i < runs; i++) {
      long startNanos = System.nanoTime();
      String json = Command.run(folder, 1, command.toArray(String[]::new));
      seconds[i] = (System.nanoTime() - startNanos) / 1e9;
      List<String> found =
          CELL.matcher(json).results().map(match -> match.group(1)).distinct().toList();
      if (!json.contains("\"cells\"") || !found.equals(sent)) {
        throw new IllegalStateException("the cells were " + found + ", not " + sent);
      }
    }
    Arrays.sort(seconds);
    return seconds[runs / 2];
  }

  private static Row row(String work, double seconds, int targetSeconds) {
    return new Row(
        work,
        Row.format("%.2f s", seconds),
        "",
        "",
        targetSeconds + " s",
        Verdict.of(seconds <= targetSeconds));
  }
}
