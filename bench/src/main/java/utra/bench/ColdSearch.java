package utra.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import utra.lab.SimulatedCell;

/** The time that a user waits for the launcher to search 100 ms at 7.68 MS/s, in all modes. */
final class ColdSearch {
  private ColdSearch() {}

  static double medianSeconds(Path launcher, Path folder, int runs)
      throws IOException, InterruptedException {
    SimulatedCell cell = Inputs.CELLS.get(0);
    MemoryRecording recording = MemoryRecording.of(Inputs.recording(List.of(cell), 7.68e6, 0.1));
    Files.write(folder.resolve("cold.cs8"), recording.bytes().array());
    Pattern found = Pattern.compile("\"cell\": ?" + cell.scenario().cell() + "\\b");
    double[] seconds = new double[runs];
    for (int i = 0; i < runs; i++) {
      long start = System.nanoTime();
      String json =
          Command.run(
              folder, launcher.toString(), "search", "cold.cs8", "--rate", "7.68e6", "--json");
      seconds[i] = (System.nanoTime() - start) / 1e9;
      if (!found.matcher(json).find()) {
        throw new IllegalStateException("the cold search missed its cell: " + json.strip());
      }
    }
    Arrays.sort(seconds);
    return seconds[runs / 2];
  }
}
