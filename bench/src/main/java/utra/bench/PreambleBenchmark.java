package utra.bench;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.Scenario;
import utra.core.air.Codecs;
import utra.core.fdd.Fdd;
import utra.core.fdd.Preambles;
import utra.dsp.filter.PulseShaper;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.front.SlidingReader;
import utra.rx.uplink.MeasuredAccess;
import utra.rx.uplink.UplinkListener;
import utra.rx.uplink.UplinkReceiver;
import utra.rx.uplink.UplinkSettings;
import utra.rx.uplink.fdd.FddAccessReceiver;

/** Listening for all signatures in a second of cs16 noise, with a preamble of each in it. */
@State(Scope.Thread)
public class PreambleBenchmark {
  static final int SECONDS = 1;
  static final double RATE_HZ = 7.68e6;
  private static final int CODE = 1600;
  private static final int SAMPLES = (int) (SECONDS * RATE_HZ);
  private static final double WINDOW_SECONDS = 0.1;

  /** Of the noise, which then lies 20 dB under a preamble. */
  private static final float GAIN = 0.01f;

  private static final float PREAMBLE_OVER_NOISE = 10;
  private static final UplinkSettings SETTINGS =
      new UplinkSettings(
          Scenario.builder().mode(Mode.FDD).build(),
          CODE,
          UplinkSettings.Wanted.ACCESS,
          50e3,
          25e-6);

  private final Kernels kernels = Kernels.fastest();
  private final MemoryRecording recording = recording();

  @Benchmark
  public void listen() {
    List<Integer> heard = new ArrayList<>();
    UplinkListener listener =
        new UplinkListener() {
          @Override
          public void burst(MeasuredAccess burst) {
            heard.add(burst.signature().orElseThrow());
          }
        };
    UplinkReceiver receiver = FddAccessReceiver.of(SETTINGS, listener).orElseThrow();
    SlidingReader reader =
        new SlidingReader(recording.rewind(), Fdd.CHIP_RATE_HZ, WINDOW_SECONDS, kernels);
    for (var window = reader.next(); window.isPresent(); window = reader.next()) {
      receiver.process(window.get());
    }
    receiver.finish();
    if (!heard.equals(IntStream.range(0, Preambles.SIGNATURES).boxed().toList())) {
      throw new IllegalStateException("the signatures were " + heard);
    }
  }

  private MemoryRecording recording() {
    IqBuffer samples = Inputs.noise(SAMPLES);
    for (int signature = 0; signature < Preambles.SIGNATURES; signature++) {
      PulseShaper shaper = new PulseShaper(Fdd.CHIP_RATE_HZ, RATE_HZ, kernels);
      IqBuffer shaped = new IqBuffer(shaper.maxOutput(Preambles.CHIPS));
      int count = shaper.process(Preambles.chips(CODE, signature), 0, Preambles.CHIPS, shaped, 0);
      int at = (signature + 1) * (SAMPLES / (Preambles.SIGNATURES + 1));
      shaped.addTo(PREAMBLE_OVER_NOISE, 0, samples, at, count, kernels);
    }
    SampleFormat format = SampleFormat.CS16;
    byte[] bytes = new byte[SAMPLES * format.bytesPerSample()];
    Codecs.of(format).encode(samples, SAMPLES, GAIN, bytes, kernels);
    return new MemoryRecording(ByteBuffer.wrap(bytes), format, RATE_HZ, OptionalDouble.empty());
  }
}
