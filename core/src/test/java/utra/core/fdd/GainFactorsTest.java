package utra.core.fdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import utra.core.plan.PowerPlan;
import utra.core.plan.PowerPlan.Step;

class GainFactorsTest {
  @Test
  void onlyTheRatiosOfTable1Pass() {
    for (int tenths = -300; tenths <= 300; tenths++) {
      double db = tenths / 10.0;
      boolean inTable =
          IntStream.rangeClosed(1, 15)
              .anyMatch(k -> Math.abs(Math.abs(db) + 20 * Math.log10(k / 15.0)) <= 0.1001);
      assertThat(GainFactors.doubt(PowerPlan.steady(db - 30), PowerPlan.steady(-30)).isEmpty())
          .as("%s dB", db)
          .isEqualTo(inTable);
    }
  }

  @Test
  void schedulesAreFollowedUntilTheyFallOutOfStep() {
    PowerPlan data = new PowerPlan(-3, List.of(new Step(10, -8)), 20);

    assertThat(GainFactors.doubt(data.plus(-5.46), data)).isEmpty();
    assertThat(GainFactors.doubt(new PowerPlan(-3, data.steps(), 0), data).orElseThrow())
        .contains("-5.00 dB against a DPDCH from frame 20");
  }
}
