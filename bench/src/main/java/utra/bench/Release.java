package utra.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The last release as a peer: a checkout of it that {@code bench/run} has built. */
record Release(Path root) {
  static final String NAME = "the release";

  Path launcher() {
    return root.resolve("utra");
  }

  /** Measures the release's benchmark of the same name, with its own options for the JVM. */
  double callsPerSecond(Jmh jmh, Class<?> benchmark) throws IOException, InterruptedException {
    Path target = root.resolve("bench/target");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin/java").toString());
    command.add("--add-modules=jdk.incubator.vector");
    command.add("@" + root.resolve("cli/src/main/dist/bin/jvm.options"));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.startsWith("-XX:UseAVX"))
        .forEach(command::add);
    command.add("-cp");
    command.add(target.resolve("classes") + ":" + Files.readString(target.resolve("classpath")));
    command.add(Jmh.class.getName());
    command.addAll(jmh.arguments(benchmark));
    return Double.parseDouble(Command.run(root, command.toArray(String[]::new)));
  }
}
