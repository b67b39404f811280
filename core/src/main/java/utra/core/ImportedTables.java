package utra.core;

import java.util.List;
import java.util.Optional;

/**
 * The tables of the standard that are not shipped, as a user has imported them: the short midambles
 * of tdd384, and the SYNC-UL codes of tdd128. A signal that needs one that is absent has stand-ins,
 * and a warning. Get them from {@code utra.io.Tables}, which checks them, and do not implement
 * this.
 */
public interface ImportedTables {
  ImportedTables NONE = table -> Optional.empty();

  /**
   * A row for each code: its number, a space, and its chips in hex. It is asked for only when a
   * signal needs the table, by any thread, and always gives the same answer.
   *
   * @param table {@code tdd384-short-midambles} or {@code tdd128-sync-ul}
   * @throws UtraException if a stored table cannot be read, or is damaged
   */
  Optional<List<String>> rows(String table);
}
