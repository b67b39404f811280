package utra.rx.demod.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;
import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import utra.core.code.Ovsf;
import utra.core.fdd.Sttd;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** Despreads a frame's worth of any channel of one scrambling code. Threads may share it. */
public final class Despreader {
  private final Descrambler descrambler;
  private final Kernels kernels;

  public Despreader(int scramblingNumber, Kernels kernels) {
    this.kernels = kernels;
    descrambler = new Descrambler(scramblingNumber, kernels);
  }

  /** The channel's frame may start at any chip; the scrambling code keeps to the P-CCPCH's. */
  public DespreadFrame frame(
      EqualisedChips chips, long firstChip, int spreadingFactor, int code, Optional<Sttd> sttd) {
    return frames(chips, firstChip, spreadingFactor, List.of(code), sttd).get(0);
  }

  /** The same for each of a channel's codes. */
  public List<DespreadFrame> frames(
      EqualisedChips chips,
      long firstChip,
      int spreadingFactor,
      List<Integer> codes,
      Optional<Sttd> sttd) {
    float[][] bits = despread(chips, 0, firstChip, spreadingFactor, codes);
    if (sttd.isPresent()) {
      float[][] second = despread(chips, 1, firstChip, spreadingFactor, codes);
      for (int i = 0; i < bits.length; i++) {
        sttd.get().combine(second[i], bits[i]);
      }
    }
    List<DespreadFrame> frames = new ArrayList<>();
    for (float[] code : bits) {
      frames.add(new DespreadFrame(chips, firstChip, spreadingFactor, code, sttd));
    }
    return frames;
  }

  /** Slot by slot, so that the chips stay in the nearest cache. */
  private float[][] despread(
      EqualisedChips chips, int antenna, long firstChip, int spreadingFactor, List<Integer> codes) {
    float[][] bits = new float[codes.size()][2 * CHIPS_PER_FRAME / spreadingFactor];
    List<IqBuffer> spreadings = new ArrayList<>();
    for (int code : codes) {
      IqBuffer spreading = new IqBuffer(spreadingFactor);
      System.arraycopy(Ovsf.code(spreadingFactor, code), 0, spreading.re, 0, spreadingFactor);
      spreadings.add(spreading);
    }
    IqBuffer descrambled = new IqBuffer(CHIPS_PER_SLOT);
    for (int slot = 0; slot < SLOTS_PER_FRAME; slot++) {
      long chip = firstChip + (long) slot * CHIPS_PER_SLOT;
      descrambler.apply(
          chips.chips(antenna), chips.indexOf(chip), chip, CHIPS_PER_SLOT, descrambled);
      for (int i = 0; i < bits.length; i++) {
        despreadSlot(
            descrambled, spreadings.get(i), bits[i], slot * bits[i].length / SLOTS_PER_FRAME);
      }
    }
    return bits;
  }

  private void despreadSlot(IqBuffer descrambled, IqBuffer spreading, float[] bits, int at) {
    IqBuffer sum = new IqBuffer(1);
    int length = spreading.length();
    for (int chip = 0, bit = at; chip < CHIPS_PER_SLOT; chip += length, bit += 2) {
      kernels.correlate(descrambled, chip, spreading, 0, length, sum, 0);
      bits[bit] = sum.re[0] / length;
      bits[bit + 1] = sum.im[0] / length;
    }
  }
}
