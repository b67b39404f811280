package utra.core.fdd;

import java.util.List;
import org.jspecify.annotations.Nullable;
import utra.core.coding.PhysicalCapacity;
import utra.core.traffic.Cctrch;
import utra.core.traffic.TrafficSource;

/**
 * Feeds a channel's processor from its traffic or its uncoded data. A bit is 0, 1 or {@link
 * Cctrch#DTX}. It allocates nothing, and is for one thread.
 */
public final class FrameBits {
  private final FddChannelPlan plan;
  private final ChannelProcessor processor;
  private final Cctrch.@Nullable Encoder encoder;
  private final List<byte[][]> dataOfOption;
  private byte[][] data = new byte[0][];
  private byte[][] fields = new byte[0][];
  private List<PhysicalCapacity> codes = List.of();
  private int tfci;

  public FrameBits(FddChannelPlan plan) {
    this(plan, TrafficSource.DESCRIBED);
  }

  FrameBits(FddChannelPlan plan, TrafficSource traffic) {
    this.plan = plan;
    processor = plan.description().processor();
    encoder = plan.coding().map(coding -> coding.encoder(traffic)).orElse(null);
    dataOfOption =
        plan.options().stream()
            .map(
                option ->
                    option.stream().map(code -> new byte[code.dataBits()]).toArray(byte[][]::new))
            .toList();
  }

  /** Makes a frame, which the other methods then give. */
  public void make(long frameCount) {
    tfci = encoder == null ? 0 : encoder.tfci(frameCount);
    int option = encoder == null ? 0 : encoder.option(frameCount);
    codes = option < 0 ? List.of() : plan.options().get(option);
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
    fields = processor.process(frameCount, tfci, data);
  }

  int tfci() {
    return tfci;
  }

  /** Those of the frame's option; in the uplink, its DPDCHs. */
  List<PhysicalCapacity> codes() {
    return codes;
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
