package utra.rx.measure.modulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import utra.dsp.kernel.IqBuffer;
import utra.rx.front.InputClock;

class SlotFrequenciesTest {
  private static final int SLOTS_A_MINUTE = 90_000;
  private static final double SIGMA_HZ = 2.5;

  /** At 800 MHz the limit is 40 Hz, which one slot in 25 would pass by chance. */
  @Test
  void aMinuteOfNoisySlotsOneDecibelInsideStaysInside() {
    SlotFrequencies.Run worst = minute(slot -> 35.65).worst(0);

    assertThat(worst.hz()).isBetween(35.6, 37.0);
    assertThat(worst.hz() - worst.doubtHz()).isLessThan(35.65);
  }

  @Test
  void oneBadSlotInAMinuteShowsWhole() {
    SlotFrequencies.Run worst = minute(slot -> slot == 45_001 ? -70 : 30).worst(0);

    assertThat(worst.hz()).isCloseTo(-70, within(3 * SIGMA_HZ));
    assertThat(worst.inputSeconds()).isEqualTo(45_001 / 1500.0);
  }

  @Test
  void aDriftIsWorstAtItsEnd() {
    SlotFrequencies.Run worst = minute(slot -> slot / 90.0).worst(0);

    assertThat(worst.hz()).isCloseTo(1000, within(3.0));
    assertThat(worst.inputSeconds()).isGreaterThan(58.5);
  }

  /** The Cramér-Rao bound of a tone's frequency is 6 / (SNR N³), in radians a chip, squared. */
  @Test
  void aSlotsVarianceIsTheBoundAndItsFitScattersSo() {
    int chips = 848;
    int tries = 400;
    double bound = 6 * 0.01 / Math.pow(chips, 3) * Math.pow(1.28e6 / (2 * Math.PI), 2);
    SplittableRandom random = new SplittableRandom(5);
    IqBuffer model = new IqBuffer(chips);
    IqBuffer error = new IqBuffer(chips);
    double scatter = 0;
    for (int n = 0; n < tries; n++) {
      for (int i = 0; i < chips; i++) {
        model.re[i] = random.nextBoolean() ? 1 : -1;
        double ofThreeHz = model.re[i] * 2 * Math.PI * 3 / 1.28e6 * i;
        error.im[i] = (float) (ofThreeHz + Math.sqrt(0.005) * random.nextGaussian());
      }
      SlotFrequency fit = SlotFrequency.of(100, 1.28e6, model, error);
      assertThat(fit.varianceHz2() / bound).isBetween(0.7, 1.4);
      scatter += Math.pow(fit.hz() - 103, 2) / tries;
    }
    assertThat(scatter / bound).isBetween(0.8, 1.25);
  }

  private static SlotFrequencies minute(IntToDoubleFunction hzOfSlot) {
    SplittableRandom random = new SplittableRandom(4);
    SlotFrequencies slots = new SlotFrequencies(InputClock.PLAIN);
    for (int slot = 0; slot < SLOTS_A_MINUTE; slot++) {
      double hz = hzOfSlot.applyAsDouble(slot) + SIGMA_HZ * random.nextGaussian();
      slots.add(slot / 1500.0, new SlotFrequency(hz, SIGMA_HZ * SIGMA_HZ));
    }
    return slots;
  }
}
