package utra.core.code;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import utra.core.air.CodeBook.Table;

/** The listings of the codes that the modes share. */
public final class CodeListings {
  private CodeListings() {}

  /** As the standard prints a code: the first chip is the top bit, and 1 is +1. */
  public static String hex(float[] code) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < code.length; i += 4) {
      int digit = 0;
      for (int bit = 0; bit < 4; bit++) {
        digit = 2 * digit + (code[i + bit] > 0 ? 1 : 0);
      }
      text.append("0123456789ABCDEF".charAt(digit));
    }
    return text.toString();
  }

  public static String signs(float[] code) {
    StringBuilder text = new StringBuilder();
    for (float chip : code) {
      text.append(chip > 0 ? '+' : '-');
    }
    return text.toString();
  }

  /** A table with one row for each of so many numbers from 0, which are its first column. */
  public static Table numbered(
      String name,
      String title,
      List<String> columns,
      int count,
      IntFunction<List<Object>> rest,
      List<String> warnings) {
    IntFunction<List<List<Object>>> rows =
        number -> {
          List<Object> row = new ArrayList<>(rest.apply(number));
          row.add(0, number);
          return List.of(row);
        };
    return new Table(name, title, columns, 0, count - 1, rows, warnings);
  }

  public static Table psc() {
    return syncCodes("psc", "primary synchronisation code", 0, 1, i -> SyncCodes.psc());
  }

  /** {@code first} is the number that the mode gives the first code. */
  public static Table ssc(int first) {
    return syncCodes(
        "ssc", "secondary synchronisation codes", first, SyncCodes.SSC_COUNT, SyncCodes::ssc);
  }

  /** Its numbers are the spreading factors. */
  public static Table ovsf(int firstCode, int maxSf, List<String> warnings) {
    IntFunction<List<List<Object>>> rows =
        sf -> {
          List<List<Object>> level = new ArrayList<>();
          for (int i = 0; Integer.bitCount(sf) == 1 && i < sf; i++) {
            level.add(List.of(sf, firstCode + i, signs(Ovsf.code(sf, i))));
          }
          return level;
        };
    return new Table(
        "ovsf",
        "channelisation codes, by SF",
        List.of("sf", "code", "chips"),
        1,
        maxSf,
        rows,
        warnings);
  }

  private static Table syncCodes(
      String name, String title, int first, int count, IntFunction<float[]> code) {
    IntFunction<List<List<Object>>> rows = i -> List.of(List.of(i, signs(code.apply(i - first))));
    List<String> columns = List.of("code", "chips");
    return new Table(
        name, title + ", without 1+j", columns, first, first + count - 1, rows, List.of());
  }
}
