package utra.core.tdd;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import utra.core.air.AirChannel;
import utra.core.plan.FramePattern;
import utra.core.plan.Origin;
import utra.core.traffic.Cctrch;
import utra.core.traffic.TrafficSource;

/** A TDD channel's data. */
record TddAirChannel(PlannedChannel planned, TddChannel described) implements AirChannel {
  @Override
  public String name() {
    return planned.name();
  }

  @Override
  public Origin origin() {
    return described.origin();
  }

  @Override
  public FramePattern frames() {
    return described.frames();
  }

  @Override
  public Optional<Cctrch> coding() {
    return planned.coding();
  }

  @Override
  public boolean hasUnknownBits() {
    return described.uncoded().filter(data -> !data.isKnown()).isPresent();
  }

  @Override
  public LongFunction<Optional<Content>> contents(TrafficSource traffic) {
    ChannelBits bits = new ChannelBits(planned, traffic);
    return frameCount ->
        bits.option(frameCount) < 0 ? Optional.empty() : Optional.of(content(bits, frameCount));
  }

  /** A burst's control fields lie about its midamble, and so between its data fields. */
  private Content content(ChannelBits made, long frameCount) {
    List<PlannedBurst> bursts = planned.bursts(made.option(frameCount));
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (PlannedBurst burst : bursts) {
      SlotFormat format = burst.format();
      byte[] data = made.data(frameCount, burst.physicalChannel());
      all.write(data, 0, format.data1Bits());
      all.write(made.control(frameCount, format), 0, format.controlBits());
      all.write(data, format.data1Bits(), format.dataBits() - format.data1Bits());
    }
    byte[] bits = all.toByteArray();
    Modulation modulation = bursts.get(0).format().modulation();
    int width = modulation.bitsPerSymbol();
    float[] symbols = new float[2 * bits.length / width];
    for (int n = 0; n < bits.length / width; n++) {
      int point = BurstAssembler.symbol(bits, n * width, width);
      symbols[2 * n] = modulation.re(point, 0);
      symbols[2 * n + 1] = modulation.im(point, 0);
    }
    return new Content(made.tfci(frameCount), bursts.size(), bits, symbols);
  }
}
