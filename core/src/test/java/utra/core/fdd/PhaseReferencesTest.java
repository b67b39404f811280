package utra.core.fdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.fdd.FddChannel.Kind;
import utra.core.fdd.PhaseReferences.Column;

class PhaseReferencesTest {
  @ParameterizedTest
  @CsvSource({
    "P_CCPCH SCH S_CCPCH PICH MICH AICH CSICH DL_DPCCH_FOR_CPCH, PRIMARY_CPICH",
    "DPCH, DEDICATED_PILOT PRIMARY_CPICH SECONDARY_CPICH",
    "F_DPCH, PRIMARY_CPICH SECONDARY_CPICH",
    "PDSCH HS_PDSCH HS_SCCH E_AGCH E_RGCH E_HICH, SAME_AS_ASSOCIATED"
  })
  void everyRowOfTable17(String kinds, String columns) {
    for (String kind : kinds.split(" ")) {
      assertThat(PhaseReferences.row(Kind.valueOf(kind)))
          .containsExactlyInAnyOrderElementsOf(
              Stream.of(columns.split(" ")).map(Column::valueOf).toList());
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void dedicatedPilotsAreNeverTheOnlyReference(Kind kind) {
    assertThatThrownBy(() -> PhaseReferences.check(FddChannel.Basics.of("a", 0), kind, "dedicated"))
        .hasMessageContaining("only phase reference");
  }
}
