package utra.core.coding;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * CRC attachment (TS 25.212 and TS 25.222, 4.2.1). That the register starts at zero, and that the
 * parity is sent with the coefficient of D^0 first, is unconfirmed for TDD.
 */
public final class Crc {
  private static final VarHandle EIGHT_BITS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** A product with this has the eight bits of a word in its top byte, the first one highest. */
  private static final long GATHER = 0x8040201008040201L;

  private final int parityBits;

  /** Like the register, it has the coefficient of D^(parityBits-1) in bit 31. */
  private final int generator;

  private final int[] afterByte = new int[256];

  /** {@code parityBits} is 0, 8, 12, 16 or 24. */
  public Crc(int parityBits) {
    this.parityBits = parityBits;
    generator = lowerTerms(parityBits) << (Integer.SIZE - parityBits);
    for (int value = 0; value < afterByte.length; value++) {
      int register = value << 24;
      for (int i = 0; i < Byte.SIZE; i++) {
        register = shifted(register);
      }
      afterByte[value] = register;
    }
  }

  /** Writes the parity of a block behind it. */
  public void attach(byte[] bits, int from, int blockBits) {
    int parity = parity(bits, from, blockBits);
    for (int i = 0; i < parityBits; i++) {
      bits[from + blockBits + i] = (byte) ((parity >> i) & 1);
    }
  }

  /** Whether a block has its own parity behind it. */
  public boolean holds(byte[] bits, int from, int blockBits) {
    int received = 0;
    for (int i = 0; i < parityBits; i++) {
      received |= bits[from + blockBits + i] << i;
    }
    return received == parity(bits, from, blockBits);
  }

  private int parity(byte[] bits, int from, int count) {
    if (parityBits == 0) {
      return 0;
    }
    int register = 0;
    int i = 0;
    for (; i + Byte.SIZE <= count; i += Byte.SIZE) {
      int value = (int) (((long) EIGHT_BITS.get(bits, from + i) * GATHER) >>> 56);
      register = (register << Byte.SIZE) ^ afterByte[(register >>> 24) ^ value];
    }
    for (; i < count; i++) {
      register = shifted(register ^ (bits[from + i] << 31));
    }
    return register >>> (Integer.SIZE - parityBits);
  }

  private int shifted(int register) {
    return (register << 1) ^ (register < 0 ? generator : 0);
  }

  private static int lowerTerms(int parityBits) {
    return switch (parityBits) {
      case 0 -> 0;
      case 8 -> terms(7, 4, 3, 1, 0);
      case 12 -> terms(11, 3, 2, 1, 0);
      case 16 -> terms(12, 5, 0);
      case 24 -> terms(23, 6, 5, 1, 0);
      default -> throw new IllegalArgumentException("no CRC has " + parityBits + " bits");
    };
  }

  private static int terms(int... exponents) {
    int polynomial = 0;
    for (int exponent : exponents) {
      polynomial |= 1 << exponent;
    }
    return polynomial;
  }
}
