package utra.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.Consumer;
import utra.cli.output.Printer;

/**
 * What a command gets from whoever started it.
 *
 * @param onSignal takes the action that ends the command in good order
 */
record Shell(
    InputStream in,
    OutputStream out,
    OutputStream err,
    Terminals terminals,
    Consumer<Runnable> onSignal) {
  Printer printer() {
    return new Printer(out, err);
  }
}
