package utra.bench;

import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import utra.core.SampleFormat;
import utra.dsp.channel.Tap;
import utra.rx.Analyzer;
import utra.rx.result.Analysis;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** The whole of {@code analyze --expect} on a fully loaded cell, from samples to checked blocks. */
@State(Scope.Thread)
public class ReceiveBenchmark {
  static final int SECONDS = 10;

  /** The delays of propagation Case 2, without the fading. */
  private static final List<Tap> CASE_2 =
      List.of(Tap.DIRECT, new Tap(976e-9, 0, 2), new Tap(12e-6, 0, 4));

  private final MemoryRecording recording =
      MemoryRecording.of(
          Simulation.builder(7.68e6, SECONDS)
              .add(new SimulatedCell(CodedLoad.SCENARIO, 0, 0.001, -20, -2000, 1, CASE_2))
              .noiseDbfs(-35)
              .format(SampleFormat.CS16)
              .centreFrequencyHz(2e9)
              .build());

  @Benchmark
  public void receive() {
    Analysis analysis =
        Analyzer.builder()
            .measure(false)
            .expect(CodedLoad.SCENARIO)
            .turboIterations(4)
            .build()
            .analyze(recording.rewind());
    if (!analysis.differences().isEmpty()) {
      throw new IllegalStateException(String.join("; ", analysis.differences()));
    }
    if (analysis.cells().get(0).channels().stream()
        .anyMatch(channel -> channel.frames() < 100 * SECONDS - 1)) {
      throw new IllegalStateException("some frames were not received");
    }
  }
}
