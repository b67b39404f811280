package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;

import java.util.Arrays;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.rx.demod.fdd.Descrambler;

/** One slot of chips in the code domain of one scrambling code, at every spreading factor. */
final class CodeSymbols {
  static final int LEAF_SF = 256;
  private static final int LEVELS = Integer.numberOfTrailingZeros(LEAF_SF) + 1;

  private final Descrambler descrambler;

  /** For each spreading factor from 1, the symbols of code 0, then those of code 1, and so on. */
  private final IqBuffer[] levels = new IqBuffer[LEVELS];

  CodeSymbols(Descrambler descrambler) {
    this.descrambler = descrambler;
    Arrays.setAll(levels, level -> Buffers.JOB.iq(CHIPS_PER_SLOT));
  }

  /** Takes a slot apart. A code's symbols have the power that it has in the chips. */
  void despread(IqBuffer chips, long slot) {
    descrambler.apply(chips, 0, slot * CHIPS_PER_SLOT, CHIPS_PER_SLOT, levels[0]);
    for (int level = 1; level < LEVELS; level++) {
      split(levels[level - 1].re, levels[level].re, CHIPS_PER_SLOT >> level);
      split(levels[level - 1].im, levels[level].im, CHIPS_PER_SLOT >> level);
    }
  }

  /** The reverse, of the symbols that were put in since {@link #clear}. It uses them up. */
  void spread(long slot, IqBuffer chips) {
    for (int level = LEVELS - 1; level > 0; level--) {
      join(levels[level].re, levels[level - 1].re, CHIPS_PER_SLOT >> level);
      join(levels[level].im, levels[level - 1].im, CHIPS_PER_SLOT >> level);
    }
    descrambler.undo(levels[0], slot, chips);
  }

  void clear() {
    for (IqBuffer level : levels) {
      level.clear();
    }
  }

  /** A code of SF 512 is taken as its parent, since its symbols may straddle two slots. */
  IqBuffer symbols(int spreadingFactor) {
    return levels[Integer.numberOfTrailingZeros(Math.min(spreadingFactor, LEAF_SF))];
  }

  /** Copies some symbols of a node of a {@link CodeTree}, I and Q in turn, to symbol {@code at}. */
  void read(int node, int from, int count, float[] values, int at) {
    int sf = CodeTree.spreadingFactor(node);
    IqBuffer symbols = symbols(sf);
    int first = first(sf, CodeTree.code(node)) + from;
    for (int i = 0; i < count; i++) {
      values[2 * (at + i)] = symbols.re[first + i];
      values[2 * (at + i) + 1] = symbols.im[first + i];
    }
  }

  /** The reverse, of all its symbols. */
  void write(int node, float[] values) {
    int sf = CodeTree.spreadingFactor(node);
    IqBuffer symbols = symbols(sf);
    int first = first(sf, CodeTree.code(node));
    for (int i = 0; i < values.length / 2; i++) {
      symbols.re[first + i] = values[2 * i];
      symbols.im[first + i] = values[2 * i + 1];
    }
  }

  /** How many symbols a code has in {@link #symbols}. */
  static int count(int spreadingFactor) {
    return CHIPS_PER_SLOT / Math.min(spreadingFactor, LEAF_SF);
  }

  /** Where they start. */
  static int first(int spreadingFactor, int code) {
    return (spreadingFactor > LEAF_SF ? code / 2 : code) * count(spreadingFactor);
  }

  double power(int spreadingFactor, int code) {
    return power(spreadingFactor, code, 0);
  }

  /** Without its first symbols. */
  double power(int spreadingFactor, int code, int skipped) {
    IqBuffer symbols = symbols(spreadingFactor);
    int first = first(spreadingFactor, code);
    int count = count(spreadingFactor);
    double sum = 0;
    for (int i = first + skipped; i < first + count; i++) {
      sum += symbols.power(i);
    }
    return sum / (count - skipped);
  }

  private static void split(float[] parents, float[] children, int count) {
    for (int at = 0; at < CHIPS_PER_SLOT; at += 2 * count) {
      for (int i = 0; i < count; i++) {
        float first = parents[at + 2 * i];
        float second = parents[at + 2 * i + 1];
        children[at + i] = (first + second) / 2;
        children[at + count + i] = (first - second) / 2;
      }
    }
  }

  private static void join(float[] children, float[] parents, int count) {
    for (int at = 0; at < CHIPS_PER_SLOT; at += 2 * count) {
      for (int i = 0; i < count; i++) {
        float even = children[at + i];
        float odd = children[at + count + i];
        float first = parents[at + 2 * i] + even + odd;
        float second = parents[at + 2 * i + 1] + even - odd;
        parents[at + 2 * i] = first;
        parents[at + 2 * i + 1] = second;
      }
    }
  }
}
