package utra.core.traffic;

import java.util.List;
import java.util.function.Consumer;
import utra.core.coding.CctrchDecoder;
import utra.core.coding.CctrchEncoder;
import utra.core.coding.ChannelCodes;
import utra.core.coding.CodingChain;
import utra.core.coding.CombinationSet;
import utra.core.coding.DecodedBlock;
import utra.core.coding.PhysicalLayout;
import utra.core.plan.Origin;
import utra.core.plan.TransportChannel;
import utra.dsp.kernel.Kernels;

/** A coded composite transport channel as described: its coding, and the traffic that fills it. */
public record Cctrch(CodingChain chain, ScheduledTraffic traffic) {
  public static final byte DTX = CodingChain.DTX;

  /** Refuses what cannot be carried. */
  public static Cctrch of(List<TransportChannel> channels, PhysicalLayout layout, Origin origin) {
    CombinationSet set = Combinations.of(channels, origin);
    return new Cctrch(new CodingChain(set, layout), new ScheduledTraffic(set, origin));
  }

  public int combinations() {
    return chain.set().size();
  }

  public int tfci(long frameCount) {
    return traffic.tfci(frameCount);
  }

  public void sentBlock(int transportChannel, long ttiFirstFrame, int block, byte[] out) {
    traffic.block(transportChannel, ttiFirstFrame, block, out, 0);
  }

  /** As {@link TransportChannel#runsPerFrame}, which its channels share. */
  public int runsPerFrame() {
    return chain.set().channels().get(0).runsPerFrame();
  }

  public Encoder encoder(TrafficSource source) {
    return new Encoder(chain, source.of(this));
  }

  public Decoder decoder(Kernels kernels, int turboIterations) {
    return decoder(new ChannelCodes(kernels), turboIterations);
  }

  public Decoder decoder(ChannelCodes codes, int turboIterations) {
    return new Decoder(chain.decoder(codes, turboIterations));
  }

  /** Turns one run's traffic into the bits of frames. For one thread. */
  public static final class Encoder {
    private final CodingChain chain;
    private final Traffic traffic;
    private final CctrchEncoder encoder;

    private Encoder(CodingChain chain, Traffic traffic) {
      this.chain = chain;
      this.traffic = traffic;
      encoder = chain.encoder(traffic);
    }

    public int tfci(long frameCount) {
      return traffic.tfci(frameCount);
    }

    /** The option of the physical channels that a frame uses, or -1 if it has no bits. */
    public int option(long frameCount) {
      return chain.option(tfci(frameCount));
    }

    /** Fills the front of an array for each physical channel of that option. */
    public void encode(long frameCount, byte[][] bitsOfEachPhysicalChannel) {
      encoder.encode(frameCount, tfci(frameCount), bitsOfEachPhysicalChannel);
    }
  }

  /** Decodes block by block. */
  public record Decoder(CctrchDecoder decoder) {
    public void frame(long frameCount, int tfci, float[][] soft, Consumer<DecodedBlock> out) {
      decoder.frame(frameCount, tfci, 1, soft, tti -> tti.blocks().forEach(out));
    }
  }
}
