package utra.core.tdd;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import utra.core.air.AirChannel.Content;
import utra.core.coding.PhysicalCapacity;
import utra.core.traffic.Cctrch;
import utra.core.traffic.TrafficSource;

/**
 * The bits of a channel's bursts, made once a frame. Making them allocates nothing. It is for one
 * thread.
 */
public final class ChannelBits {
  private final PlannedChannel channel;
  private final Cctrch.@Nullable Encoder encoder;
  private final List<byte[][]> bitsOfOption;

  /** The same arrays, as each run of the coding chain fills them. */
  private final List<byte[][][]> runsOfOption;

  private final ControlProcessor control;
  private byte @Nullable [][] made;
  private long madeFrame;

  public ChannelBits(PlannedChannel channel, TrafficSource traffic) {
    this.channel = channel;
    control = new ControlProcessor(channel.tfciBits());
    encoder = channel.coding().map(coding -> coding.encoder(traffic)).orElse(null);
    bitsOfOption = channel.options().stream().map(ChannelBits::buffers).toList();
    runsOfOption = bitsOfOption.stream().map(bits -> cut(bits, channel.runsPerFrame())).toList();
  }

  /** Which of the channel's options a frame uses; -1 if it sends nothing. */
  public int option(long frameCount) {
    return encoder != null && channel.isScheduled(frameCount)
        ? encoder.option(frameCount * channel.runsPerFrame())
        : channel.option(frameCount);
  }

  private int tfci(long frameCount) {
    return encoder == null ? 0 : encoder.tfci(frameCount * channel.runsPerFrame());
  }

  /** The data of one physical channel, in a frame in which it is sent. The array is reused. */
  public byte[] data(long frameCount, int physicalChannel) {
    byte[][] bits = made;
    if (bits == null || madeFrame != frameCount) {
      int option = option(frameCount);
      bits = bitsOfOption.get(option);
      if (encoder != null) {
        byte[][][] runs = runsOfOption.get(option);
        for (int run = 0; run < runs.length; run++) {
          encoder.encode(frameCount * runs.length + run, runs[run]);
        }
      } else {
        for (int p = 0; p < bits.length; p++) {
          channel.rawBits(frameCount, p, bits[p]);
        }
      }
      made = bits;
      madeFrame = frameCount;
    }
    return bits[physicalChannel];
  }

  /** The burst's part of the TFCI, with the SS and the TPC between its halves. */
  byte[] control(long frameCount, SlotFormat format) {
    int subFrame = format.subFrame();
    return control.process(
        tfci(frameCount),
        channel.ss(frameCount, subFrame),
        channel.tpc(frameCount, subFrame),
        format);
  }

  private static byte[][][] cut(byte[][] bits, int runs) {
    int each = bits.length / runs;
    return IntStream.range(0, runs)
        .mapToObj(run -> Arrays.copyOfRange(bits, run * each, (run + 1) * each))
        .toArray(byte[][][]::new);
  }

  private static byte[][] buffers(List<PhysicalCapacity> option) {
    return option.stream().map(code -> new byte[code.dataBits()]).toArray(byte[][]::new);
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
    return Optional.of(new Content(tfci(frameCount), bursts.size(), bits, symbols));
  }
}
