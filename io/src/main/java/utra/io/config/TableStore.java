package utra.io.config;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import utra.core.UtraException;
import utra.core.air.CodeBook.Missing;
import utra.core.modes.AirInterfaces;
import utra.io.file.IoFailures;

/** The imported tables in a configuration folder. Each file starts with its format's version. */
public record TableStore(Path folder) {
  private static final String FIRST_LINE = "# utra code table, version 1";
  private static final int MAX_MEBIBYTES = 8;

  /**
   * Checks the table in a pasted text, and only then replaces the one that is kept.
   *
   * @return its rows
   */
  public List<String> importFrom(Path pasted, Missing table) {
    String text = UserFiles.text(pasted, "table", MAX_MEBIBYTES);
    List<String> rows = PastedTable.read(text, pasted.toString(), table);
    Path target = path(table);
    try {
      Files.createDirectories(folder);
      Path temporary = Files.createTempFile(folder, ".utra-", ".tmp");
      try {
        Files.writeString(temporary, FIRST_LINE + "\n" + String.join("\n", rows) + "\n");
        Files.move(temporary, target, ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException e) {
      throw UtraException.streamFailed(
          "cannot write " + target + ": " + IoFailures.reason(e),
          "make its folder writable, or set XDG_CONFIG_HOME",
          e);
    }
    return rows;
  }

  /** Checks it again: a damaged table must not pass for the standard's. */
  public Optional<List<String>> rows(Missing table) {
    Path path = path(table);
    if (!Files.exists(path)) {
      return Optional.empty();
    }
    String text = UserFiles.text(path, "imported table", MAX_MEBIBYTES);
    String cure = "run 'utra codes import' again, or delete it";
    if (!text.startsWith(FIRST_LINE + "\n")) {
      throw UtraException.badInput(path + " is of a version that this utra cannot read", cure);
    }
    try {
      return Optional.of(PastedTable.read(text, path.toString(), table));
    } catch (UtraException e) {
      throw UtraException.badInput(e.problem(), cure);
    }
  }

  public Path path(Missing table) {
    return folder.resolve(table.id() + ".txt");
  }

  /** Where every table that can be imported is kept. */
  public List<Path> paths() {
    return AirInterfaces.all().stream()
        .flatMap(air -> air.codeBook().missing().stream())
        .map(this::path)
        .toList();
  }
}
