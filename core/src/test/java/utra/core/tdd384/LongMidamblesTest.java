package utra.core.tdd384;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import utra.core.tdd.CellParameter;
import utra.dsp.kernel.IqBuffer;

class LongMidamblesTest {
  @Test
  void shiftsAreThoseOfCr022() {
    assertThat(IntStream.rangeClosed(1, 16).map(Tdd384.BURST_TYPE_1::midambleOffsetChips))
        .containsExactly(399, 342, 285, 228, 171, 114, 57, 0, 370, 313, 256, 199, 142, 85, 28, 427);
  }

  /** The standard sorted its table by this loss, so a damaged row stands out. */
  @Test
  void channelEstimationLossRisesThroughTheTable() {
    double[] lossesDb = IntStream.range(0, 128).mapToDouble(LongMidamblesTest::lossDb).toArray();
    assertThat(lossesDb).isSorted();
    assertThat(lossesDb[0]).isCloseTo(0.597, within(0.001));
    assertThat(lossesDb[127]).isCloseTo(0.681, within(0.001));
  }

  private static double lossDb(int cell) {
    IqBuffer code = LongMidambles.basicCode(new CellParameter(cell));
    double[] spectrum = new double[2 * 456];
    for (int i = 0; i < 456; i++) {
      spectrum[2 * i] = code.re[i];
      spectrum[2 * i + 1] = code.im[i];
    }
    new DoubleFFT_1D(456).complexForward(spectrum);
    double sum = 0;
    for (int i = 0; i < 456; i++) {
      sum += 1 / Math.pow(Math.hypot(spectrum[2 * i], spectrum[2 * i + 1]), 2);
    }
    return 10 * Math.log10(sum);
  }
}
