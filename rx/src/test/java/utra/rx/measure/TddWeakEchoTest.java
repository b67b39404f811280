package utra.rx.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Mode;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.OverallVerdict;

/** An echo counts if it lasts, however small a part of the error it is. */
class TddWeakEchoTest {
  /** With the echo, the EVM is 13.1 %. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void aWeakEchoFailsNoTransmitterThatIsJustInside(long seed) {
    FaultyTransmitter transmitter =
        new FaultyTransmitter(Mode.TDD128, 0.02, 0, new SplittableRandom(seed));
    transmitter.addNoise(11, 0, 0.02);
    transmitter.addEcho(-23);

    assertThat(verdict(transmitter)).isEqualTo(OverallVerdict.INCOMPLETE);
  }

  @Test
  void oneBurstWithAnEchoLeavesTheVerdict() {
    FaultyTransmitter transmitter =
        new FaultyTransmitter(Mode.TDD128, 0.02, 0, new SplittableRandom(7));
    transmitter.addEcho(-23, 0.01, 0.0107);

    assertThat(verdict(transmitter)).isEqualTo(OverallVerdict.PASS);
  }

  private static OverallVerdict verdict(FaultyTransmitter transmitter) {
    return Analyzer.builder()
        .limits(true)
        .search(CellSearch.builder().mode(Mode.TDD128).maxPpm(1).build())
        .build()
        .analyze(transmitter.open())
        .limitsVerdict();
  }
}
