package utra.dsp.kernel;

import java.util.Arrays;

/** The arrays that a {@link BufferPool} holds. */
enum ArrayKind {
  BYTES(Byte.BYTES),
  INTS(Integer.BYTES),
  FLOATS(Float.BYTES),
  DOUBLES(Double.BYTES),
  IQ(2 * Float.BYTES);

  private final int elementBytes;

  ArrayKind(int elementBytes) {
    this.elementBytes = elementBytes;
  }

  long bytesOf(int length) {
    return (long) elementBytes * length;
  }

  Object make(int length) {
    return switch (this) {
      case BYTES -> new byte[length];
      case INTS -> new int[length];
      case FLOATS -> new float[length];
      case DOUBLES -> new double[length];
      case IQ -> new IqBuffer(length);
    };
  }

  /** Fills an array of any kind with nonsense. Always true, to be called in an assertion. */
  static boolean spoil(Object array) {
    if (array instanceof IqBuffer samples) {
      return spoil(samples.re) && spoil(samples.im);
    } else if (array instanceof float[] floats) {
      Arrays.fill(floats, Float.NaN);
    } else if (array instanceof double[] doubles) {
      Arrays.fill(doubles, Double.NaN);
    } else if (array instanceof int[] ints) {
      Arrays.fill(ints, Integer.MIN_VALUE);
    } else {
      Arrays.fill((byte[]) array, Byte.MAX_VALUE);
    }
    return true;
  }

  void clear(Object array) {
    switch (this) {
      case BYTES -> Arrays.fill((byte[]) array, (byte) 0);
      case INTS -> Arrays.fill((int[]) array, 0);
      case FLOATS -> Arrays.fill((float[]) array, 0);
      case DOUBLES -> Arrays.fill((double[]) array, 0);
      case IQ -> ((IqBuffer) array).clear();
    }
  }
}
