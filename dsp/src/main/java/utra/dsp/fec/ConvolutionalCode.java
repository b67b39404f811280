package utra.dsp.fec;

/** A convolutional code of constraint length 9 and rate 1/2 or 1/3, ended by zeros. Immutable. */
public final class ConvolutionalCode {
  public static final int TAIL_BITS = 8;
  public static final int STATES = 1 << TAIL_BITS;
  public static final int MAX_OUTPUTS = 3;

  private static final int END_TAPS = STATES | 1;

  private final int outputs;
  private final byte[] labels = new byte[2 * STATES];

  /** Each generator has nine bits, the highest for the newest input, and taps both ends. */
  public ConvolutionalCode(int... generators) {
    outputs = generators.length;
    if (outputs < 2 || outputs > MAX_OUTPUTS) {
      throw new IllegalArgumentException("a code needs 2 or 3 generators, not " + outputs);
    }
    for (int output = 0; output < outputs; output++) {
      int generator = generators[output];
      if (generator >= 2 * STATES || (generator & END_TAPS) != END_TAPS) {
        throw new IllegalArgumentException(
            "generator " + Integer.toOctalString(generator) + " must span exactly nine bits");
      }
      int taps = Integer.reverse(generator) >>> (Integer.SIZE - TAIL_BITS - 1);
      for (int register = 0; register < labels.length; register++) {
        labels[register] |= (byte) ((Integer.bitCount(register & taps) & 1) << output);
      }
    }
  }

  /** The coded bits for each input bit. */
  int outputs() {
    return outputs;
  }

  /** The outputs, the first in bit 0, when the last nine inputs are these, the newest in bit 0. */
  int label(int register) {
    return labels[register & (2 * STATES - 1)];
  }

  public int codedBits(int blockBits) {
    return outputs * (blockBits + TAIL_BITS);
  }

  /** Writes {@link #codedBits} bits. */
  public void encode(byte[] in, int from, int blockBits, byte[] out, int at) {
    int register = 0;
    for (int i = 0; i < blockBits; i++) {
      register = register << 1 | in[from + i];
      put(label(register), out, at + outputs * i);
    }
    for (int i = blockBits; i < blockBits + TAIL_BITS; i++) {
      register <<= 1;
      put(label(register), out, at + outputs * i);
    }
  }

  private void put(int label, byte[] out, int at) {
    out[at] = (byte) (label & 1);
    out[at + 1] = (byte) (label >> 1 & 1);
    if (outputs == MAX_OUTPUTS) {
      out[at + 2] = (byte) (label >> 2);
    }
  }
}
