package utra.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;

/** All that is measured. */
final class Suite {
  private Suite() {}

  /** By their names on the command line, in the order of the table. */
  static Map<String, Callable<Row>> rows(Path root, boolean quick) throws IOException {
    Path target = root.resolve("bench/target");
    Path folder = Files.createDirectories(target.resolve("work"));
    Peers peers = new Peers(target.resolve("peers"), folder, quick ? 0.02 : 0.1);
    Release release = new Release(Path.of(System.getProperty("utra.release", "")));
    PipelineRows pipelines = new PipelineRows(quick, release);

    Map<String, Callable<Row>> rows = new LinkedHashMap<>();
    new KernelRows(quick ? Jmh.QUICK : Jmh.KERNEL, peers, release).addTo(rows);
    pipelines.addTransmittersTo(rows);
    new LiveTransmitRows(folder).addTo(rows);
    pipelines.addReceiversTo(rows);
    new CommandRows(root.resolve("utra"), release, folder, quick).addTo(rows);
    return rows;
  }
}
