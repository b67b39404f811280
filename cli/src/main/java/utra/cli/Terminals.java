package utra.cli;

import java.io.IOException;
import java.nio.file.Path;

/** Which standard streams are terminals, where samples have no business and lines are redrawn. */
record Terminals(boolean stdin, boolean stdout, boolean stderr) {
  Terminals(boolean stdin, boolean stdout) {
    this(stdin, stdout, false);
  }

  /** The launcher knows on every system; without it, the streams' names tell on Linux. */
  static Terminals ofThisProcess() {
    String told = System.getProperty("utra.terminals");
    return told != null
        ? new Terminals(told.contains("stdin"), told.contains("stdout"), told.contains("stderr"))
        : new Terminals(
            isTerminal(Path.of("/dev/stdin")),
            isTerminal(Path.of("/dev/stdout")),
            isTerminal(Path.of("/dev/stderr")));
  }

  static boolean isTerminal(Path path) {
    try {
      return path.toRealPath().toString().matches("/dev/(pts/\\d+|ttys?\\d*|console)");
    } catch (IOException e) {
      return false;
    }
  }
}
