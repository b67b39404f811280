package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;
import static utra.rx.measure.fdd.CodeSymbols.LEAF_SF;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the likeliest set of codes in one slot of one scrambling code, so that codes may come, go
 * and change from slot to slot. Each node of the tree is off, carries symbols, or is split into its
 * children. A node's number is its spreading factor plus its code.
 */
final class CodeTree {
  static final int LEAST_SF = 4;
  static final int SHARED_SF = 16;
  static final int NODES = 2 * LEAF_SF;

  /** The odds against a code that was not seen lately. Noise then makes one in 200 slots. */
  private static final double NEW_CODE_NATS = 8;

  /** Under this SNR, enough signs are wrong to matter. */
  private static final double DOUBTFUL_SNR = 16;

  /** No constellation is much likelier than this, for each value, than Gaussian symbols are. */
  private static final double MOST_SHAPE_NATS = 0.35;

  /** QAM that is likelier than Gaussian symbols by this is not a sum of several codes. */
  private static final double CLEAR_SHAPE_NATS = 16;

  private final int firstFreeCode;
  private final float[][] values;
  private final double[] energies = new double[NODES];
  private final CodeFit[] fits = new CodeFit[NODES];
  private final double[] nats = new double[NODES];
  private final boolean[] isSplit = new boolean[NODES];
  private final boolean[] isExplained = new boolean[NODES];
  private final boolean[] hasSignatures = new boolean[NODES];
  private final long[] knownUntilSlot = new long[NODES];
  private final double[] doubtNats = new double[NODES];
  private final double[] doubtErrors = new double[NODES];
  private final Qam[] qam = new Qam[SHARED_SF];
  private long slot;
  private double chipNoise;
  private double peakChipNoise;

  /** A node of the chosen set. */
  record Choice(int node, CodeFit fit) {}

  /**
   * A code of SF 16 that was decided as QAM.
   *
   * @param marginNats by which that beat every other account
   * @param natsFor64 by which 64QAM beat 16QAM; negative if it lost
   */
  record Qam(int code, double marginNats, double natsFor64) {}

  /**
   * @param values of each node, which the caller fills for each slot
   * @param hasPilot whether code 0 of SF 256 is the P-CPICH, which is left to the caller
   */
  CodeTree(float[][] values, boolean hasPilot) {
    this.values = values;
    firstFreeCode = hasPilot ? 1 : 0;
    Arrays.fill(knownUntilSlot, Long.MIN_VALUE);
    Arrays.setAll(qam, code -> new Qam(code, 0, 0));
  }

  static int spreadingFactor(int node) {
    return Integer.highestOneBit(node);
  }

  static int code(int node) {
    return node - spreadingFactor(node);
  }

  /** Not if it is the P-CPICH, or lies above it. */
  boolean mayCarryData(int node) {
    return code(node) >= firstFreeCode;
  }

  /** A longer span has found this code, so that a slot need not prove it. */
  void expect(CodeDomain.Code code) {
    int node = code.spreadingFactor() + code.code();
    knownUntilSlot[node < NODES ? node : node / 2] = Long.MAX_VALUE;
    if (code.hasSignatures()) {
      hasSignatures[node] = true;
    }
  }

  /**
   * Counts against any code at a node, in the slot that is chosen next: by some odds, and by an
   * error that it leaves elsewhere, which may be negative.
   */
  void doubt(int node, double moreNats, double moreError) {
    doubtNats[node] = moreNats;
    doubtErrors[node] = moreError;
  }

  /** The noise is the power in a chip: over the slot, and in its worst part. */
  List<Choice> choose(long thisSlot, double noise, double peakNoise) {
    slot = thisSlot;
    chipNoise = noise;
    peakChipNoise = peakNoise;
    List<Choice> chosen = new ArrayList<>();
    for (int node = NODES - 1; node >= LEAST_SF; node--) {
      tryOneLevel(node);
    }
    for (int node = LEAST_SF; node < 2 * LEAST_SF; node++) {
      tryMoreLevels(node);
      collect(node, chosen);
    }
    return chosen;
  }

  /** Those of the latest choice. */
  List<Qam> qamCodes(List<Choice> chosen) {
    List<Qam> codes = new ArrayList<>();
    for (Choice choice : chosen) {
      if (spreadingFactor(choice.node()) == SHARED_SF && isQam(choice.node())) {
        codes.add(qam[code(choice.node())]);
      }
    }
    return codes;
  }

  /** Makes the codes of the final choice likelier for a frame. */
  void remember(List<Choice> chosen) {
    for (Choice choice : chosen) {
      if (!choice.fit().decision().equals(CodeFit.SILENCE)) {
        int node = choice.node();
        knownUntilSlot[node] = Math.max(knownUntilSlot[node], slot + SLOTS_PER_FRAME);
      }
    }
  }

  private void tryOneLevel(int node) {
    isSplit[node] = node < LEAF_SF;
    nats[node] = isSplit[node] ? nats[2 * node] + nats[2 * node + 1] : Double.POSITIVE_INFINITY;
    isExplained[node] = !isSplit[node] || (isExplained[2 * node] && isExplained[2 * node + 1]);
    if (!mayCarryData(node)) {
      nats[node] = isSplit[node] ? nats[node] : 0;
      return;
    }
    double sum = 0;
    double energy = 0;
    for (float value : values[node]) {
      sum += Math.abs(value);
      energy += (double) value * value;
    }
    energies[node] = energy;
    int count = values[node].length;
    double noise = noise(node);
    // Of equal accounts, the children's is kept.
    double tieNats = isSplit[node] ? 1 : 0;
    if (CodeFit.errorNats(energy, count, noise) + tieNats < nats[node]) {
      offer(node, CodeFit.silent(energy, count, noise).plus(tieNats));
    }
    double error = Math.max(0, energy - sum * sum / count);
    double ifSure = count * CodeFit.SIGN_NATS + CodeFit.errorNats(error, count, noise);
    double least =
        energy < DOUBTFUL_SNR * count * noise && CodeFit.isNoise(error, count, noise)
            ? Math.min(ifSure, gaussianNats(node) - MOST_SHAPE_NATS * count * error / energy)
            : ifSure;
    if (energy > count * noise && least + newCodeNats(node) < nats[node]) {
      offer(node, AxisPoints.QPSK.fit(values[node], energy, noise).plus(newCodeNats(node)));
    }
    if (spreadingFactor(node) == SHARED_SF) {
      tryQam(node);
    }
    trySignatures(node);
  }

