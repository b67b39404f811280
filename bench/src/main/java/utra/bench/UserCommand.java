package utra.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * A command as a user types it, timed from the start of its process to its end.
 *
 * @param isRight judges what it prints, so that a quick wrong answer gives no figure
 */
record UserCommand(Path folder, String arguments, Predicate<String> isRight) {
  /** One way to run it: with a launcher, and on the cores that {@code taskset} is given. */
  record Runner(Path launcher, String cores) {}

  /** Each runner's median time. They take turns, so that a busy minute slows them all alike. */
  double[] medianSeconds(int runs, Runner... runners) throws IOException, InterruptedException {
    double[][] seconds = new double[runners.length][runs];
    for (int run = 0; run < runs; run++) {
      for (int i = 0; i < runners.length; i++) {
        seconds[i][run] = seconds(runners[i]);
      }
    }
    return Arrays.stream(seconds)
        .mapToDouble(times -> Arrays.stream(times).sorted().toArray()[runs / 2])
        .toArray();
  }

  /** Exit status 1 is for no cell, or for a limit that a noisy recording fails. */
  private double seconds(Runner runner) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of("taskset", "-c", runner.cores(), runner.launcher().toString()));
    command.addAll(List.of(arguments.split(" ")));
    long startNanos = System.nanoTime();
    String output = Command.run(folder, 1, command.toArray(String[]::new));
    double seconds = (System.nanoTime() - startNanos) / 1e9;
    if (!isRight.test(output)) {
      throw new IllegalStateException(String.join(" ", command) + " printed " + output);
    }
    return seconds;
  }
}
