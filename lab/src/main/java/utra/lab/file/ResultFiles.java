package utra.lab.file;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import utra.io.file.Destination;
import utra.io.file.IoFailures;
import utra.io.file.WholeFile;
import utra.io.gsmtap.GsmtapFile;
import utra.rx.result.Analysis;

/** Files that hold a job's results. Each appears whole or not at all. */
public final class ResultFiles {
  private ResultFiles() {}

  /** Refuses, before a long job, a name that cannot be written. */
  public static void requireWritable(Path path) {
    Destination.of(path);
  }

  public static void write(Path path, String text) {
    WholeFile.write(path, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** The BCH's messages as GSMTAP, for Wireshark. */
  public static void writePcap(Path path, Analysis analysis) {
    GsmtapFile.write(path, packets(analysis));
  }

  /** Returns if a write failed only because the pipe's reader has gone, and else throws. */
  public static void requireClosedPipe(String name, IOException failure) {
    if (!IoFailures.isClosedPipe(failure)) {
      throw IoFailures.writing(name, failure);
    }
  }

  private static List<GsmtapFile.Packet> packets(Analysis analysis) {
    return analysis.systemInformation().stream()
        .flatMap(
            one ->
                one.messages().stream()
                    .map(
                        message ->
                            new GsmtapFile.Packet(
                                message.seconds(),
                                one.cell().cell(),
                                message.sfn(),
                                message.kind(),
                                message.bits())))
        .toList();
  }
}
