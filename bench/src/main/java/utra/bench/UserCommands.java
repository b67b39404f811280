package utra.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import utra.core.SampleSource;
import utra.dsp.channel.Tap;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** The commands that users wait for. Each writes its input over that of the one before. */
final class UserCommands {
  private static final String INPUT = "input";
  private static final double SHORT_SECONDS = 0.1;
  private static final int BLOCK_SAMPLES = 32_768;
  private static final Pattern CELL = Pattern.compile("\"cell\":(\\d+)");
  private static final Pattern GOOD_BLOCKS =
      Pattern.compile("\"blocks\":(\\d+),\"block_errors\":0,");

  private final Path launcher;
  private final Path folder;

  UserCommands(Path launcher, Path folder) {
    this.launcher = launcher;
    this.folder = folder;
  }

  UserCommand searchOfACell() throws IOException {
    return search(Inputs.CELLS.subList(0, 1), SHORT_SECONDS);
  }

  UserCommand searchOfNoise(double seconds) throws IOException {
    return search(List.of(), seconds);
  }

  UserCommand report() throws IOException {
    List<SimulatedCell> cell =
        List.of(
            new SimulatedCell(
                TransmitBenchmark.FULL_LOAD, 0, 1e-3, -12, 0, 0, List.of(Tap.DIRECT)));
    write(Inputs.recording(cell, 7.68e6, SHORT_SECONDS));
    Path page = folder.resolve("report.html");
    Files.deleteIfExists(page);
    return reading(
        "analyze --format cs8 --rate 7.68M --report report.html",
        json -> names(cell, json) && page.toFile().length() > 0 && page.toFile().delete());
  }

  /** There is a report each second, and each must list the cells, strongest first. */
  UserCommand follow(int seconds) throws IOException {
    write(Inputs.recording(Inputs.CELLS, 15.36e6, seconds));
    return reading(
        "search --format cs8 --rate 15.36M --follow",
        json ->
            json.lines()
                .map(UserCommands::numbersIn)
                .toList()
                .equals(Collections.nCopies(seconds, numbersOf(Inputs.CELLS))));
  }

  /** The cell file is printed by {@code reader}, as an earlier release knows fewer keys. */
  UserCommand expect(int seconds, Path reader) throws IOException, InterruptedException {
    send("rmc-384", seconds);
    Files.writeString(
        folder.resolve("cell.toml"),
        Command.run(folder, reader.toString(), "tx", "--preset=rmc-384", "--print-config"));
    return reading(
        "analyze --format cs16 --rate 7.68M --expect cell.toml",
        json -> json.contains("\"differences\":[]") && CELL.matcher(json).find());
  }

  UserCommand hsdpa(int seconds) throws IOException, InterruptedException {
    send("hset8", seconds);
    return reading(
        "analyze --format cs16 --rate 7.68M --h-rnti 0xAAAA",
        json ->
            GOOD_BLOCKS
                .matcher(json)
                .results()
                .anyMatch(blocks -> Integer.parseInt(blocks.group(1)) >= 500 * seconds - 2));
  }

  /** The longest input takes 1.8 GB. */
  void removeInput() throws IOException {
    Files.deleteIfExists(folder.resolve(INPUT));
  }

  private UserCommand search(List<SimulatedCell> cells, double seconds) throws IOException {
    write(Inputs.recording(cells, 7.68e6, seconds));
    return reading("search --format cs8 --rate 7.68M", json -> names(cells, json));
  }

  private UserCommand reading(String arguments, Predicate<String> isRight) {
    return new UserCommand(folder, arguments + " --json " + INPUT, isRight);
  }

  private static boolean names(List<SimulatedCell> cells, String json) {
    return json.contains("\"cells\"")
        && numbersIn(json).stream().distinct().toList().equals(numbersOf(cells));
  }

  private static List<Integer> numbersIn(String json) {
    return CELL.matcher(json).results().map(cell -> Integer.valueOf(cell.group(1))).toList();
  }

  private static List<Integer> numbersOf(List<SimulatedCell> cells) {
    return cells.stream().map(cell -> cell.scenario().cell()).toList();
  }

  private void send(String preset, int seconds) throws IOException, InterruptedException {
    Command.run(
        folder,
        launcher.toString(),
        "tx",
        "--preset=" + preset,
        "--frames=" + 100 * seconds,
        "--rate=7.68M",
        "--format=cs16",
        "-o",
        INPUT);
  }

  private void write(Simulation recording) throws IOException {
    try (SampleSource source = recording.open();
        OutputStream out = Files.newOutputStream(folder.resolve(INPUT))) {
      int sampleBytes = source.format().bytesPerSample();
      byte[] block = new byte[BLOCK_SAMPLES * sampleBytes];
      for (int count = 0; count >= 0; count = source.read(block, BLOCK_SAMPLES)) {
        out.write(block, 0, count * sampleBytes);
      }
    }
  }
}
