package utra.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** As {@link TransmitBenchmark}, with all the data going through the coding chain. */
@State(Scope.Thread)
public class CodedTransmitBenchmark {
  @Benchmark
  public void transmit() {
    TransmitBenchmark.send(CodedLoad.SCENARIO);
  }
}
