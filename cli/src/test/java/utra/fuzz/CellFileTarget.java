package utra.fuzz;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import utra.core.Scenario;
import utra.core.air.AirInterface;
import utra.core.modes.AirInterfaces;
import utra.dsp.kernel.IqBuffer;
import utra.io.CellFiles;
import utra.io.cellfile.CellFileReader;
import utra.io.config.UserFiles;

/** A cell file, from its bytes to the plan of its channels, and printed again. */
record CellFileTarget(Path folder) implements Target {
  private static final String TYPED =
      """
      Mode = “TDD384”
      [[Cell]]
      Power dB = −3,5 dB
      offset_hz = "1.6 MHz"
      power_schedule = [[500 ms, -6dB], [3, off]]
      [[cell.neighbour]]
      cell = 0x10
      [[cell.channel]]
      slots = 2–3
      codes = 1
      data = { file = 'bits.bin' }
      [impair]
      taps = [{ delay_us = 0,5, phase_deg = 90° }]
      """;

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>(List.of(TYPED.getBytes(UTF_8), TYPED.getBytes(UTF_16LE)));
    try (Stream<Path> files = Files.list(Path.of(System.getProperty("utra.root"), "examples"))) {
      for (Path file : files.filter(one -> one.toString().endsWith(".toml")).sorted().toList()) {
        // Printing spells out every key, and leaves no comment to waste mutations on.
        seeds.add(CellFiles.print(CellFiles.read(file)).getBytes(UTF_8));
      }
    }
    return seeds;
  }

  @Override
  public boolean read(byte[] input) throws IOException {
    Path file = Files.write(folder.resolve("cell.toml"), input);
    Scenario scenario;
    // In a file system of their own, the names of data files cannot reach those of the machine.
    try (FileSystem data = dataFiles()) {
      String text = UserFiles.text(file, "cell file", 1);
      scenario = CellFileReader.parse(text, "cell.toml", data.getPath("/"));
    }
    AirInterface air = AirInterfaces.of(scenario.mode());
    CellFiles.print(scenario);
    AirInterfaces.plan(scenario).warnings();
    AirInterfaces.plan(scenario).chips().frame(0, new IqBuffer(air.chipsPerFrame()));
    return true;
  }

  private FileSystem dataFiles() throws IOException {
    Path zip = folder.resolve("data.zip");
    if (!Files.exists(zip)) {
      try (FileSystem made = FileSystems.newFileSystem(zip, Map.of("create", "true"))) {
        Files.write(made.getPath("bits.bin"), new byte[] {1, 2, 3});
      }
    }
    return FileSystems.newFileSystem(zip);
  }
}
