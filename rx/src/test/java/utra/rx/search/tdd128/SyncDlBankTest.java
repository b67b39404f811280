package utra.rx.search.tdd128;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import utra.core.tdd.CellParameter;
import utra.core.tdd.ComplexCode;
import utra.core.tdd128.SyncDl;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

class SyncDlBankTest {
  @Test
  void equalsAPlainCorrelationWithEveryCodeInBothRotations() {
    int outputs = 40;
    Random random = new Random(1);
    IqBuffer samples = new IqBuffer(outputs + SyncDlBank.SPAN);
    for (int i = 0; i < samples.length(); i++) {
      samples.re[i] = (float) random.nextGaussian();
    }
    SyncDlBank bank = new SyncDlBank(outputs, Kernels.fastest());
    bank.load(samples);
    IqBuffer matched = new IqBuffer(outputs);
    IqBuffer reversed = new IqBuffer(outputs);

    for (int code = 0; code < CellParameter.CODE_GROUPS; code++) {
      bank.correlate(code, matched, reversed);
      float[] signs = ComplexCode.binary(SyncDl.code(code));
      for (int i = 0; i < outputs; i++) {
        float sum = 0;
        float alternating = 0;
        for (int chip = 0; chip < signs.length; chip++) {
          sum += signs[chip] * samples.re[i + 2 * chip];
          alternating += (1 - chip % 2 * 2) * signs[chip] * samples.re[i + 2 * chip];
        }
        assertThat(matched.re[i]).isCloseTo(sum, within(1e-3f));
        assertThat(reversed.re[i]).isCloseTo(alternating, within(1e-3f));
      }
    }
  }
}
