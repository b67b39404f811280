package utra.core.traffic;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import utra.core.coding.CctrchDecoder;
import utra.core.coding.CctrchEncoder;
import utra.core.coding.ChannelCodes;
import utra.core.coding.CodingChain;
import utra.core.coding.CombinationSet;
import utra.core.coding.DecodedBlock;
import utra.core.coding.PhysicalCapacity;
import utra.core.coding.PhysicalLayout;
import utra.core.coding.PhysicalLayout.Direction;
import utra.core.coding.PhysicalLayout.Interleaving;
import utra.core.coding.PhysicalLayout.Positions;
import utra.core.plan.Cycle;
import utra.core.plan.Origin;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportFormat;
import utra.dsp.kernel.Kernels;

/** A coded composite transport channel as described: its coding, and the traffic that fills it. */
public record Cctrch(CodingChain chain, ScheduledTraffic traffic) {
  public static final byte DTX = CodingChain.DTX;

  /** Refuses what cannot be carried. */
  public static Cctrch of(List<TransportChannel> channels, PhysicalLayout layout, Origin origin) {
    CombinationSet set = Combinations.of(channels, origin);
    return new Cctrch(new CodingChain(set, layout), new ScheduledTraffic(set, origin));
  }

  public static Cctrch tdd(
      List<TransportChannel> channels,
      List<List<PhysicalCapacity>> options,
      boolean uplink,
      double puncturingLimit,
      boolean interleaveBySlot,
      boolean bitScrambling,
      Origin origin) {
    return of(
        channels,
        new PhysicalLayout.Tdd(
            options,
            uplink ? Direction.UPLINK : Direction.DOWNLINK,
            puncturingLimit,
            interleaveBySlot ? Interleaving.BY_SLOT : Interleaving.BY_FRAME),
        origin);
  }

  public static Cctrch fddUplink(
      List<TransportChannel> channels,
      List<List<PhysicalCapacity>> options,
      double puncturingLimit,
      Origin origin) {
    return of(channels, new PhysicalLayout.FddUplink(options, puncturingLimit), origin);
  }

  public static Cctrch fddDownlink(
      List<TransportChannel> channels, int codes, int bits, boolean flexible, Origin origin) {
    Positions positions = flexible ? Positions.FLEXIBLE : Positions.FIXED;
    return of(channels, new PhysicalLayout.FddDownlink(codes, bits, positions), origin);
  }

  public int combinations() {
    return chain.set().size();
  }

  public int tfci(long frameCount) {
    return traffic.tfci(frameCount);
  }

  public int option(int tfci) {
    return chain.option(tfci);
  }

  public int matchedBits(int tfci, int transportChannel) {
    int[] tfcis = new int[chain.set().channels().get(transportChannel).ttiFrames()];
    Arrays.fill(tfcis, tfci);
    return chain.matchedPlaces(transportChannel, tfcis).length / tfcis.length;
  }

  public double highestCodeRate() {
    double highest = 0;
    for (int tfci = 0; tfci < combinations(); tfci++) {
      for (int i = 0; i < chain.set().channels().size(); i++) {
        TransportChannel channel = chain.set().channels().get(i);
        TransportFormat format = chain.set().format(tfci, i);
        int[] tfcis = new int[channel.ttiFrames()];
        Arrays.fill(tfcis, tfci);
        double bits = format.bits() + format.blocks() * channel.crcBits();
        highest = Math.max(highest, bits / Math.max(1, chain.matchedPlaces(i, tfcis).length));
      }
    }
    return highest;
  }

  public List<Cycle> cycles() {
    return traffic.cycles();
  }

  public int sentBlocks(int transportChannel, long frameCount) {
    return traffic.format(transportChannel, frameCount).blocks();
  }

  public void sentBlock(int transportChannel, long ttiFirstFrame, int block, byte[] out) {
    traffic.block(transportChannel, ttiFirstFrame, block, out, 0);
  }

  /** How often the chain runs in a radio frame: twice for a TTI of 5 ms, and otherwise once. */
  public int codingFrames() {
    return Math.max(1, TransportChannel.FRAME_MS / chain.set().channels().get(0).ttiMs());
  }

  public Encoder encoder() {
    return encoder(TrafficSource.DESCRIBED);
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
