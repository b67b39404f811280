package utra.dsp.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The vector width of this machine, and the steps that all the twins share. */
final class Vectors {
  static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
  static final int LANES = FLOATS.length();

  /** 16 at most, as a turbo block has no more windows. A second width would mislead the JIT. */
  static final VectorSpecies<Short> SHORTS =
      LANES >= 8 ? ShortVector.SPECIES_256 : ShortVector.SPECIES_128;

  /**
   * The class to cast a vector of shorts to before it is stored, or after a broadcast. JDK 17 may
   * lose track of the class there, and then makes an object of the vector.
   */
  static final Class<? extends ShortVector> EXACT_SHORTS =
      SHORTS.vectorType().asSubclass(ShortVector.class);

  /**
   * Without the instruction, a fused multiply-add is emulated a thousand times slower. Every Arm
   * core has it, and every x86 core with AVX2.
   */
  private static final boolean FUSED =
      LANES >= 8 || "aarch64".equals(System.getProperty("os.arch"));

  private Vectors() {}

  static FloatVector load(float[] x, int at) {
    return FloatVector.fromArray(FLOATS, x, at);
  }

  /** By way of ints: only then does JDK 17 broadcast straight from memory, in one instruction. */
  static FloatVector broadcast(float value) {
    return IntVector.broadcast(INTS, Float.floatToRawIntBits(value)).reinterpretAsFloats();
  }

  static FloatVector multiplyAdd(FloatVector a, FloatVector b, FloatVector sum) {
    return FUSED ? a.fma(b, sum) : a.mul(b).add(sum);
  }

  static float total(FloatVector v) {
    return v.reduceLanes(VectorOperators.ADD);
  }

  /** How many of {@code n} values fill whole vectors. */
  static int whole(int n) {
    return n & -LANES;
  }
}
