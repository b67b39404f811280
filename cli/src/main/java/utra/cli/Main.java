package utra.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import utra.io.Tables;

/** The process around {@link UtraCommand}. */
public final class Main {
  private Main() {}

  /** Runs one command, and exits with its status. */
  public static void main(String[] args) {
    VectorModule.loadOnDemand();

    Shutdown shutdown = new Shutdown();
    // System.out would swallow a full disk and a closed pipe.
    Shell shell =
        new Shell(
            new FileInputStream(FileDescriptor.in),
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Terminals.ofThisProcess(),
            shutdown::onSignal);
    shutdown.exit(UtraCommand.run(shell.withTables(Tables.stored()), args));
  }
}