  private void trySignatures(int node) {
    if (hasSignatures[node] && !CodeFit.isNoise(energies[node], values[node].length, noise(node))) {
      offer(node, SignatureCodes.fit(values[node], noise(node)).plus(newCodeNats(node)));
    }
  }

  /** Only the HS-PDSCH, at SF 16, may have anything but QPSK (TS 25.213 5.1). */
  private void tryQam(int node) {
    int count = values[node].length;
    double noise = noise(node);
    qam[code(node)] = new Qam(code(node), 0, 0);
    double least = Math.min(count * 2 * CodeFit.SIGN_NATS, gaussianNats(node) - count / 2.0);
    if (energies[node] > 2 * count * noise
        && (!isExplained[node] || nats[node] > least + count * (0.5 - MOST_SHAPE_NATS))) {
      CodeFit of16 = AxisPoints.QAM16.fit(values[node], energies[node], noise);
      CodeFit of64 = AxisPoints.QAM64.fit(values[node], energies[node], noise);
      CodeFit better = (of64.nats() < of16.nats() ? of64 : of16).plus(newCodeNats(node));
      qam[code(node)] = new Qam(code(node), nats[node] - better.nats(), of16.nats() - of64.nats());
      offer(node, better);
      isExplained[node] &= !isQam(node);
    }
  }

  private boolean isQam(int node) {
    return qam[code(node)].marginNats() > 0;
  }

  /** Returns whether the node may still be part of a code above it. */
  private boolean tryMoreLevels(int node) {
    if (isExplained[node]) {
      return false;
    }
    boolean wasQam = spreadingFactor(node) == SHARED_SF && isQam(node);
    boolean isClearQam =
        wasQam
            && fits[node].leavesOnlyNoise()
            && nats[node] < gaussianNats(node) - CLEAR_SHAPE_NATS;
    double other = Double.POSITIVE_INFINITY;
    boolean mayBeWhole = !isSplit[node];
    if (node < LEAF_SF && !isClearQam) {
      boolean even = tryMoreLevels(2 * node);
      boolean odd = tryMoreLevels(2 * node + 1);
      mayBeWhole |= even && odd && !liesAboveSharpQam(node);
      other = nats[2 * node] + nats[2 * node + 1];
      offerSplit(node);
    }
    if (mayBeWhole && mayCarryData(node)) {
      CodeFit fit = withLevels(node);
      other = Math.min(other, fit.nats());
      offer(node, fit);
    }
    if (wasQam) {
      Qam old = qam[code(node)];
      double margin = Math.min(old.marginNats(), other - nats[node]);
      qam[code(node)] = new Qam(old.code(), margin, old.natsFor64());
    }
    return !isClearQam && !(isSplit[node] && isExplained[node]);
  }

  /** QAM codes with related data add up to few levels too, but those are no one's symbols. */
  private boolean liesAboveSharpQam(int node) {
    int below = SHARED_SF / spreadingFactor(node);
    return below > 1
        && IntStream.range(node * below, (node + 1) * below)
            .anyMatch(
                one ->
                    isQam(one)
                        && nats[one] < gaussianNats(one) - values[one].length * MOST_SHAPE_NATS);
  }

  private CodeFit withLevels(int node) {
    double peak = noise(node) * peakChipNoise / chipNoise;
    // An F-DPCH may have one symbol in a slot, which a beam's phase gives two levels.
    int leastValues = node >= LEAF_SF && knownUntilSlot[node] == Long.MAX_VALUE ? 1 : 2;
    return SymbolLevels.fit(values[node], noise(node), peak, leastValues).plus(newCodeNats(node));
  }

  private void offerSplit(int node) {
    double children = nats[2 * node] + nats[2 * node + 1];
    if (children <= nats[node]) {
      nats[node] = children;
      isSplit[node] = true;
      isExplained[node] = isExplained[2 * node] && isExplained[2 * node + 1];
    }
  }

  private void offer(int node, CodeFit fit) {
    if (fit.nats() < nats[node]) {
      nats[node] = fit.nats();
      fits[node] = fit;
      isSplit[node] = false;
      isExplained[node] = fit.leavesOnlyNoise();
    }
  }

  private void collect(int node, List<Choice> chosen) {
    if (isSplit[node]) {
      collect(2 * node, chosen);
      collect(2 * node + 1, chosen);
    } else if (mayCarryData(node)) {
      chosen.add(new Choice(node, fits[node]));
    }
  }

  private double gaussianNats(int node) {
    int count = values[node].length;
    return count * (1 + Math.log(energies[node] / (count * noise(node)))) / 2;
  }

  private double newCodeNats(int node) {
    return doubtNats[node]
        + doubtErrors[node] / (2 * noise(node))
        + (knownUntilSlot[node] >= slot ? 0 : NEW_CODE_NATS);
  }

  /** The variance of one value. */
  private double noise(int node) {
    return chipNoise / (2 * spreadingFactor(node));
  }
}
