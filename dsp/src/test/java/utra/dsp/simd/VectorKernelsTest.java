package utra.dsp.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static utra.dsp.kernel.Signals.assertClose;
import static utra.dsp.kernel.Signals.noise;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import utra.dsp.kernel.IntegerFormat;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.dsp.kernel.PolyphaseBank;

/** Each vector twin against its scalar twin, with what lies around the output left alone. */
@PropertyDefaults(tries = 100)
class VectorKernelsTest {
  private static final Kernels VECTOR = new VectorKernels();
  private static final Kernels SCALAR = Kernels.scalar();

  /** A length and three offsets. The inputs end where the kernel must stop reading. */
  record Job(int n, int aAt, int bAt, int outAt) {
    IqBuffer a(int extra) {
      return noise(aAt + n + extra, n);
    }

    IqBuffer b() {
      return noise(bAt + n, -n - 1);
    }

    void compare(double tolerance, BiConsumer<Kernels, IqBuffer> work) {
      IqBuffer actual = noise(outAt + n + 20, 7);
      IqBuffer expected = noise(outAt + n + 20, 7);
      work.accept(VECTOR, actual);
      work.accept(SCALAR, expected);
      assertClose(actual, expected, tolerance);
    }
  }

  @Provide
  Arbitrary<Job> jobs() {
    Arbitrary<Integer> offsets = Arbitraries.integers().between(0, 19);
    return Combinators.combine(Arbitraries.integers().between(0, 700), offsets, offsets, offsets)
        .as(Job::new);
  }

  @Example
  void theVectorPathIsOnForLongJobsOnly() {
    assertThat(Kernels.fastest()).isInstanceOf(VectorKernels.class);
    assertThat(Kernels.fastest().isVector()).isTrue();
    assertThat(Kernels.forJob(Double.POSITIVE_INFINITY).isVector()).isTrue();
    assertThat(Kernels.forJob(1e6).isVector()).isFalse();
  }

