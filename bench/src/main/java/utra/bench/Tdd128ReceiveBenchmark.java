package utra.bench;

import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.Scenario;
import utra.dsp.channel.Tap;
import utra.rx.Analyzer;
import utra.rx.result.Analysis;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** The whole of {@code analyze --expect} on a fully loaded 1.28 Mcps carrier, from its samples. */
@State(Scope.Thread)
public class Tdd128ReceiveBenchmark {
  static final int SECONDS = 8;

  private static final Scenario FULL_LOAD =
      Scenario.builder().mode(Mode.TDD128).cell(37).preset("full-load").build();

  /** The delays and powers of propagation Case 3, without the fading. */
  private static final List<Tap> CASE_3 =
      List.of(Tap.DIRECT, new Tap(781e-9, -3, 2), new Tap(1563e-9, -6, 4), new Tap(2344e-9, -9, 1));

  private final MemoryRecording recording =
      MemoryRecording.of(
          Simulation.builder(2.56e6, SECONDS)
              .add(new SimulatedCell(FULL_LOAD, 0, 0.001, -20, -2000, 1, CASE_3))
              .noiseDbfs(-50)
              .format(SampleFormat.CS16)
              .centreFrequencyHz(2e9)
              .build());

  @Benchmark
  public void receive() {
    Analysis analysis =
        Analyzer.builder().measure(false).expect(FULL_LOAD).build().analyze(recording.rewind());
    if (!analysis.differences().isEmpty()) {
      throw new IllegalStateException(String.join("; ", analysis.differences()));
    }
    if (analysis.cells().get(0).channels().stream()
        .anyMatch(channel -> channel.frames() < 100 * SECONDS - 1)) {
      throw new IllegalStateException("some frames were not received");
    }
  }
}
