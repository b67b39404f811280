package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;
import static utra.rx.measure.fdd.CodeSymbols.LEAF_SF;
import static utra.rx.measure.fdd.CodeTree.LEAST_SF;
import static utra.rx.measure.fdd.CodeTree.NODES;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import utra.core.fdd.Sttd;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.fdd.Descrambler;

/** Rebuilds what each antenna sent under one scrambling code in a slot, from decisions. */
final class SymbolDecider {
  private static final int PILOT_SYMBOLS = CodeSymbols.count(LEAF_SF);

  /** The odds against a code without STTD, in a cell that has it. */
  private static final double UNPAIRED_NATS = 6;

  /**
   * Where both antennas arrive alike, a code with STTD is the same signal as its two children from
   * antenna 1 alone. These odds against each make it the first.
   */
  private static final double UNDER_PAIRS_NATS = 100;

  private static final double LEAST_SNR = 1.2;
  private static final double MOST_LOPSIDED = 0.47;

  private final boolean hasPilot;

  /** The slot; with two antennas also the one before, the next, and the trace of antenna 2. */
  private final CodeSymbols[] received = new CodeSymbols[4];

  private final CodeSymbols[] sent;
  private final float[][] values = new float[NODES][];
  private final SttdPairs[] pairs = new SttdPairs[NODES];
  private final CodeTree tree;
  private List<CodeTree.Choice> chosen = List.of();
  private Optional<ComplexGain> secondGain = Optional.empty();
  private long slot;
  private double pilotNoise;

  /**
   * What the decisions tell of the error in a chip.
   *
   * @param sureShare of the values, those that are as good as surely decided
   */
  record Noise(double power, double sureShare) {}

  SymbolDecider(Descrambler descrambler, boolean hasPilot, int antennas) {
    this.hasPilot = hasPilot;
    sent = new CodeSymbols[antennas];
    for (int i = 0; i < (antennas == 1 ? 1 : received.length); i++) {
      received[i] = new CodeSymbols(descrambler);
    }
    for (int antenna = 0; antenna < antennas; antenna++) {
      sent[antenna] = new CodeSymbols(descrambler);
    }
    for (int node = LEAST_SF; node < NODES; node++) {
      values[node] = new float[2 * CodeSymbols.count(CodeTree.spreadingFactor(node))];
    }
    tree = new CodeTree(values, hasPilot);
  }

  CodeTree tree() {
    return tree;
  }

  List<CodeTree.Choice> chosen() {
    return chosen;
  }

  /** The error in a chip, as the P-CPICH of the slot that was last taken shows it. */
  double pilotNoise() {
    return pilotNoise;
  }

  /** Takes a slot apart. {@code chips} stand in for the slot's own. */
  void take(IdealSlots.Heard heard, IqBuffer chips) {
    slot = heard.slot();
    secondGain = heard.diversity().map(IdealSlots.Diversity::secondGain);
    received[0].despread(chips, slot);
    heard
        .diversity()
        .ifPresent(
            both -> {
              received[1].despread(both.before(), slot - 1);
              received[2].despread(both.after(), slot + 1);
              received[3].despread(both.trace().chips(), slot);
            });
    for (CodeSymbols symbols : sent) {
      symbols.clear();
    }
    for (int node = LEAST_SF; node < NODES; node++) {
      received[0].read(node, 0, values[node].length / 2, values[node], 0);
    }
    if (hasPilot) {
      rebuildPilots();
    }
    for (int node = LEAST_SF; node < NODES && secondGain.isPresent(); node++) {
      if (!hasPilot || CodeTree.code(node) > 0) {
        unmix(node, heard.diversity().orElseThrow());
      }
    }
  }

