package utra.dsp.kernel;

/** Finds the vector twins by name, so that nothing else needs the incubator module to load. */
public final class TwinChoice {
  /**
   * Until the JIT has compiled them the vector twins are many times slower than the scalar ones,
   * which costs most of a second. They win that back over about this much work.
   */
  static final double BREAK_EVEN_MULTIPLY_ADDS = 5e9;

  private static volatile Runnable preparation = () -> {};

  private TwinChoice() {}

  /** Sets what is run once, just before the vector twins are first looked for. */
  public static void prepareBy(Runnable loadModule) {
    preparation = loadModule;
  }

  /** A new one of the class of this name in {@code utra.dsp.simd}. */
  public static <T> T vectorTwins(String name, Class<T> type) {
    try {
      return Class.forName("utra.dsp.simd.".concat(name))
          .asSubclass(type)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the vector twins lack " + name, e);
    }
  }

  static Kernels fastest() {
    return Loaded.FASTEST;
  }

  private static final class Loaded {
    static final Kernels FASTEST = load();

    private static Kernels load() {
      preparation.run();
      try {
        Kernels vector = vectorTwins("VectorKernels", Kernels.class);
        // Narrower vectors are what the API offers where it only emulates them. No twin is
        // laid out for wider ones.
        return vector.lanes() >= 4 && vector.lanes() <= 16 ? vector : ScalarKernels.INSTANCE;
      } catch (LinkageError moduleAbsent) {
        return ScalarKernels.INSTANCE;
      }
    }
  }
}