  @Example
  void theScalarTwinsStandInWhereTheVectorApiIsAbsent() throws Exception {
    URL[] classes = {Kernels.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader loader =
        new URLClassLoader(classes, null) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.startsWith("jdk.incubator.")) {
              throw new ClassNotFoundException(name);
            }
            return super.loadClass(name, resolve);
          }
        }) {
      Class<?> kernels = loader.loadClass(Kernels.class.getName());
      assertThat(kernels.getMethod("fastest").invoke(null))
          .isSameAs(kernels.getMethod("scalar").invoke(null));
    }
  }

  @Property(seed = "1")
  void fir(@ForAll("jobs") Job job, @ForAll @IntRange(min = 1, max = 51) int length) {
    IqBuffer x = job.a(length - 1);
    float[] taps = noise(length, 1).re;
    job.compare(
        2e-5,
        (kernels, out) -> {
          kernels.fir(x.re, job.aAt, taps, out.re, job.outAt, job.n);
          kernels.firAdd(x.im, job.aAt, taps, out.im, job.outAt, job.n);
        });
  }

  @Property(seed = "2")
  void productsAreExact(@ForAll("jobs") Job job) {
    IqBuffer a = job.a(0);
    IqBuffer b = job.b();
    int at = job.outAt;
    job.compare(0, (k, out) -> k.multiply(a, job.aAt, b, job.bAt, out, at, job.n));
    job.compare(0, (k, out) -> k.multiply(out, at, b, job.bAt, out, at, job.n));
    job.compare(0, (k, out) -> k.multiplyScaled(a, job.aAt, b, job.bAt, .3f, -.7f, out, at, job.n));
    job.compare(0, (k, out) -> k.weightedPower(a, job.aAt, b.re, job.bAt, out.re, at, job.n));
    job.compare(0, (k, out) -> k.addScaled(a.re, job.aAt, -1.7f, out.re, at, job.n));
    job.compare(0, (k, out) -> k.addTimes(a, job.aAt, .3f, -.7f, out, at, job.n));
  }

  @Property(seed = "21")
  void aHadamardStageIsExact(@ForAll("jobs") Job job) {
    int half = job.n / 2 & -VECTOR.lanes();
    float[] x = noise(2 * half, job.n).re;
    job.compare(0, (k, out) -> k.hadamardStage(x, out.re, half));
  }

  @Property(seed = "22")
  void aMeanLeavesOutWhatIsOverItsLimit(@ForAll("jobs") Job job) {
    float[] x = job.a(1).re;
    float limit = x[job.aAt];
    double mean =
        IntStream.range(0, job.n)
            .mapToDouble(i -> x[i])
            .filter(v -> v <= limit)
            .average()
            .orElse(0);
    assertThat((double) VECTOR.meanUpTo(x, job.n, limit)).isCloseTo(mean, within(1e-5));
    assertThat((double) SCALAR.meanUpTo(x, job.n, limit)).isCloseTo(mean, within(1e-5));
  }

  @Property(seed = "3")
  void golaySumIsExact(@ForAll("jobs") Job job) {
    float[] x = job.a(33).re;
    job.compare(0, (k, out) -> k.golaySum(x, job.aAt, job.bAt, 33, 5, out.re, job.outAt, job.n));
  }

  @Property(seed = "8")
  void golayPassesAreExact(@ForAll("jobs") Job job) {
    float[] outer = job.a(480).re;
    float[] inner = job.a(30).re;
    job.compare(0, (k, out) -> k.golayOuter(outer, job.aAt, out.re, job.outAt, job.n));
    job.compare(0, (k, out) -> k.golayInner(inner, job.aAt, out.re, job.outAt, job.n));
  }

  @Property(seed = "9")
  void shufflesAreExact(@ForAll("jobs") Job job) {
    float[] x = job.a(job.n + 4 * job.bAt).re;
    int row = job.n / 4 & -VECTOR.lanes();
    job.compare(0, (k, out) -> k.everyOther(x, job.aAt, out.re, job.n));
    job.compare(0, (k, out) -> k.interleave4(x, row + job.bAt, out.re, job.outAt, row));
  }

  @Property(seed = "4")
  void sums(@ForAll("jobs") Job job) {
    IqBuffer a = job.a(0);
    IqBuffer b = job.b();
    IqBuffer taps = noise(job.n, 5);
    int at = job.outAt;
    job.compare(1e-4, (k, out) -> k.correlate(a, job.aAt, b, job.bAt, job.n, out, at));
    job.compare(1e-4, (k, out) -> k.interpolate(a, job.aAt, taps.re, taps.im, .3f, out, at));
    job.compare(1e-4, (k, out) -> out.re[at] = k.sum(a.re, job.aAt, job.n));
  }

  @Property(seed = "5")
  void polyphase(
      @ForAll @IntRange(min = 1, max = 40) int up,
      @ForAll @IntRange(min = 1, max = 6) int down,
      @ForAll @IntRange(max = 9) int at) {
    int halfSpan = 4;
    PolyphaseBank wide =
        new PolyphaseBank(VectorKernelsTest::lopsided, halfSpan, up, down, VECTOR.lanes());
    PolyphaseBank narrow = new PolyphaseBank(VectorKernelsTest::lopsided, halfSpan, up, down, 1);
    int outputs = 3 * wide.tileOutputs();
    int narrowTiles = outputs / narrow.tileOutputs() + 1;
    IqBuffer x = noise(at + narrowTiles * narrow.tileInputs() + 2 * halfSpan, up);
    IqBuffer actual = new IqBuffer(1 + outputs);
    IqBuffer expected = new IqBuffer(1 + narrowTiles * narrow.tileOutputs());
    VECTOR.polyphase(wide, x, at, actual, 1, 3);
    SCALAR.polyphase(narrow, x, at, expected, 1, narrowTiles);
    assertClose(actual, head(expected, 1 + outputs), 1e-5);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> VECTOR.polyphase(narrow, x, at, actual, 1, 1));
  }

  @Property(seed = "6")
  void quantiseIsExact(@ForAll("jobs") Job job, @ForAll IntegerFormat format) {
    IqBuffer x = job.a(0);
    float[] extremes = {Float.NaN, Float.NEGATIVE_INFINITY, 1e30f, -1e6f, -98304, 1 / 256f};
    for (int i = 0; i < x.length(); i += 11) {
      (i % 2 == 0 ? x.re : x.im)[i] = extremes[i / 22 % extremes.length];
    }
    byte[] actual = new byte[4 * x.length()];
    byte[] expected = new byte[4 * x.length()];
    assertThat(VECTOR.quantise(x, job.aAt, x.length(), 1.25f, format, actual))
        .isEqualTo(SCALAR.quantise(x, job.aAt, x.length(), 1.25f, format, expected));
    assertThat(actual).isEqualTo(expected);
    assertThat(VECTOR.countOutside(x, job.aAt, x.length(), -.9f, .8f))
        .isEqualTo(SCALAR.countOutside(x, job.aAt, x.length(), -.9f, .8f));
  }

  @Property(seed = "10")
  void quantiseIsExactWhereLittleOrNothingClips(
      @ForAll("jobs") Job job,
      @ForAll IntegerFormat format,
      @ForAll @IntRange(min = -2, max = 1) int codesOver) {
    IqBuffer x = job.a(1);
    IqBuffer scaled = new IqBuffer(x.length());
    x.addTo(0.9f, 0, scaled, 0, x.length(), SCALAR);
    scaled.re[job.aAt] = format.value(format.highestCode + codesOver);
    scaled.im[job.aAt + job.n] = format.value(format.lowestCode - codesOver);
    byte[] actual = new byte[4 * x.length()];
    byte[] expected = new byte[4 * x.length()];
    assertThat(VECTOR.quantise(scaled, job.aAt, x.length(), 1, format, actual))
        .isEqualTo(SCALAR.quantise(scaled, job.aAt, x.length(), 1, format, expected));
    assertThat(actual).isEqualTo(expected);
  }

  @Property(seed = "7")
  void dequantiseIsExact(@ForAll("jobs") Job job, @ForAll IntegerFormat format) {
    int to = job.outAt + job.n;
    byte[] bytes = new byte[to * format.bits / 4];
    new Random(job.n).nextBytes(bytes);
    job.compare(0, (k, out) -> k.dequantise(bytes, job.outAt, to, format, out));
  }

  private static double lopsided(double t) {
    return Math.abs(t) > 4 ? 0 : Math.cos(t + 1);
  }

  private static IqBuffer head(IqBuffer x, int length) {
    IqBuffer head = new IqBuffer(length);
    x.copyTo(0, head, 0, length);
    return head;
  }
}
