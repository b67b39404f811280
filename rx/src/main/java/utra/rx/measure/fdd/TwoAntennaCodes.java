package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;
import static utra.rx.measure.fdd.CodeSymbols.LEAF_SF;
import static utra.rx.measure.fdd.CodeTree.LEAST_SF;
import static utra.rx.measure.fdd.CodeTree.NODES;

import java.util.SplittableRandom;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.fdd.Descrambler;

/** The codes of a slot that two antennas sent at nearly the same time, with STTD or without. */
final class TwoAntennaCodes {
  /** The odds against a code without STTD, in a cell that has it. */
  private static final double UNPAIRED_NATS = 6;

  /**
   * Where both antennas arrive alike, a code with STTD is the same signal as its two children from
   * antenna 1 alone. These odds against each make it the first.
   */
  private static final double UNDER_PAIRS_NATS = 100;

  private static final double LEAST_SNR = 1.2;
  private static final double MOST_LOPSIDED = 0.47;

  /** A code whose decisions leave so many times the usual error is of no known format. */
  private static final double UNKNOWN_FORMAT = 4;

  private final CodeSymbols received;
  private final CodeSymbols before;
  private final CodeSymbols after;
  private final CodeSymbols trace;
  private final SttdPairs[] pairs = new SttdPairs[NODES];
  private ComplexGain gain = ComplexGain.ZERO;
  private double traceWeight;

  /**
   * The error that any code may be expected to have.
   *
   * @param ownShare of its own power, as from phase noise
   */
  record Usual(double chipNoise, double ownShare) {}

  /** The caller despreads each slot into {@code received}. */
  TwoAntennaCodes(CodeSymbols received, Descrambler descrambler) {
    this.received = received;
    before = new CodeSymbols(descrambler);
    after = new CodeSymbols(descrambler);
    trace = new CodeSymbols(descrambler);
  }

  /** Turns each node's values into antenna 1's, and tells the tree how likely they are. */
  void unmix(IdealSlots.Heard heard, double chipNoise, float[][] values, CodeTree tree) {
    IdealSlots.Diversity both = heard.diversity().orElseThrow();
    long slot = heard.slot();
    gain = both.secondGain();
    traceWeight = both.trace().weight();
    before.despread(both.before(), slot - 1);
    after.despread(both.after(), slot + 1);
    trace.despread(both.trace().chips(), slot);
    for (int node = LEAST_SF; node < NODES; node++) {
      SttdPairs own = new SttdPairs(withNeighbours(node), gain, read(trace, node), traceWeight);
      pairs[node] = own;
      double error =
          tree.mayCarryData(node) && mayHavePairs(node, chipNoise)
              ? own.unmix(node, Math.floorMod(slot, SLOTS_PER_FRAME), values[node])
              : 0;
      boolean isUnderPairs = node >= 2 * LEAST_SF && pairs[node / 2].isClear();
      double nats = isUnderPairs ? UNDER_PAIRS_NATS : UNPAIRED_NATS;
      tree.doubt(node, own.hasPairs() ? 0 : nats, error);
    }
  }

  /**
   * Turns a node's decided values into antenna 1's in place, and gives antenna 2's. Returns false
   * if they do not explain it, as with a beam's own phase. Its symbols are then taken as they came.
   */
  boolean encode(int node, float[] first, float[] second, Usual usual, SplittableRandom random) {
    double noise = usual.chipNoise() / (2 * CodeTree.spreadingFactor(node));
    pairs[node].encode(first, second);
    float[] heard = read(received, node);
    float[] traced = read(trace, node);
    double error = 0;
    double traceError = 0;
    double energy = 0;
    for (int i = 0; i < heard.length / 2; i++) {
      ComplexGain other = SttdPairs.at(second, i);
      ComplexGain sum = SttdPairs.at(first, i).plus(gain.times(other));
      error += sum.times(-1).plus(SttdPairs.at(heard, i)).power();
      traceError += other.times(-traceWeight).plus(SttdPairs.at(traced, i)).power();
      energy += SttdPairs.at(heard, i).power();
    }
    double most = UNKNOWN_FORMAT * (noise * heard.length + usual.ownShare() * energy);
    if (energy < most || (error < most && traceError <= most * traceWeight)) {
      return true;
    }
    double power = (energy / heard.length - noise) / (1 + gain.power());
    // They count as Gaussian. Antenna 1's are drawn, so that the code keeps the others' noise.
    double precision = 1 / power + gain.power() / (power + noise) + traceWeight / noise;
    double share = power / (power + noise);
    for (int i = 0; i < heard.length / 2; i++) {
      ComplexGain sum = SttdPairs.at(heard, i);
      ComplexGain evidence =
          sum.times(gain.conjugate())
              .times(1 / (power + noise))
              .plus(SttdPairs.at(traced, i).times(1 / noise));
      ComplexGain other = evidence.times(1 / precision);
      ComplexGain rest = sum.plus(gain.times(other).times(-1));
      SttdPairs.put(drawn(rest.times(share), share * noise, random), first, i);
      SttdPairs.put(other, second, i);
    }
    return false;
  }

  private static ComplexGain drawn(ComplexGain mean, double variance, SplittableRandom random) {
    return new ComplexGain(random.nextGaussian(), random.nextGaussian())
        .times(Math.sqrt(variance))
        .plus(mean);
  }

  /** With STTD, a code has power in both of its children. */
  private boolean mayHavePairs(int node, double chipNoise) {
    int sf = CodeTree.spreadingFactor(node);
    int code = CodeTree.code(node);
    double power = received.power(sf, code);
    return power > LEAST_SNR * chipNoise / sf
        && (sf == LEAF_SF
            || Math.abs(received.power(2 * sf, 2 * code) / power - 0.5) < MOST_LOPSIDED);
  }

  private float[] withNeighbours(int node) {
    int reach = SttdPairs.REACH_SYMBOLS;
    int count = CodeSymbols.count(CodeTree.spreadingFactor(node));
    float[] all = new float[2 * (count + 2 * reach)];
    before.read(node, count - reach, reach, all, 0);
    received.read(node, 0, count, all, reach);
    after.read(node, 0, reach, all, reach + count);
    return all;
  }

  private static float[] read(CodeSymbols symbols, int node) {
    int count = CodeSymbols.count(CodeTree.spreadingFactor(node));
    float[] values = new float[2 * count];
    symbols.read(node, 0, count, values, 0);
    return values;
  }
}
