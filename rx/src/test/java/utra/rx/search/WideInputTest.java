package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.io.Recordings;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** Floats at the highest rate, with a cell on each of 24 carriers, in a heap of 256 MB. */
@Tag("long")
class WideInputTest {
  private static final double RATE_HZ = 122.88e6;
  private static final int CARRIERS = 24;

  @TempDir Path folder;

  /** Takes a mode and a job, and prints the cells. */
  public static void main(String[] arguments) {
    Mode mode = Mode.valueOf(arguments[0]);
    CellSearch search = CellSearch.builder().build();
    SearchResult result =
        arguments[1].equals("follow")
            ? search.follow(looped(mode, 26), report -> {})
            : Analyzer.builder().build().analyze(looped(mode, 10)).search();
    System.out.println(result.cells().stream().map(FoundCell::cell).sorted().toList());
  }

  @ParameterizedTest
  @CsvSource({"FDD, follow", "FDD, analyze", "TDD384, follow", "TDD384, analyze"})
  void everyCellIsFound(String mode, String job) throws IOException, InterruptedException {
    Path out = folder.resolve("out");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName(),
                mode,
                job)
            .redirectErrorStream(true)
            .redirectOutput(out.toFile())
            .start();
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }

    assertThat(Files.readString(out))
        .contains(IntStream.range(0, CARRIERS).mapToObj(i -> 4 * i).toList().toString());
  }

  /** Two frames, so many times over. */
  private static SampleSource looped(Mode mode, int times) {
    Simulation.Builder band = Simulation.builder(RATE_HZ, 0.02).noiseDbfs(-55);
    for (int i = 0; i < CARRIERS; i++) {
      Scenario scenario = Scenario.builder().mode(mode).cell(4 * i).build();
      double offsetHz = (i - (CARRIERS - 1) / 2.0) * 5e6;
      band.add(new SimulatedCell(scenario, 0, 0.001, -25, offsetHz, 0, List.of()));
    }
    byte[] bytes = Signals.bytes(band.build().open());
    List<InputStream> parts =
        Stream.<InputStream>generate(() -> new ByteArrayInputStream(bytes)).limit(times).toList();
    return Recordings.reader(new SequenceInputStream(Collections.enumeration(parts)))
        .format(SampleFormat.CF32)
        .sampleRateHz(RATE_HZ)
        .open();
  }
}
