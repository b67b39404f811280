package utra.cli;

import java.io.IOException;
import java.nio.file.Path;

/** Which standard streams are terminals, where samples have no business. */
record Terminals(boolean stdin, boolean stdout) {
  /** The launcher knows on every system; without it, the streams' names tell on Linux. */
  static Terminals ofThisProcess() {
    String told = System.getProperty("utra.terminals");
    return told != null
        ? new Terminals(told.contains("stdin"), told.contains("stdout"))
        : new Terminals(isTerminal(Path.of("/dev/stdin")), isTerminal(Path.of("/dev/stdout")));
  }

  static boolean isTerminal(Path path) {
    try {
      return path.toRealPath().toString().matches("/dev/(pts/\\d+|ttys?\\d*|console)");
    } catch (IOException e) {
      return false;
    }
  }
}
