package utra.bench;

import java.util.List;
import java.util.OptionalDouble;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import utra.core.Mode;
import utra.core.Propagation;
import utra.lab.impair.Impair;
import utra.lab.impair.RadioChannel;
import utra.tx.Transmitter;

/** The whole of {@code impair --channel case3 --ior-ioc 5}, from cs8 to cs8 at 15.36 MS/s. */
@State(Scope.Thread)
public class ImpairBenchmark {
  static final int SECONDS = 5;

  private final MemoryRecording recording =
      MemoryRecording.of(Inputs.recording(Inputs.CELLS, 15.36e6, SECONDS));

  @Benchmark
  public void impair() {
    RadioChannel.Value noise = new RadioChannel.Value("ior_ioc_db", "Ior/Ioc", 5);
    RadioChannel channel = RadioChannel.of(Propagation.CASE_3, List.of(), List.of(noise), 0);
    CountingSink sink = new CountingSink(Transmitter.builder(TransmitBenchmark.FULL_LOAD).build());
    new Impair(
            recording.rewind(),
            sink,
            new Impair.Settings(channel, Mode.TDD384, -15, OptionalDouble.empty()))
        .run();
    if (sink.frames() != 100 * SECONDS) {
      throw new IllegalStateException("wrote only " + sink.frames() + " frames");
    }
  }
}
