package utra.rx.measure.fdd;

import static utra.rx.measure.fdd.CodeSymbols.LEAF_SF;
import static utra.rx.measure.fdd.CodeTree.LEAST_SF;
import static utra.rx.measure.fdd.CodeTree.NODES;

import java.util.function.IntToDoubleFunction;
import utra.dsp.kernel.IqBuffer;
import utra.rx.demod.fdd.Descrambler;

/**
 * A slot's codes as QPSK with one level each. That is too plain for the ideal chips, but unlike a
 * {@link CodeTree}'s choice, it cannot follow a gain that varies from symbol to symbol.
 */
final class PlainCodes {
  /** A value under this share of its code's level is DTX. */
  private static final double DTX_SHARE = 0.4;

  private final CodeSymbols taken;
  private final CodeSymbols rebuilt;
  private final float[][] values = new float[NODES][];
  private final double[] levels = new double[NODES];

  /** Of each node, as the power in a chip of white noise that gives it as much. */
  private final double[] powers = new double[NODES];

  private final double[] costs = new double[NODES];
  private final boolean[] isOn = new boolean[NODES];
  private long slot;

  PlainCodes(Descrambler descrambler) {
    taken = new CodeSymbols(descrambler);
    rebuilt = new CodeSymbols(descrambler);
    for (int node = LEAST_SF; node < NODES; node++) {
      values[node] = new float[2 * CodeSymbols.count(CodeTree.spreadingFactor(node))];
    }
  }

  /** Takes a slot apart, which has no SCH. */
  void take(IqBuffer chips, long thisSlot) {
    slot = thisSlot;
    taken.despread(chips, slot);
    for (int node = LEAST_SF; node < NODES; node++) {
      int sf = CodeTree.spreadingFactor(node);
      int count = CodeSymbols.count(sf);
      int first = CodeSymbols.first(sf, CodeTree.code(node));
      IqBuffer symbols = taken.symbols(sf);
      double sum = 0;
      double energy = 0;
      for (int i = first; i < first + count; i++) {
        sum += Math.abs(symbols.re[i]) + Math.abs(symbols.im[i]);
        energy += symbols.power(i);
      }
      levels[node] = sum / (2 * count);
      powers[node] = sf * energy / count;
    }
  }

  /**
   * What it takes to state the slot, to within an error of this power in a chip. Each code is plain
   * QPSK or Gaussian, so the fewer and the cleaner the codes are, the less it takes.
   */
  double nats(double noise) {
    return choose(
        node -> Math.log(noise + powers[node]) / 2,
        node -> CodeFit.SIGN_NATS + Math.log(noise + errorPower(node)) / 2);
  }

  /** The chips of the codes that stand out of a noise of this power in a chip. */
  void rebuildOver(double noise, IqBuffer chips) {
    choose(node -> powers[node], node -> errorPower(node) + noise);
    rebuilt.clear();
    for (int node = LEAST_SF; node < 2 * LEAST_SF; node++) {
      rebuild(node);
    }
    rebuilt.spread(slot, chips);
  }

  /** The least cost of the tree, from that of one value of a node that is off, or on. */
  private double choose(IntToDoubleFunction off, IntToDoubleFunction on) {
    double sum = 0;
    for (int node = NODES - 1; node >= LEAST_SF; node--) {
      int count = values[node].length;
      double other =
          node < LEAF_SF ? costs[2 * node] + costs[2 * node + 1] : count * off.applyAsDouble(node);
      double own = count * on.applyAsDouble(node);
      isOn[node] = own < other;
      costs[node] = Math.min(own, other);
      sum += node < 2 * LEAST_SF ? costs[node] : 0;
    }
    return sum;
  }

  private double errorPower(int node) {
    double explained = 2 * CodeTree.spreadingFactor(node) * levels[node] * levels[node];
    return Math.max(0, powers[node] - explained);
  }

  private void rebuild(int node) {
    if (isOn[node]) {
      float[] own = values[node];
      float level = (float) levels[node];
      taken.read(node, 0, own.length / 2, own, 0);
      for (int i = 0; i < own.length; i++) {
        own[i] = Math.abs(own[i]) < DTX_SHARE * level ? 0 : Math.copySign(level, own[i]);
      }
      rebuilt.write(node, own);
    } else if (node < LEAF_SF) {
      rebuild(2 * node);
      rebuild(2 * node + 1);
    }
  }
}
