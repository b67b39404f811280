package utra.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import utra.rx.uplink.UplinkSettings;

/** Measuring a slot and a PRACH's burst in each frame of a 3.84 Mcps UE. */
@State(Scope.Thread)
public class TddSlotsBenchmark {
  private final TddUplinkLoad load = new TddUplinkLoad();

  @Benchmark
  public void receive() {
    load.receive(UplinkSettings.Wanted.EVERYTHING, 2);
  }
}
