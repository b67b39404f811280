package utra.bench;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * How long JMH measures a benchmark. An iteration lasts its time, or one call if that is longer.
 */
record Jmh(int forks, int warmUps, int iterations, int millis) {
  static final Jmh KERNEL = new Jmh(2, 5, 3, 500);
  static final Jmh PIPELINE = new Jmh(1, 5, 5, 1000);
  static final Jmh QUICK = new Jmh(1, 2, 1, 1000);

  /** Prints a benchmark's calls a second. {@code bench/run} adds this class to the release. */
  public static void main(String[] arguments) throws ClassNotFoundException, RunnerException {
    int[] counts = Arrays.stream(arguments).skip(1).mapToInt(Integer::parseInt).toArray();
    // JMH copies its forks' warnings to stdout.
    PrintStream figure = System.out;
    System.setOut(System.err);
    Jmh jmh = new Jmh(counts[0], counts[1], counts[2], counts[3]);
    figure.println(jmh.callsPerSecond(Class.forName(arguments[0])));
  }

  /** Those of {@link #main}. */
  List<String> arguments(Class<?> benchmark) {
    return List.of(benchmark.getName(), "" + forks, "" + warmUps, "" + iterations, "" + millis);
  }

  /** The median over the iterations of all forks. */
  double callsPerSecond(Class<?> benchmark) throws RunnerException {
    Options options =
        new OptionsBuilder()
            .include(Pattern.quote(benchmark.getName() + "."))
            .forks(forks)
            .warmupIterations(warmUps)
            .warmupTime(TimeValue.milliseconds(millis))
            .measurementIterations(iterations)
            .measurementTime(TimeValue.milliseconds(millis))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    return new Runner(options).runSingle().getPrimaryResult().getStatistics().getPercentile(50);
  }
}
