package utra.io;

import java.nio.file.Path;
import utra.core.Scenario;
import utra.io.cellfile.CellFileReader;
import utra.io.cellfile.CellFileWriter;

/**
 * Reads and writes cell files. Reading checks the syntax, the keys and their types. The standard's
 * rules are checked when the scenario is used, and a refusal then names the file's line too.
 */
public final class CellFiles {
  private CellFiles() {}

  /**
   * Reads a cell file, and the data files that it names relative to its own folder.
   *
   * @throws utra.core.UtraException if one cannot be read, or this is no cell file
   */
  public static Scenario read(Path path) {
    return CellFileReader.read(path, dataFile -> {});
  }

  /** As {@link #read}, with a name for messages. Data files lie relative to the working folder. */
  public static Scenario parse(String text, String name) {
    return CellFileReader.parse(text, name, Path.of(""));
  }

  /**
   * A cell file that gives the same chips as the scenario.
   *
   * @throws utra.core.UtraException if the scenario cannot be sent
   */
  public static String print(Scenario scenario) {
    return CellFileWriter.print(scenario);
  }
}
