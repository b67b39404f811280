package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;
import static utra.rx.measure.fdd.CodeSymbols.LEAF_SF;
import static utra.rx.measure.fdd.CodeTree.LEAST_SF;
import static utra.rx.measure.fdd.CodeTree.NODES;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import utra.core.fdd.Sttd;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.fdd.Descrambler;

/** Rebuilds what each antenna sent under one scrambling code in a slot, from decisions. */
final class SymbolDecider {
  private static final int PILOT_SYMBOLS = CodeSymbols.count(LEAF_SF);

  /** By chance, the error of the P-CPICH is seldom so many times that of the quietest codes. */
  private static final double PILOT_SCATTER = 3;

  private final boolean hasPilot;
  private final List<Integer> antennas;

  private final CodeSymbols received;
  private final Optional<TwoAntennaCodes> both;
  private final CodeSymbols[] sent;
  private final float[][] values = new float[NODES][];
  private final CodeTree tree;
  private List<CodeTree.Choice> chosen = List.of();
  private Optional<ComplexGain> secondGain = Optional.empty();
  private long slot;
  private double pilotNoise;
  private boolean knowsEveryFormat;

  /**
   * What the decisions tell of the error in a chip.
   *
   * @param sureShare of the values, those that are as good as surely decided
   */
  record Noise(double power, double sureShare) {}

  SymbolDecider(Descrambler descrambler, boolean hasPilot, List<Integer> antennas) {
    this.antennas = antennas;
    this.hasPilot = hasPilot;
    sent = new CodeSymbols[antennas.size()];
    received = new CodeSymbols(descrambler);
    both =
        sent.length == 1
            ? Optional.empty()
            : Optional.of(new TwoAntennaCodes(received, descrambler));
    for (int antenna = 0; antenna < sent.length; antenna++) {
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

  /** Of the codes that were last chosen. */
  boolean knowsEveryFormat() {
    return knowsEveryFormat;
  }

  /** The error in a chip, as the P-CPICH of the slot that was last taken shows it. */
  double pilotNoise() {
    return pilotNoise;
  }

  /** Takes a slot apart. {@code chips} stand in for the slot's own. */
  void take(IdealSlots.Heard heard, IqBuffer chips) {
    slot = heard.slot();
    secondGain = heard.diversity().map(IdealSlots.Diversity::secondGain);
    received.despread(chips, slot);
    for (CodeSymbols symbols : sent) {
      symbols.clear();
    }
    for (int node = LEAST_SF; node < NODES; node++) {
      received.read(node, 0, values[node].length / 2, values[node], 0);
    }
    if (hasPilot) {
      rebuildPilots();
    }
    both.ifPresent(codes -> codes.unmix(heard, pilotNoise, values, tree));
  }

  /** Puts each antenna's chips in {@code out}. See {@link CodeTree#choose} for the noise. */
  Noise decide(double noise, double peakNoise, IqBuffer[] out) {
    chosen = tree.choose(slot, noise, peakNoise);
    SplittableRandom random = new SplittableRandom(slot);
    double information = 2 * PILOT_SYMBOLS;
    double sum = information * pilotNoise;
    TwoAntennaCodes.Usual usual =
        both.isPresent() ? usual(noise) : new TwoAntennaCodes.Usual(noise, 0);
    knowsEveryFormat = true;
    for (CodeTree.Choice choice : chosen) {
      if (rebuild(choice, usual, random)) {
        information += choice.fit().information();
        sum += choice.fit().information() * chipNoise(choice);
      } else {
        knowsEveryFormat = false;
      }
    }
    for (int antenna = 0; antenna < sent.length; antenna++) {
      sent[antenna].spread(slot, out[antenna]);
    }
    return new Noise(sum / information, information / (2.0 * out[0].length()));
  }

  /** Returns whether its error was measured. */
  private boolean rebuild(
      CodeTree.Choice choice, TwoAntennaCodes.Usual usual, SplittableRandom random) {
    int node = choice.node();
    CodeFit fit = choice.fit();
    if (fit.decision().equals(CodeFit.SILENCE) && (both.isEmpty() || fit.leavesOnlyNoise())) {
      return true;
    }
    float[] decided = Buffers.STEP.floats(values[node].length);
    fit.decision().decide(values[node], decided, random);
    boolean isMeasured = true;
    if (both.isPresent()) {
      float[] second = Buffers.STEP.floats(decided.length);
      isMeasured = both.orElseThrow().encode(node, decided, second, usual, random);
      sent[1].write(node, second);
    }
    sent[0].write(node, decided);
    return isMeasured;
  }

  /** The quietest codes show a burst that the P-CPICH missed, and it shows what they lack. */
  private TwoAntennaCodes.Usual usual(double noise) {
    double[] sorted = chosen.stream().mapToDouble(SymbolDecider::chipNoise).sorted().toArray();
    double common = Math.max(noise, sorted[sorted.length / 4]);
    double excess =
        hasPilot ? Math.max(0, pilotNoise - PILOT_SCATTER * sorted[sorted.length / 4]) : 0;
    return new TwoAntennaCodes.Usual(common, excess / (LEAF_SF * received.power(LEAF_SF, 0)));
  }

  private static double chipNoise(CodeTree.Choice choice) {
    return 2 * CodeTree.spreadingFactor(choice.node()) * choice.fit().variance();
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
        pilot[i] = antennas.get(antenna) == 1 && Sttd.negatesCpich(first + i / 2) ? -1 : 1;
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
