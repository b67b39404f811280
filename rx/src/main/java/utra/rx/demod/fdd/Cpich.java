package utra.rx.demod.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;

import java.util.concurrent.atomic.AtomicReferenceArray;
import utra.core.code.Ovsf;
import utra.core.fdd.DownlinkScrambling;
import utra.core.fdd.Sttd;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * A primary or secondary CPICH as a phase reference (TS 25.211 5.3.3.1). Over a block of two
 * symbols, the patterns of the two antennas are orthogonal, to each other and to every other code.
 */
public final class Cpich {
  public static final int SPREADING_FACTOR = 256;
  public static final int BLOCK_CHIPS = 2 * SPREADING_FACTOR;

  private final AtomicReferenceArray<IqBuffer> chips = new AtomicReferenceArray<>(2);
  private final int scramblingNumber;
  private final int code;
  private final Kernels kernels;

  public Cpich(int scramblingNumber, int code, Kernels kernels) {
    this.scramblingNumber = scramblingNumber;
    this.code = code;
    this.kernels = kernels;
  }

  public static Cpich primary(int primaryCode, Kernels kernels) {
    return new Cpich(DownlinkScrambling.PRIMARY_SPACING * primaryCode, 0, kernels);
  }

  /** One frame at unit power. Antennas count from 0. */
  public IqBuffer chips(int antenna) {
    if (chips.get(antenna) == null) {
      chips.set(antenna, spread(antenna));
    }
    return chips.get(antenna);
  }

  /** Puts the pilot's gain in the block that starts at {@code in[from]} at {@code out[at]}. */
  void measure(IqBuffer in, int from, long block, int antenna, IqBuffer out, int at) {
    int inFrame = Math.floorMod(block * BLOCK_CHIPS, CHIPS_PER_FRAME);
    kernels.correlate(in, from, chips(antenna), inFrame, BLOCK_CHIPS, out, at);
    out.re[at] /= BLOCK_CHIPS;
    out.im[at] /= BLOCK_CHIPS;
  }

  /** Of antenna 1. */
  void copyBlock(long block, IqBuffer out, int at) {
    chips(0).copyTo(Math.floorMod(block * BLOCK_CHIPS, CHIPS_PER_FRAME), out, at, BLOCK_CHIPS);
  }

  /** The symbol is A = 1+j. Antenna 2 sends A, -A, -A, A from the start of each frame. */
  private IqBuffer spread(int antenna) {
    IqBuffer pilot = Buffers.JOB.iq(CHIPS_PER_FRAME);
    DownlinkScrambling.code(scramblingNumber, 0, CHIPS_PER_FRAME, pilot, 0);
    float[] spreading = Ovsf.code(SPREADING_FACTOR, code);
    for (int i = 0; i < CHIPS_PER_FRAME; i++) {
      boolean negated = antenna == 1 && Sttd.negatesCpich(i / SPREADING_FACTOR);
      float factor = (negated ? -0.5f : 0.5f) * spreading[i % SPREADING_FACTOR];
      float re = factor * (pilot.re[i] - pilot.im[i]);
      pilot.im[i] = factor * (pilot.re[i] + pilot.im[i]);
      pilot.re[i] = re;
    }
    return pilot;
  }
}
