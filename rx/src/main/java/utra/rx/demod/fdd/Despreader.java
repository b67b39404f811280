package utra.rx.demod.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;

import java.util.Optional;
import utra.core.code.Ovsf;
import utra.core.fdd.Sttd;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** Despreads a frame's worth of any channel of one scrambling code. */
public final class Despreader {
  private final Descrambler descrambler;
  private final Kernels kernels;
  private final IqBuffer descrambled = Buffers.JOB.iq(CHIPS_PER_FRAME);
  private final IqBuffer sum = new IqBuffer(1);

  public Despreader(int scramblingNumber, Kernels kernels) {
    this.kernels = kernels;
    descrambler = new Descrambler(scramblingNumber, kernels);
  }

  /** The channel's frame may start at any chip; the scrambling code keeps to the P-CCPCH's. */
  public DespreadFrame frame(
      EqualisedChips chips, long firstChip, int spreadingFactor, int code, Optional<Sttd> sttd) {
    IqBuffer spreading = new IqBuffer(spreadingFactor);
    System.arraycopy(Ovsf.code(spreadingFactor, code), 0, spreading.re, 0, spreadingFactor);
    float[] bits = despread(chips, 0, firstChip, spreading);
    sttd.ifPresent(pairs -> pairs.combine(despread(chips, 1, firstChip, spreading), bits));
    return new DespreadFrame(chips, firstChip, spreadingFactor, bits, sttd);
  }

  private float[] despread(EqualisedChips chips, int antenna, long firstChip, IqBuffer spreading) {
    descrambler.apply(
        chips.chips(antenna), chips.indexOf(firstChip), firstChip, CHIPS_PER_FRAME, descrambled);
    int length = spreading.length();
    float[] bits = new float[2 * CHIPS_PER_FRAME / length];
    for (int i = 0; i < bits.length / 2; i++) {
      kernels.correlate(descrambled, i * length, spreading, 0, length, sum, 0);
      bits[2 * i] = sum.re[0] / length;
      bits[2 * i + 1] = sum.im[0] / length;
    }
    return bits;
  }
}
