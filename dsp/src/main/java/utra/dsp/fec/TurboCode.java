package utra.dsp.fec;

/**
 * A turbo code of rate 1/3, for blocks of one size: two eight-state encoders with the feedback 1 +
 * D^2 + D^3 and the output 1 + D + D^3, the second behind an interleaver. Immutable.
 *
 * <p>Each bit is followed by its two parity bits. Then the first encoder, and after it the second,
 * sends the three inputs that bring it back to state 0, each followed by its parity bit.
 */
public final class TurboCode {
  static final int TAIL_STEPS = 3;

  private final int[] interleaver;

  /** The second encoder's input {@code i} is the block's bit {@code interleaver[i]}. */
  public TurboCode(int[] interleaver) {
    this.interleaver = interleaver.clone();
  }

  public static int codedBits(int blockBits) {
    return 3 * blockBits + 4 * TAIL_STEPS;
  }

  public int blockBits() {
    return interleaver.length;
  }

  int interleaved(int i) {
    return interleaver[i];
  }

  /** Writes {@link #codedBits} bits. */
  public void encode(byte[] in, int from, byte[] out, int at) {
    int first = 0;
    int second = 0;
    for (int i = 0; i < interleaver.length; i++) {
      byte bit = in[from + i];
      first = shiftIn(first, bit);
      second = shiftIn(second, in[from + interleaver[i]]);
      out[at + 3 * i] = bit;
      out[at + 3 * i + 1] = parity(first);
      out[at + 3 * i + 2] = parity(second);
    }
    int tails = at + 3 * interleaver.length;
    terminate(first, out, tails);
    terminate(second, out, tails + 2 * TAIL_STEPS);
  }

  private static void terminate(int lastRegister, byte[] out, int at) {
    int register = lastRegister;
    for (int i = 0; i < TAIL_STEPS; i++) {
      out[at + 2 * i] = (byte) feedback(register);
      register <<= 1;
      out[at + 2 * i + 1] = parity(register);
    }
  }

  /** A register holds what entered the delay line, the newest in bit 0. */
  private static int shiftIn(int register, int bit) {
    return register << 1 | (bit ^ feedback(register));
  }

  private static int feedback(int register) {
    return (register >> 1 ^ register >> 2) & 1;
  }

  private static byte parity(int register) {
    return (byte) ((register ^ register >> 1 ^ register >> 3) & 1);
  }
}
