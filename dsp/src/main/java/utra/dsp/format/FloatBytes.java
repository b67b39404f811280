package utra.dsp.format;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import utra.dsp.kernel.IqBuffer;

/** The bytes of cf32. Only a copy, which memory bounds, so it has no vector twin. */
final class FloatBytes {
  private static final VarHandle FLOAT =
      MethodHandles.byteArrayViewVarHandle(float[].class, ByteOrder.LITTLE_ENDIAN);

  private FloatBytes() {}

  static void write(IqBuffer in, int count, float gain, byte[] out) {
    for (int n = 0; n < count; n++) {
      FLOAT.set(out, 8 * n, gain * in.re[n]);
      FLOAT.set(out, 8 * n + 4, gain * in.im[n]);
    }
  }

  static void read(byte[] in, int count, IqBuffer out) {
    for (int n = 0; n < count; n++) {
      out.re[n] = (float) FLOAT.get(in, 8 * n);
      out.im[n] = (float) FLOAT.get(in, 8 * n + 4);
    }
  }
}
