package utra.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import utra.rx.uplink.UplinkSettings;

/** Listening for a 3.84 Mcps UE's PRACH beside the cell's own downlink. */
@State(Scope.Thread)
public class TddAccessBenchmark {
  private final TddUplinkLoad load = new TddUplinkLoad();

  @Benchmark
  public void receive() {
    load.receive(UplinkSettings.Wanted.ACCESS, 1);
  }
}
