package utra.core.tdd;

import static utra.core.tdd.Qpsk.BITS_PER_SYMBOL;

import utra.dsp.kernel.IqBuffer;

/**
 * Block STTD, which encodes each data field by itself. The first symbol is the same on both
 * antennas. The rest is two halves, A and B, and the second antenna sends -conj B, conj A. TS
 * 25.224 defines it, and this form is unconfirmed.
 */
public final class BlockSttd {
  private BlockSttd() {}

  /** The bits whose QPSK symbols are the second antenna's. */
  static void encode(byte[] bits, int fieldBits, byte[] out) {
    int halfBits = (fieldBits - BITS_PER_SYMBOL) / 2;
    for (int field = 0; field < 2 * fieldBits; field += fieldBits) {
      System.arraycopy(bits, field, out, field, BITS_PER_SYMBOL);
      for (int i = 0; i < halfBits; i++) {
        int a = field + BITS_PER_SYMBOL + i;
        int b = a + halfBits;
        // In this constellation, -conj swaps a symbol's bits, and conj also inverts them.
        out[a] = bits[b ^ 1];
        out[b] = (byte) (bits[a ^ 1] ^ 1);
      }
    }
  }

  /** Adds the estimates of what each antenna sent, and writes soft bits. */
  public static void decode(
      IqBuffer first, IqBuffer second, int fieldSymbols, float weight, float[] soft) {
    int half = fieldSymbols / 2;
    for (int n = 0; n < 2 * fieldSymbols; n++) {
      int place = n % fieldSymbols;
      boolean inA = place >= 1 && place <= half;
      boolean inB = place > half;
      int twin = n + (inA ? half : 0) - (inB ? half : 0);
      float re = first.re[n] + (inB ? -second.re[twin] : second.re[twin]);
      float im = first.im[n] + (inA ? -second.im[twin] : second.im[twin]);
      Qpsk.demap(re, im, 0, weight, soft, BITS_PER_SYMBOL * n);
    }
  }
}
