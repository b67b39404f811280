package utra.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import utra.core.plan.TransportChannel.Coding;

/** As {@link TurboBenchmark}, on blocks that fill fewer of a vector's lanes. */
@State(Scope.Thread)
public class ShortTurboBenchmark {
  private final DecoderJob blocks = new DecoderJob(Coding.TURBO, 1000, 20, 2);

  @Benchmark
  public byte[] decode() {
    return blocks.decode();
  }

  PeerJob job() {
    return blocks.forPeer("turbo");
  }
}
