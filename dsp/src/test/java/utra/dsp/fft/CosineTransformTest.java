package utra.dsp.fft;

import static utra.dsp.kernel.Signals.assertClose;
import static utra.dsp.kernel.Signals.noise;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

class CosineTransformTest {
  @Property(tries = 30, seed = "1")
  void itIsTheDefinitionAndComesBack(@ForAll @IntRange(min = 1, max = 800) int length) {
    IqBuffer values = noise(length, length);
    IqBuffer expected = new IqBuffer(length);
    for (int k = 0; k < length; k++) {
      for (int n = 0; n < length; n++) {
        double weight =
            Math.sqrt((k == 0 ? 1.0 : 2.0) / length) * Math.cos(Math.PI * k * (n + 0.5) / length);
        expected.re[k] += (float) (weight * values.re[n]);
        expected.im[k] += (float) (weight * values.im[n]);
      }
    }
    CosineTransform transform = new CosineTransform(length, Kernels.scalar());

    assertClose(transform.forward(values), expected, 2e-5);
    assertClose(transform.inverse(expected), values, 2e-5);
  }
}
