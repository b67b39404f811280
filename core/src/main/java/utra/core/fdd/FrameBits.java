package utra.core.fdd;

import java.util.List;
import org.jspecify.annotations.Nullable;
import utra.core.traffic.Cctrch;

/**
 * Feeds a channel's processor from the described sources. A bit is 0, 1 or {@link Cctrch#DTX}. It
 * allocates nothing, and is for one thread.
 */
public final class FrameBits {
  private final FddChannelPlan plan;
  private final ChannelProcessor processor;
  private final Cctrch.@Nullable Encoder encoder;
  private final List<byte[][]> dataOfOption;
  private byte[][] data = new byte[0][];
  private byte[][] fields = new byte[0][];

  public FrameBits(FddChannelPlan plan) {
    this.plan = plan;
    processor = plan.description().processor();
    encoder = plan.coding().map(Cctrch::encoder).orElse(null);
    dataOfOption =
        plan.options().stream()
            .map(
                codes ->
                    codes.stream().map(code -> new byte[code.dataBits()]).toArray(byte[][]::new))
            .toList();
  }

  /** Makes a frame, which the other methods then give. */
  public void make(long frameCount) {
    int option = plan.option(frameCount);
    if (option >= 0) {
      data = dataOfOption.get(option);
      if (encoder != null) {
        encoder.encode(frameCount, data);
      } else {
        for (int code = 0; code < data.length; code++) {
          plan.rawBits(frameCount, code, data[code]);
        }
      }
    }
    fields = processor.process(frameCount, plan.tfci(frameCount), data);
  }

  /** All the fields of one downlink code, or of the uplink's DPCCH as code 0. */
  public byte[] fields(int code) {
    return fields[code];
  }

  /** The data bits of one code of the frame's option; in the uplink, a DPDCH's. */
  public byte[] data(int code) {
    return data[code];
  }
}
