package utra.core.air;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Reads the standard's tables from the resources next to the class that uses them. */
public final class CodeTables {
  private CodeTables() {}

  /** The lines of a table, without comments and blank lines. */
  public static List<String> rows(Class<?> owner, String name) {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
      List<String> rows = new ArrayList<>();
      for (String line : new String(in.readAllBytes(), UTF_8).split("\n", -1)) {
        if (!line.isBlank() && !line.startsWith("#")) {
          rows.add(line.strip());
        }
      }
      return List.copyOf(rows);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The code in a row "id hex". The first chip is the top bit; 1 is +1, and 0 is -1. */
  public static float[] binaryCode(String row) {
    String hex = row.substring(row.indexOf(' ') + 1);
    float[] code = new float[4 * hex.length()];
    for (int i = 0; i < code.length; i++) {
      int digit = Character.digit(hex.charAt(i / 4), 16);
      code[i] = ((digit >> (3 - i % 4)) & 1) == 1 ? 1 : -1;
    }
    return code;
  }
}
