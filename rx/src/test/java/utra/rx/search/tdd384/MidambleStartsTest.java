package utra.rx.search.tdd384;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.tdd.CellParameter;
import utra.core.tdd384.LongMidambles;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CarrierSearch;

class MidambleStartsTest {
  private static final int STARTS = 21;
  private static final int SYMBOL_CHIPS = 16;
  private static final double CHIP_RATE_HZ = 3.84e6;

  /** In noise, any start and carrier may be the best. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 37, 64, 90, 127})
  void findsTheStartAndTheScoreThatACarrierSearchDoes(int cell) {
    IqBuffer midamble = LongMidambles.midamble(new CellParameter(cell), 1);
    IqBuffer noise = new IqBuffer(midamble.length() + (STARTS - 1) * SYMBOL_CHIPS);
    Random random = new Random(cell);
    for (int i = 0; i < noise.length(); i++) {
      noise.re[i] = (float) random.nextGaussian();
      noise.im[i] = (float) random.nextGaussian();
    }
    CarrierSearch search =
        new CarrierSearch(CHIP_RATE_HZ, midamble.length(), SYMBOL_CHIPS, Kernels.scalar());
    int best = 0;
    double most = 0;
    for (int start = 0; start < STARTS; start++) {
      search.reset();
      search.add(noise.copy(start * SYMBOL_CHIPS, midamble.length()), 2, midamble);
      double score = search.peak(CHIP_RATE_HZ / SYMBOL_CHIPS / 2).score();
      best = score > most ? start : best;
      most = Math.max(most, score);
    }

    MidambleStarts starts = new MidambleStarts(STARTS, midamble.length());
    starts.add(noise, 2, midamble);

    assertThat(starts.best(0.9999 * most)).hasValue(best);
    assertThat(starts.best(1.0001 * most)).isEmpty();
  }
}
