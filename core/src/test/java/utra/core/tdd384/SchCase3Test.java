package utra.core.tdd384;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import utra.core.Edition;
import utra.testing.SharedFolder;

/** The withdrawn Case 3 against its text proposal, where that is at hand. */
class SchCase3Test {
  private static final EditionRules RULES = EditionRules.of(Edition.YEAR_2000);

  @Test
  void everyListedCodeSet() throws IOException {
    String list = printed("Case 3 Code set 1:", "The following subchapters");
    List<MatchResult> sets = matches("Code set (\\d+): (C\\d+), (C\\d+), (C\\d+)", list);
    assertThat(sets).hasSize(32);
    for (MatchResult set : sets) {
      assertThat(row(Integer.parseInt(set.group(1)) - 1, 0, 0))
          .startsWith(set.group(2), set.group(3), set.group(4));
    }
  }

  /** The table counts the codes from 1, but for group 31, where it twice has C6 for C15. */
  @Test
  void everyPrintedRow() throws IOException {
    String table = printed("7.2.3 Code allocation for Case 3", "The evaluation of");
    List<MatchResult> rows = matches("(\\d+) \\d+ ((?:-?j?C\\d+ ){12})(?:t\\d+ )?([01]{3})", table);
    assertThat(rows).hasSize(26);
    for (MatchResult row : rows) {
      int group = Integer.parseInt(row.group(1));
      String codes = group == 31 ? row.group(2).replace("C6", "C15") : row.group(2);
      assertThat(row(group, Integer.parseInt(row.group(3), 2), group == 31 ? 0 : 1))
          .containsExactly(codes.strip().split(" ", -1));
    }
  }

  @Test
  void oneBurstTellsGroupBitsParityAndSlot() {
    Set<Set<String>> words = new HashSet<>();
    for (int i = 0; i < 32 * 8; i++) {
      List<String> codes = row(i / 8, i % 8, 0);
      for (int burst = 0; burst < 4; burst++) {
        words.add(Set.copyOf(codes.subList(3 * burst, 3 * burst + 3)));
      }
    }
    assertThat(words).hasSize(32 * 8 * 4);
  }

  private static List<String> row(int group, int bits, int firstCode) {
    List<String> codes = new ArrayList<>();
    for (int burst = 0; burst < 4; burst++) {
      for (SchWord.Ssc ssc : RULES.schWordCase3(group, burst < 2, burst % 2 == 1, bits).codes()) {
        codes.add(
            List.of("C", "jC", "-C", "-jC").get(ssc.quarterTurns()) + (firstCode + ssc.code()));
      }
    }
    return codes;
  }

  private static List<MatchResult> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().toList();
  }

  private static String printed(String from, String to) throws IOException {
    Path file = SharedFolder.file("source-documents/sch-text-proposal-1999.txt");
    String text = Files.readString(file).replaceAll("\\s+", " ");
    return text.substring(text.indexOf(from), text.indexOf(to));
  }
}
