package utra.rx.measure.tdd;

import java.util.Arrays;
import java.util.List;
import utra.core.tdd.BurstAssembler;
import utra.dsp.kernel.IqBuffer;
import utra.rx.demod.tdd.JointDetector.Detection;
import utra.rx.demod.tdd.JointDetector.User;
import utra.rx.demod.tdd.PhaseHarmonics;
import utra.rx.result.CodeModulation;

/**
 * Tells the modulation and spreading factor of one slot's codes from the phases of their symbols.
 * Despread with a wrong factor, symbols are sums of several, and their phases fit no constellation.
 */
final class ModulationClassifier {

  private static final int SF = BurstAssembler.SPREADING_FACTOR;

  /** Noise is taken for a constellation once in 30000 tries. */
  private static final double SIGMAS = 4;

  /** The tree of codes: that of factor Q and number k is at Q + k - 1. */
  private final Node[] nodes = new Node[2 * SF];

  /** A code, and how it is modulated. */
  record Verdict(int sf, int code, CodeModulation modulation) {}

  private static final class Node {
    private final PhaseHarmonics harmonics = new PhaseHarmonics();

    /** What the sums of the fourth and eighth powers would be for QPSK, and for 8PSK. */
    private double fourthIfQpsk;

    private double eighthIf8psk;

    boolean isQpsk() {
      return harmonics.sum(4).re() > Math.max(fourthIfQpsk / 2, threshold());
    }

    /** QPSK's eighth power has the other sign. */
    boolean is8psk() {
      return harmonics.sum(8).re() > Math.max(eighthIf8psk / 2, threshold());
    }

    /** In noise that hides the eight phases, it is enough that four would have shown. */
    boolean mayOnlyBe8psk() {
      return fourthIfQpsk / 2 > threshold() && eighthIf8psk / 2 < threshold();
    }

    private double threshold() {
      return SIGMAS * Math.sqrt((double) harmonics.symbols() / 2);
    }
  }

  ModulationClassifier() {
    Arrays.setAll(nodes, index -> new Node());
  }

  /** Takes one burst of each user. It rescales the detection's symbols. */
  void add(List<User> users, Detection detection) {
    IqBuffer[] symbols = new IqBuffer[SF];
    double[] snr = new double[SF];
    for (int u = 0; u < users.size(); u++) {
      User user = users.get(u);
      double gain = detection.gain(u);
      IqBuffer own = detection.symbols(u);
      float scale = (float) (user.amplitude() * Math.sqrt(user.response().power()) / gain);
      for (int n = 0; n < own.length(); n++) {
        own.re[n] *= scale;
        own.im[n] *= scale;
      }
      symbols[user.sf16Code() - 1] = own;
      snr[user.sf16Code() - 1] = gain / (1 - gain);
    }
    for (int sf = 1; sf <= SF; sf *= 2) {
      int under = SF / sf;
      for (int code = 1; code <= sf; code++) {
        double least = Double.POSITIVE_INFINITY;
        double mean = 0;
        for (int leaf = (code - 1) * under; leaf < code * under; leaf++) {
          least = Math.min(least, snr[leaf]);
          mean += snr[leaf] / under;
        }
        if (least > 0) {
          Node node = nodes[sf + code - 1];
          int count = under * symbols[(code - 1) * under].length();
          node.harmonics.add(symbols, sf, code);
          node.fourthIfQpsk += count * PhaseHarmonics.coherence(4, mean);
          node.eighthIf8psk += count * PhaseHarmonics.coherence(8, mean);
        }
      }
    }
  }

  /** The code that an SF 16 code is, or lies under. */
  Verdict verdict(int sf16Code) {
    for (int index = SF + sf16Code - 1; index > 0; index /= 2) {
      if (nodes[index].isQpsk() || nodes[index].is8psk()) {
        int sf = Integer.highestOneBit(index);
        return new Verdict(
            sf, index - sf + 1, nodes[index].isQpsk() ? CodeModulation.QPSK : CodeModulation.PSK8);
      }
    }
    return new Verdict(
        SF,
        sf16Code,
        nodes[SF + sf16Code - 1].mayOnlyBe8psk() ? CodeModulation.PSK8 : CodeModulation.UNKNOWN);
  }
}
