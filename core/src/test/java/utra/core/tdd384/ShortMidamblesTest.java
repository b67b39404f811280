package utra.core.tdd384;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import utra.core.ImportedTables;
import utra.core.air.CodeTables;
import utra.core.code.EstimationLoss;
import utra.core.tdd.CellParameter;

class ShortMidamblesTest {
  @Test
  void standInsSaySo() {
    assertThat(ShortMidambles.standInWarning(ImportedTables.NONE).orElseThrow())
        .contains("not the 3GPP codes");
    assertThat(ShortMidambles.basicCode(new CellParameter(127), ImportedTables.NONE).length())
        .isEqualTo(192);
  }

  @Test
  void standInsAreWhatTheSearchMakes() {
    assertThat(ShortMidambles.rows(ImportedTables.NONE).get(37)).isEqualTo(StandInSearch.row(37));
  }

  @Test
  void standInsDifferAndLoseNoMoreThanTheWorstLongCode() {
    List<String> longCodes = CodeTables.rows(LongMidambles.class, "long-midambles.txt");
    double worstDb = EstimationLoss.db(CodeTables.binaryCode(longCodes.get(127)));
    assertThat(worstDb).isCloseTo(0.681, within(0.001));
    assertThat(ShortMidambles.rows(ImportedTables.NONE))
        .hasSize(128)
        .allMatch(row -> EstimationLoss.db(CodeTables.binaryCode(row)) <= worstDb)
        .extracting(row -> row.substring(row.indexOf(' ')))
        .doesNotHaveDuplicates();
  }
}
