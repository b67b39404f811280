package utra.core.fdd;

import static utra.core.fdd.DownlinkSender.LEVEL_OF_BIT;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import utra.core.air.AirChannel;
import utra.core.coding.TransportBlocks;
import utra.core.plan.FramePattern;
import utra.core.plan.Origin;
import utra.core.traffic.Cctrch;
import utra.core.traffic.TrafficSource;

/** An FDD channel's data. */
record FddAirChannel(FddChannelPlan plan) implements AirChannel {
  private static final float QPSK_AMPLITUDE = (float) Math.sqrt(0.5);

  @Override
  public String name() {
    return plan.name();
  }

  @Override
  public Origin origin() {
    return plan.description().origin();
  }

  @Override
  public FramePattern frames() {
    return FramePattern.ALWAYS;
  }

  @Override
  public Optional<Cctrch> coding() {
    return plan.coding();
  }

  @Override
  public boolean hasUnknownBits() {
    return plan.description().payload() instanceof FddPayload.Uncoded uncoded
        && !uncoded.data().isKnown();
  }

  @Override
  public LongFunction<Optional<Content>> contents(TrafficSource traffic) {
    FrameBits bits = new FrameBits(plan, traffic);
    return frameCount -> {
      bits.make(frameCount);
      return Optional.of(plan.isUplink() ? uplink(bits) : downlink(bits));
    };
  }

  private Content downlink(FrameBits made) {
    List<byte[]> codes = new ArrayList<>();
    for (int code = 0; code < plan.description().codes().size(); code++) {
      codes.add(made.fields(code));
    }
    byte[] bits = TransportBlocks.joined(codes);
    float[] symbols = new float[bits.length];
    for (int i = 0; i < bits.length; i++) {
      symbols[i] = QPSK_AMPLITUDE * LEVEL_OF_BIT[bits[i]];
      bits[i] = (byte) (bits[i] == 1 ? 1 : 0);
    }
    return new Content(made.tfci(), codes.size(), bits, symbols);
  }

  /** TS 25.213 4.2.1: the DPCCH is in Q, and the DPDCHs take I and Q in turn. */
  private Content uplink(FrameBits made) {
    List<byte[]> codes = new ArrayList<>(List.of(made.fields(0)));
    for (int n = 0; n < made.codes().size(); n++) {
      codes.add(made.data(n));
    }
    byte[] bits = TransportBlocks.joined(codes);
    float[] symbols = new float[2 * bits.length];
    int at = 0;
    for (int code = 0; code < codes.size(); code++) {
      int axis = code % 2 == 0 ? 1 : 0;
      for (int end = at + codes.get(code).length; at < end; at++) {
        symbols[2 * at + axis] = LEVEL_OF_BIT[bits[at]];
        bits[at] = (byte) (bits[at] == 1 ? 1 : 0);
      }
    }
    return new Content(made.tfci(), codes.size(), bits, symbols);
  }
}
