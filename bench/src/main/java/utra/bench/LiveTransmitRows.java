package utra.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import utra.bench.Row.Verdict;

/** The rows that run {@link LiveTransmit} on other JDKs and other vector widths. */
final class LiveTransmitRows {
  private static final String VECTORS = "--add-modules=jdk.incubator.vector";
  private static final Path THIS_JDK = Path.of(System.getProperty("java.home"));
  private static final Path INSTALLED_JDKS = Path.of("/usr/lib/jvm");
  private static final Path LAUNCHER_OPTIONS =
      Path.of(System.getProperty("utra.root", "."), "cli/src/main/dist/bin/jvm.options");

  /** The work itself takes a twentieth of a core, and one spinning thread would take all of it. */
  private static final int MOST_PACED_PERCENT = 20;

  private final Path folder;

  LiveTransmitRows(Path folder) {
    this.folder = folder;
  }

  void addTo(Map<String, Callable<Row>> rows) {
    rows.put("tx-jdk17", () -> onJdk(17));
    rows.put("tx-jdk25", () -> onJdk(25));
    rows.put("tx-avx2", this::avx2);
    rows.put(
        "tx-128-bit", () -> speed("128-bit vectors", THIS_JDK, VECTORS, "-XX:MaxVectorSize=16"));
    rows.put("tx-scalar", () -> speed("scalar twins", THIS_JDK));
    rows.put("tx-paced", this::paced);
  }

  private Row onJdk(int version) throws IOException, InterruptedException {
    List<Path> jdks = new ArrayList<>(List.of(THIS_JDK));
    if (Files.isDirectory(INSTALLED_JDKS)) {
      try (Stream<Path> installed = Files.list(INSTALLED_JDKS)) {
        installed.sorted().forEach(jdks::add);
      }
    }
    Pattern wanted = Pattern.compile("JAVA_VERSION=\"" + version + "\\b");
    for (Path jdk : jdks) {
      Path release = jdk.resolve("release");
      if (Files.exists(release) && wanted.matcher(Files.readString(release)).find()) {
        return speed("JDK " + version, jdk, VECTORS);
      }
    }
    return skipped("JDK " + version, "not in " + INSTALLED_JDKS);
  }

  private Row avx2() throws IOException, InterruptedException {
    return System.getProperty("os.arch").equals("amd64")
        ? speed("AVX2", THIS_JDK, VECTORS, "-XX:UseAVX=2")
        : skipped("AVX2", "not x86-64");
  }

  private Row speed(String setting, Path jdk, String... options)
      throws IOException, InterruptedException {
    double speed = run(jdk, List.of(options), "free");
    return Row.againstRealTime("tx live, " + setting, speed, 1);
  }

  private Row paced() throws IOException, InterruptedException {
    double percent = 100 * run(THIS_JDK, List.of(VECTORS), "paced");
    return new Row(
        "tx live, at a radio's pace",
        Row.format("%.0f %% of a core", percent),
        "",
        "",
        MOST_PACED_PERCENT + " % or less",
        Verdict.of(percent <= MOST_PACED_PERCENT));
  }

  private static Row skipped(String setting, String why) {
    return new Row("tx live, " + setting, why, "", "", "real time", Verdict.SKIPPED);
  }

  private double run(Path jdk, List<String> options, String pace)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(jdk.resolve("bin/java").toString()));
    command.add("@" + LAUNCHER_OPTIONS);
    command.addAll(options);
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), LiveTransmit.class.getName(), pace));
    return Double.parseDouble(Command.run(folder, command.toArray(String[]::new)));
  }
}