  /** Puts each antenna's chips in {@code out}. See {@link CodeTree#choose} for the noise. */
  Noise decide(double noise, double peakNoise, IqBuffer[] out) {
    chosen = tree.choose(slot, noise, peakNoise);
    SplittableRandom random = new SplittableRandom(slot);
    double information = 2 * PILOT_SYMBOLS;
    double sum = information * pilotNoise;
    for (CodeTree.Choice choice : chosen) {
      int node = choice.node();
      CodeFit fit = choice.fit();
      information += fit.information();
      sum += fit.information() * fit.variance() * 2 * CodeTree.spreadingFactor(node);
      if (!fit.decision().equals(CodeFit.SILENCE)) {
        float[] decided = new float[values[node].length];
        fit.decision().decide(values[node], decided, random);
        if (secondGain.isPresent()) {
          float[] second = new float[decided.length];
          pairs[node].encode(decided, second);
          sent[1].write(node, second);
        }
        sent[0].write(node, decided);
      }
    }
    for (int antenna = 0; antenna < sent.length; antenna++) {
      sent[antenna].spread(slot, out[antenna]);
    }
    return new Noise(sum / information, information / (2.0 * out[0].length()));
  }

  /** A node's parent comes first. */
  private void unmix(int node, IdealSlots.Diversity both) {
    float[] trace = new float[values[node].length];
    received[3].read(node, 0, trace.length / 2, trace, 0);
    pairs[node] =
        new SttdPairs(withNeighbours(node), both.secondGain(), trace, both.trace().weight());
    double error =
        mayBeACode(node)
            ? pairs[node].unmix(node, Math.floorMod(slot, SLOTS_PER_FRAME), values[node])
            : 0;
    boolean hasPairedParent =
        node >= 2 * LEAST_SF && pairs[node / 2] != null && pairs[node / 2].isClear();
    double nats = hasPairedParent ? UNDER_PAIRS_NATS : UNPAIRED_NATS;
    tree.doubt(node, pairs[node].hasPairs() ? 0 : nats, error);
  }

  /** With STTD, a code has power in both of its children. */
  private boolean mayBeACode(int node) {
    int sf = CodeTree.spreadingFactor(node);
    double power = received[0].power(sf, CodeTree.code(node));
    if (power < LEAST_SNR * pilotNoise / sf) {
      return false;
    }
    return sf == LEAF_SF
        || Math.abs(received[0].power(2 * sf, 2 * CodeTree.code(node)) / power - 0.5)
            < MOST_LOPSIDED;
  }

  private float[] withNeighbours(int node) {
    int reach = SttdPairs.REACH_SYMBOLS;
    int count = values[node].length / 2;
    float[] all = new float[2 * (count + 2 * reach)];
    received[1].read(node, count - reach, reach, all, 0);
    received[0].read(node, 0, count, all, reach);
    received[2].read(node, 0, reach, all, reach + count);
    return all;
  }

  /** Their symbols are known (TS 25.211 5.3.3.1), and their levels are measured. */
  private void rebuildPilots() {
    float[] left = values[LEAF_SF].clone();
    int first = Math.floorMod(slot, SLOTS_PER_FRAME) * PILOT_SYMBOLS;
    for (int antenna = 0; antenna < sent.length; antenna++) {
      ComplexGain gain = antenna == 0 ? new ComplexGain(1, 0) : secondGain.orElseThrow();
      ComplexGain arrives = gain.times(new ComplexGain(1, 1));
      float[] pilot = new float[left.length];
      double sum = 0;
      for (int i = 0; i < left.length; i++) {
        pilot[i] = antenna == 1 && Sttd.negatesCpich(first + i / 2) ? -1 : 1;
        sum += pilot[i] * left[i] * (i % 2 == 0 ? arrives.re() : arrives.im());
      }
      float level = (float) (sum / (PILOT_SYMBOLS * arrives.power() + Float.MIN_NORMAL));
      for (int i = 0; i < left.length; i++) {
        pilot[i] *= level;
        left[i] -= (float) (pilot[i] * (i % 2 == 0 ? arrives.re() : arrives.im()));
      }
      sent[antenna].write(LEAF_SF, pilot);
    }
    double error = 0;
    for (float value : left) {
      error += value * value;
    }
    // The fits of levels, phases and the frequency have taken some of it.
    pilotNoise = 2 * LEAF_SF * error / (left.length - 2 * sent.length);
  }
}
