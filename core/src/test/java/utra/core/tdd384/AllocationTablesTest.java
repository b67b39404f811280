package utra.core.tdd384;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Edition;
import utra.testing.SharedFolder;

/** The rules of {@link EditionRules} against the printed tables, where those are at hand. */
class AllocationTablesTest {
  private static final String CHANGE_REQUESTS = "source-documents/ts25223-crs-2000-03.txt";
  private static final String FACT_SHEET = "standard/tdd384.md";
  private static final List<String> TURNS = List.of("", "j", "-", "-j");
  private static final EditionRules FINAL = EditionRules.of(Edition.FINAL);

  @ParameterizedTest
  @CsvSource({"1, 4, 21", "2, 5, 20"})
  void everyPrintedRowOfThe2000Edition(int schCase, int table, int printedRows) throws IOException {
    EditionRules rules = EditionRules.of(Edition.YEAR_2000);
    String heading = "Table %d: Code Allocation";
    List<String> rows =
        section(CHANGE_REQUESTS, heading.formatted(table), heading.formatted(table + 1))
            .replaceAll("[$_{}]", "")
            .replace('J', 'j')
            .lines()
            .filter(line -> line.matches("\\d+\t\\d\t.*"))
            .toList();
    assertThat(rows).hasSize(printedRows);
    for (String row : rows) {
      List<String> cells = Arrays.asList(row.split("\t"));
      int group = Integer.parseInt(cells.get(0));
      assertThat(codes(rules, schCase, group)).isEqualTo(cells.subList(2, cells.size() - 1));
      int printed = Integer.parseInt(cells.get(cells.size() - 1).substring(1));
      boolean misprint = schCase == 2 && group == 23 && printed == 20;
      assertThat(rules.tOffsetChips(group)).isEqualTo(71 * (misprint ? 23 : printed));
    }
  }

  @ParameterizedTest
  @CsvSource({"1, ### 1.3, ### 1.4", "2, ### 1.4, ### 1.5"})
  void everyRowOfTheFinalEdition(int schCase, String from, String to) throws IOException {
    List<String> rows =
        section(FACT_SHEET, from, to).lines().filter(line -> line.matches("\\| \\d.*")).toList();
    assertThat(rows).hasSize(32);
    for (int group = 0; group < 32; group++) {
      String codes = String.join(" ", codes(FINAL, schCase, group));
      assertThat(group + " " + codes + " " + FINAL.tOffsetChips(group))
          .isEqualTo(rows.get(group).replaceAll("[| ]+", " ").strip());
    }
  }

  @Test
  void multipliersOfTheFinalEdition() throws IOException {
    List<String> multipliers =
        IntStream.rangeClosed(1, 16)
            .mapToObj(k -> List.of("1", "j", "-1", "-j").get(FINAL.multiplierTurns(k)))
            .toList();
    assertThat(section(FACT_SHEET, "### 1.6", "### 1.7"))
        .contains("| 16 | " + String.join(", ", multipliers) + " |");
  }

  @ParameterizedTest
  @CsvSource({"YEAR_2000, 1", "YEAR_2000, 2", "FINAL, 1", "FINAL, 2"})
  void oneBurstTellsGroupParityAndSlot(Edition edition, int schCase) {
    Set<Set<String>> words = new HashSet<>();
    for (int group = 0; group < 32; group++) {
      List<String> codes = codes(EditionRules.of(edition), schCase, group);
      for (int i = 0; i < codes.size(); i += 3) {
        words.add(Set.copyOf(codes.subList(i, i + 3)));
      }
    }
    assertThat(words).hasSize(64 * schCase);
  }

  /** In the tables' order: the odd frame first, and within a frame slot k first. */
  private static List<String> codes(EditionRules rules, int schCase, int group) {
    List<String> codes = new ArrayList<>();
    for (boolean odd : List.of(true, false)) {
      for (int burst = 0; burst < schCase; burst++) {
        for (SchWord.Ssc ssc : rules.schWord(schCase, group, odd, burst == 1).codes()) {
          codes.add(TURNS.get(ssc.quarterTurns()) + "C" + ssc.code());
        }
      }
    }
    return codes;
  }

  static String section(String name, String from, String to) throws IOException {
    Path file = SharedFolder.file(name);
    String text = Files.readString(file);
    return text.substring(text.lastIndexOf(from), text.lastIndexOf(to));
  }
}
