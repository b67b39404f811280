package utra.core.traffic;

import java.util.List;
import utra.core.coding.CctrchEncoder;
import utra.core.coding.CodingChain;
import utra.core.coding.CombinationSet;
import utra.core.coding.PhysicalLayout;
import utra.core.plan.Cycle;
import utra.core.plan.Multiples;
import utra.core.plan.Origin;
import utra.core.plan.TransportChannel;

/** A coded composite transport channel as described: its coding, and the traffic that fills it. */
public record Cctrch(CodingChain chain, ScheduledTraffic traffic) implements ChannelPayload {
  /** Refuses what cannot be carried. */
  public static Cctrch of(List<TransportChannel> channels, PhysicalLayout layout, Origin origin) {
    CombinationSet set = Combinations.of(channels, origin);
    return new Cctrch(new CodingChain(set, layout), new ScheduledTraffic(set, origin));
  }

  /** As {@link TransportChannel#runsPerFrame}, which its channels share. */
  public int runsPerFrame() {
    return chain.set().channels().get(0).runsPerFrame();
  }

  @Override
  public List<Cycle> cycles(String channel, TrafficSource source) {
    return source.of(this).cycles().stream().map(this::inFrames).toList();
  }

  private Cycle inFrames(Cycle runs) {
    long frames = Multiples.leastCommon(runs.frames(), runsPerFrame()) / runsPerFrame();
    return new Cycle(runs.name(), frames, runs.essential());
  }

  public Encoder encoder(TrafficSource source) {
    return new Encoder(chain, source.of(this));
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
}
