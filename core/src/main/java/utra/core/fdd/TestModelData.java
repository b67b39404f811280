package utra.core.fdd;

import java.util.List;
import utra.core.coding.PhysicalCapacity;
import utra.core.traffic.FrameData;

/** The bits of the test models' channels: a PN9 that starts anew in each frame. */
final class TestModelData {
  private TestModelData() {}

  static FrameData of(FddChannel.Kind kind, List<PhysicalCapacity> codes) {
    List<byte[]> frames = codes.stream().map(code -> pn9(seed(kind, code), code)).toList();
    FrameData.Source source =
        (frame, i, out) -> System.arraycopy(frames.get(i), 0, out, 0, frames.get(i).length);
    return new FrameData("the data", 1, true, source);
  }

  /**
   * The code's number, filled up with ones, as measured on a radio maker's test model 1. An
   * HS-PDSCH's rule is general knowledge: with four bits, its codes would have related data.
   */
  private static int seed(FddChannel.Kind kind, PhysicalCapacity code) {
    return kind == FddChannel.Kind.HS_PDSCH ? 23 * code.code() : code.code() | -code.sf();
  }

  /** One frame of a code's data. Its first nine bits are the seed, lowest bit first. */
  private static byte[] pn9(int seed, PhysicalCapacity code) {
    byte[] bits = new byte[code.dataBits()];
    for (int n = 0; n < bits.length; n++) {
      bits[n] = (byte) (n < 9 ? (seed >> n) & 1 : bits[n - 5] ^ bits[n - 9]);
    }
    return bits;
  }
}
