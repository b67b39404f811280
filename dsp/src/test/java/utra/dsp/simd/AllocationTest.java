package utra.dsp.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static utra.dsp.kernel.Signals.noise;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import utra.dsp.fec.Codes;
import utra.dsp.fec.TurboDecoder;
import utra.dsp.fec.TurboWindows;
import utra.dsp.fec.ViterbiDecoder;
import utra.dsp.fft.CyclicFilter;
import utra.dsp.fft.Fft;
import utra.dsp.filter.GolayCorrelator;
import utra.dsp.filter.Mixer;
import utra.dsp.filter.PulseShaper;
import utra.dsp.filter.Resampler;
import utra.dsp.format.SampleCodec;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * A vector operation that the JIT cannot compile makes an object, and is a hundred times slower.
 */
class AllocationTest {
  private static final int N = 1001;
  private static final int CALLS_PER_ROUND = 50;

  /** The JIT has a thread of its own, which no number of calls hurries. Only a failure waits. */
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  static Iterable<Map.Entry<String, Runnable>> jobs() {
    Kernels k = Kernels.fastest();
    IqBuffer x = noise(2 * N, 1);
    IqBuffer y = new IqBuffer(5 * N);
    float[] taps = noise(25, 2).re;
    byte[] bytes = new byte[4 * N];
    PulseShaper shaper = new PulseShaper(3.84e6, 15.36e6, k);
    Resampler resampler = new Resampler(10_000_001, 7.68e6, 2.6e6, 5.08e6, k);
    Resampler rational = new Resampler(10e6, 7.68e6, 2.6e6, 5.08e6, k);
    Resampler halver = new Resampler(15.36e6, 7.68e6, 2.6e6, 5.08e6, k);
    CyclicFilter cyclic = new CyclicFilter(new Fft(512, k), noise(512, 3));
    IqBuffer filtered = new IqBuffer(512);
    GolayCorrelator golay = new GolayCorrelator(k);
    Mixer mixer = new Mixer(0.01, k);
    ViterbiDecoder viterbi = new ViterbiDecoder(Codes.THIRD, k);
    TurboDecoder turbo = new TurboDecoder(k);
    TurboWindows windows = new TurboWindows(Codes.turbo(200));
    return List.<Map.Entry<String, Runnable>>of(
        Map.entry("fir", () -> k.fir(x.re, 0, taps, y.re, 0, N)),
        Map.entry("multiply", () -> k.multiply(x, 0, x, 1, y, 0, N)),
        Map.entry("weightedPower", () -> k.weightedPower(x, 0, x.re, 1, y.re, 0, N)),
        Map.entry("addScaled", () -> k.addScaled(x.re, 0, 2, y.re, 0, N)),
        Map.entry("addTimes", () -> k.addTimes(x, 0, 2, 3, y, 0, N)),
        Map.entry("hadamardStage", () -> k.hadamardStage(x.re, y.re, 512)),
        Map.entry("meanUpTo", () -> k.meanUpTo(x.re, N, 0.5f)),
        Map.entry("correlate", () -> k.correlate(x, 0, x, 1, N, y, 0)),
        Map.entry("sum", () -> k.sum(x.re, 0, N)),
        Map.entry("golaySum", () -> k.golaySum(x.re, 0, 1, 2, 3, y.re, 0, N)),
        Map.entry("golay", () -> golay.apply(x.re, 0, y.re, 0, N)),
        Map.entry("shaper", () -> shaper.process(x, 0, N, y, 0)),
        Map.entry("resampler", () -> resampler.process(x, 0, N, y, 0)),
        Map.entry("rational", () -> rational.process(x, 0, 2 * N, y, 0)),
        Map.entry("halver", () -> halver.process(x, 0, 2 * N, y, 0)),
        Map.entry("fft", () -> cyclic.apply(x, 0, 512, filtered)),
        Map.entry("mixer", () -> mixer.mix(x, 0, y, 0, N, 5)),
        Map.entry("viterbi", () -> viterbi.decode(x.re, 0, 100, bytes, 0)),
        Map.entry("encode cs8", () -> SampleCodec.CS8.encode(x, N, 1, bytes, k)),
        Map.entry("decode cs8", () -> SampleCodec.CS8.decode(bytes, N, y, k)),
        Map.entry("encode cs16", () -> SampleCodec.CS16.encode(x, N, 1, bytes, k)),
        Map.entry("decode cs16", () -> SampleCodec.CS16.decode(bytes, N, y, k)),
        // After the codecs, whose narrower vectors may mislead the JIT.
        Map.entry("turbo", () -> turbo.decodeUntilSettled(windows, x.re, 0, 2, bytes, 0)),
        Map.entry("countClipped", () -> SampleCodec.CS8.countClipped(x, N, k)));
  }

  @ParameterizedTest
  @MethodSource("jobs")
  void nothingIsAllocatedOnceWarm(Map.Entry<String, Runnable> job) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long bytes = Long.MAX_VALUE;
    Instant deadline = Instant.now().plus(PATIENCE);
    while (bytes > 0 && Instant.now().isBefore(deadline)) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int call = 0; call < CALLS_PER_ROUND; call++) {
        job.getValue().run();
      }
      bytes = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(bytes).as(job.getKey()).isZero();
  }
}
