package utra.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import utra.core.plan.TransportChannel.Coding;

/** The longest blocks of the rate 1/2 convolutional code, from soft bits to bits. */
@State(Scope.Thread)
public class ViterbiBenchmark {
  private final DecoderJob blocks = new DecoderJob(Coding.CONVOLUTIONAL_HALF, 504, 16, 5);

  @Benchmark
  public byte[] decode() {
    return blocks.decode();
  }

  PeerJob job() {
    return blocks.forPeer("viterbi");
  }
}
