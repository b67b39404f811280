package utra.core.tdd;

import java.util.List;
import org.jspecify.annotations.Nullable;
import utra.core.coding.Cctrch;
import utra.core.coding.PhysicalCapacity;
import utra.core.coding.Tfci;
import utra.core.plan.CommandPattern.Command;

/**
 * The bits of a channel's bursts, made once a frame. It allocates nothing, and is for one thread.
 */
public final class ChannelBits {
  private final PlannedChannel channel;
  private final Cctrch.@Nullable Encoder encoder;
  private final List<byte[][]> bitsOfOption;
  private final byte[] tfci = new byte[SlotFormat.MAX_TFCI_BITS];
  private final byte[] control = new byte[BurstAssembler.MAX_CONTROL_BITS];
  private byte @Nullable [][] made;
  private long madeFrame;

  public ChannelBits(PlannedChannel channel) {
    this.channel = channel;
    encoder = channel.coding().map(Cctrch::encoder).orElse(null);
    bitsOfOption = channel.options().stream().map(ChannelBits::buffers).toList();
  }

  /** The data of one physical channel, in a frame in which it is sent. The array is reused. */
  public byte[] data(long frameCount, int physicalChannel) {
    byte[][] bits = made;
    if (bits == null || madeFrame != frameCount) {
      bits = bitsOfOption.get(channel.option(frameCount));
      if (encoder != null) {
        encoder.encode(frameCount, bits);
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
    int before = format.tfci1Bits();
    int tpcAt = before + format.ssBits();
    int after = tpcAt + format.tpcBits();
    if (before > 0) {
      Tfci.encode(channel.tfci(frameCount), channel.tfciBits(), tfci);
    }
    System.arraycopy(tfci, format.firstTfciBit(), control, 0, before);
    command(channel.ss(frameCount, format.subFrame()), format, before, tpcAt);
    command(channel.tpc(frameCount, format.subFrame()), format, tpcAt, after);
    System.arraycopy(
        tfci, format.firstTfciBit() + before, control, after, format.tfciBits() - before);
    return control;
  }

  /** QPSK sends the first two bits of 8PSK's words. They are all unconfirmed. */
  private void command(Command command, SlotFormat format, int from, int to) {
    String word =
        switch (command) {
          case DOWN -> "000";
          case UP -> "110";
          case HOLD -> "011";
        };
    for (int i = from; i < to; i++) {
      control[i] = (byte) (word.charAt((i - from) % format.modulation().bitsPerSymbol()) - '0');
    }
  }

  private static byte[][] buffers(List<PhysicalCapacity> option) {
    return option.stream().map(code -> new byte[code.dataBits()]).toArray(byte[][]::new);
  }
}
