package utra.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import utra.core.plan.TransportChannel.Coding;

/** The longest blocks of the turbo code, from soft bits to bits in four iterations. */
@State(Scope.Thread)
public class TurboBenchmark {
  private final DecoderJob blocks = new DecoderJob(Coding.TURBO, 5114, 4, 1.5);

  @Benchmark
  public byte[] decode() {
    return blocks.decode();
  }

  PeerJob job() {
    return blocks.forPeer("turbo");
  }
}
