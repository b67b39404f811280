package utra.rx.demod.tdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import utra.core.tdd.CellParameter;
import utra.core.tdd384.LongMidambles;
import utra.core.tdd384.Tdd384;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

class MidambleEstimatorTest {
  @Property(seed = "456", tries = 40)
  void separatesAllEightShiftsAtOnce(
      @ForAll @IntRange(max = 127) int cell, @ForAll @IntRange(max = 56) int delayChips) {
    CellParameter parameter = new CellParameter(cell);
    IqBuffer received = new IqBuffer(512 + delayChips);
    for (int k = 1; k <= 8; k++) {
      IqBuffer midamble = LongMidambles.midamble(parameter, k);
      for (int i = 0; i < 512; i++) {
        received.re[i + delayChips] -= k * midamble.im[i];
        received.im[i + delayChips] += k * midamble.re[i];
      }
    }
    IqBuffer response = new IqBuffer(456);

    new MidambleEstimator(
            Tdd384.BURST_TYPE_1, LongMidambles.midamble(parameter, 1), Kernels.fastest())
        .estimate(received, 56, response);

    for (int tap = 0; tap < 456; tap++) {
      float gain = tap % 57 == delayChips ? tap / 57 + 1 : 0;
      assertThat(response.re[tap]).isCloseTo(0, within(1e-3f));
      assertThat(response.im[tap]).isCloseTo(gain, within(1e-3f));
    }
  }
}
