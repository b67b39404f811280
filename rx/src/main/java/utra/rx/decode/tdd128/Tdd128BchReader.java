package utra.rx.decode.tdd128;

import java.util.ArrayList;
import java.util.List;
import utra.core.coding.Bch;
import utra.core.coding.DecodedBlock;
import utra.core.tdd.CodeMultipliers;
import utra.core.tdd.Qpsk;
import utra.core.tdd128.Pccpch;
import utra.core.tdd128.SubFrame;
import utra.core.traffic.Cctrch;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.cell.BchLog;
import utra.rx.demod.tdd.BeaconBurst;
import utra.rx.demod.tdd.BeaconView;
import utra.rx.demod.tdd128.Ts0Beacon;
import utra.rx.front.Window;

/** Step 4: decodes the BCH, whose blocks each take the P-CCPCH of four sub-frames. */
public final class Tdd128BchReader {
  private static final Cctrch CODING = Pccpch.coding();
  private static final int SUB_FRAMES = Bch.TTI_FRAMES * SubFrame.PER_FRAME;

  private Tdd128BchReader() {}

  /**
   * The blocks with a good CRC, with frames counted from sub-frame {@code start}, where one begins.
   * Antenna 2 is looked for only if antenna 1 alone gives none.
   */
  public static List<BchLog.Block> read(
      Window window, Ts0Beacon beacon, BeaconView view, int start) {
    List<BchLog.Block> blocks = decode(List.of(view), start);
    return blocks.isEmpty()
        ? beacon
            .secondAntenna(window, view)
            .map(second -> decode(List.of(view, second), start))
            .orElse(blocks)
        : blocks;
  }

  private static List<BchLog.Block> decode(List<BeaconView> antennas, int start) {
    List<BeaconBurst> bursts = antennas.get(0).bursts();
    List<BchLog.Block> good = new ArrayList<>();
    // A few short blocks are done before vector code would be compiled.
    Cctrch.Decoder decoder = CODING.decoder(Kernels.scalar(), 1);
    for (int first = 0; first + SUB_FRAMES <= bursts.size(); first++) {
      long subFrame = Ts0Beacon.subFrameOf(bursts.get(first)) - start;
      if (subFrame % SUB_FRAMES == 0) {
        long frame = subFrame / SubFrame.PER_FRAME;
        List<DecodedBlock> blocks = new ArrayList<>();
        for (int i = 0; i < Bch.TTI_FRAMES; i++) {
          decoder.frame(frame + i, 0, soft(antennas, first + i * SubFrame.PER_FRAME), blocks::add);
        }
        blocks.stream()
            .filter(DecodedBlock::crcOk)
            .forEach(block -> good.add(new BchLog.Block(frame, block.bits().clone())));
      }
    }
    return good;
  }

  /** The soft bits of one frame's four bursts. Antennas and sub-frames add by merit. */
  private static float[][] soft(List<BeaconView> antennas, int firstBurst) {
    float[][] soft = new float[SubFrame.PER_FRAME * Pccpch.CODES][Pccpch.BURST_BITS];
    float[] bits = new float[Pccpch.BURST_BITS];
    for (int channel = 0; channel < soft.length; channel++) {
      int burst = firstBurst + channel / Pccpch.CODES;
      int code = channel % Pccpch.CODES;
      for (BeaconView antenna : antennas) {
        IqBuffer symbols = antenna.symbols().data(burst, code);
        int turns = CodeMultipliers.turns(16, antenna.symbols().codes().get(code));
        float weight = (float) antenna.fit().power(burst);
        for (int n = 0; n < symbols.length(); n++) {
          Qpsk.demap(symbols.re[n], symbols.im[n], turns, weight, bits, Qpsk.BITS_PER_SYMBOL * n);
        }
        Kernels.scalar().addScaled(bits, 0, 1, soft[channel], 0, bits.length);
      }
    }
    return soft;
  }
}
