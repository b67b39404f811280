package utra.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import utra.bench.Row.Verdict;
import utra.dsp.kernel.Kernels;

/** The program behind {@code bench/run}: measures the chosen rows and prints their table. */
public final class Report {
  private Report() {}

  /** Exits with 1 if a target was missed, and with 2 if a row failed or is unknown. */
  public static void main(String[] arguments) throws IOException {
    List<String> names = new ArrayList<>(List.of(arguments));
    boolean quick = names.remove("--quick");
    Path root = Path.of(System.getProperty("utra.root", ".")).toAbsolutePath();
    Map<String, Callable<Row>> known = Suite.rows(root, quick);
    if (!known.keySet().containsAll(names)) {
      names.removeAll(known.keySet());
      System.err.println("bench: no row is called " + names + "; choose from " + known.keySet());
      System.exit(2);
    }
    // JMH copies its forks' warnings to stdout, which is for the table.
    PrintStream table = System.out;
    System.setOut(System.err);
    List<Row> rows = new ArrayList<>();
    known.forEach(
        (name, measurement) -> {
          if (names.isEmpty() || names.contains(name)) {
            rows.add(measure(name, measurement));
          }
        });
    table.printf(
        "Java %s, %s kernels, %d core(s)%s%n%n%s",
        Runtime.version(),
        Kernels.fastest().isVector() ? "vector" : "scalar",
        Runtime.getRuntime().availableProcessors(),
        quick ? ". A quick run: too short to trust." : "",
        Row.table(rows));
    List<Verdict> verdicts = rows.stream().map(Row::verdict).toList();
    System.exit(verdicts.contains(Verdict.FAILED) ? 2 : verdicts.contains(Verdict.MISS) ? 1 : 0);
  }

  private static Row measure(String name, Callable<Row> measurement) {
    long seconds = ManagementFactory.getRuntimeMXBean().getUptime() / 1000;
    System.err.println("Measuring " + name + ", after " + seconds + " s");
    try {
      return measurement.call();
    } catch (Exception failure) {
      System.err.println("bench: " + name + " failed: " + origin(failure));
      return new Row(name, "", "", "", "", Verdict.FAILED);
    }
  }

  /** JMH hands over a benchmark's failure as a suppressed exception of a cause. */
  private static Throwable origin(Throwable failure) {
    Throwable[] suppressed = failure.getSuppressed();
    Throwable inner = suppressed.length > 0 ? suppressed[0] : failure.getCause();
    return inner == null ? failure : origin(inner);
  }
}
