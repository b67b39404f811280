package utra.core.tdd;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Optional;
import utra.core.air.AirChannel.Content;
import utra.core.air.DataFields;
import utra.core.traffic.TrafficSource;

/**
 * The bits of a channel's bursts, made once a frame. Making them allocates nothing. It is for one
 * thread.
 */
public final class ChannelBits {
  private final PlannedChannel channel;
  private final DataFields fields;
  private final ControlProcessor control;

  public ChannelBits(PlannedChannel channel, TrafficSource traffic) {
    this.channel = channel;
    control = new ControlProcessor(channel.tfciBits());
    fields = new DataFields(channel, traffic);
  }

  /** Which of the channel's options a frame uses; -1 if it sends nothing. */
  public int option(long frameCount) {
    return fields.option(frameCount);
  }

  /** The data of one physical channel, in a frame in which it is sent. The array is reused. */
  public byte[] data(long frameCount, int physicalChannel) {
    return fields.bits(frameCount)[physicalChannel];
  }

  /** The burst's part of the TFCI, with the SS and the TPC between its halves. */
  byte[] control(long frameCount, SlotFormat format) {
    int subFrame = format.subFrame();
    return control.process(
        fields.tfci(frameCount),
        channel.ss(frameCount, subFrame),
        channel.tpc(frameCount, subFrame),
        format);
  }

  /**
   * A copy of a frame, with its symbols. A burst's control fields lie about its midamble, and so
   * between its data fields.
   */
  Optional<Content> content(long frameCount) {
    int option = option(frameCount);
    if (option < 0) {
      return Optional.empty();
    }
    List<PlannedBurst> bursts = channel.bursts(option);
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (PlannedBurst burst : bursts) {
      SlotFormat format = burst.format();
      byte[] data = data(frameCount, burst.physicalChannel());
      all.write(data, 0, format.data1Bits());
      all.write(control(frameCount, format), 0, format.controlBits());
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
    return Optional.of(new Content(fields.tfci(frameCount), bursts.size(), bits, symbols));
  }
}
