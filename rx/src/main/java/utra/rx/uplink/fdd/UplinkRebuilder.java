package utra.rx.uplink.fdd;

import static utra.rx.uplink.fdd.BranchTree.LEAVES;
import static utra.rx.uplink.fdd.UplinkSlotMeter.TRANSIENT_CHIPS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import utra.core.code.BranchCode;
import utra.core.code.Ovsf;
import utra.core.fdd.UplinkFormat;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.FalseAlarm;
import utra.rx.uplink.UplinkCode;
import utra.rx.uplink.UplinkCode.Branch;
import utra.rx.uplink.fdd.hspa.SlotSymbols;

/**
 * Finds the codes of a descrambled slot, decides their bits, and spreads them again.
 *
 * <p>A ripple at a multiple of a symbol rate can still put a copy on a code of the standard, and
 * the EVM then reads low.
 */
final class UplinkRebuilder {
  /** 9 dB under the weakest that gain factors allow, 1/15 beside six DPDCHs. */
  static final double LEAST_SHARE = 1e-4;

  /** The floor is read at this SF, whose 160 symbols give a power to 11 %. */
  private static final int FLOOR_SF = 16;

  /** Nodes within this factor of the emptiest count as empty too. */
  private static final double EMPTY_RATIO = 2;

  /** Keeps the floor of an exact signal above zero. */
  private static final double LEAST_FLOOR_SHARE = 1e-9;

  /** For the noise in an image's code, and in the estimate of its power. */
  private static final double IMAGE_MARGIN = 3;

  /** A code where the standard has none is believed from this share of the slot's power up. */
  private static final double STRAY_SHARE = 0.2;

  private static final int TWIN_NODE = CodePlaces.node(4, 1);
  private static final int UPPER_HALF_NODE = CodePlaces.node(2, 1);

  /** Above this ratio of a symbol to its noise, wrong decisions hide under 0.5 % of the noise. */
  private static final double SURE_SNR = 9;

  /** What the control code's ten symbols of noise exceed once in a million slots. */
  private static final double CONTROL_THRESHOLD =
      FalseAlarm.threshold(UplinkFormat.BITS_PER_SLOT / 2, 1e-6);

  private final Side inPhase;
  private final Side quadrature;
  private final List<Side> sides;
  private final CodePlaces places;
  private final int controlNode;
  private final int repeats;
  private double floor;
  private double hiddenPower;
  private boolean controlIsOwnCode;

  private static final class Side {
    final Branch branch;
    final BranchTree tree = new BranchTree();
    final BranchCodes codes;
    final double[] powers = new double[LEAVES];
    final BranchGates gates;

    Side(Branch branch, int repeats) {
      this.branch = branch;
      codes = new BranchCodes(tree, repeats);
      gates = new BranchGates(codes);
    }
  }

  UplinkRebuilder(UplinkSpreading spreading) {
    // Under a short code, what an echo adds to a symbol is alike in every symbol.
    repeats = spreading.isShort() ? UplinkFormat.BITS_PER_SLOT : 1;
    inPhase = new Side(Branch.I, repeats);
    quadrature = new Side(Branch.Q, repeats);
    sides = List.of(inPhase, quadrature);
    places = new CodePlaces(spreading.controlCode());
    controlNode = CodePlaces.node(LEAVES, spreading.controlCode());
    if (spreading.controlCode() == 0) {
      for (BranchCode code : SlotSymbols.CODES) {
        Side side = code.onQ() ? quadrature : inPhase;
        side.gates.add(code, new GatedCode(side.tree, code.code(), repeats));
      }
    }
  }

  /**
   * Codes with under {@code leastShare} of the slot's power are left out.
   *
   * @param meanSquare the power of the mean of the chips' squares, before they were descrambled. An
   *     image of amplitude a gives that mean 2 a times the signal's power
   */
  void rebuild(
      IqBuffer chips, double leastShare, double meanSquare, IqBuffer ideal, Kernels kernels) {
    inPhase.tree.despread(chips.re, kernels);
    quadrature.tree.despread(chips.im, kernels);
    double total = inPhase.tree.power(BranchTree.ROOT) + quadrature.tree.power(BranchTree.ROOT);
    floor = Math.max(noiseFloor(), LEAST_FLOOR_SHARE * total) + Double.MIN_NORMAL;
    double mostImage = IMAGE_MARGIN * meanSquare / (4 * total + Double.MIN_NORMAL);
    quadrature.codes.choose(
        floor,
        node -> Math.max(leastShare * total, mostMimicked(Branch.Q, node, total, mostImage)));
    boolean controlIsSent = quadrature.tree.power(controlNode) > LEAST_SHARE * total * LEAVES;
    controlIsOwnCode = quadrature.codes.include(controlNode) && controlIsSent;
    quadrature.gates.fit(floor, controlAmplitude());
    // A DPDCH over the code of an HS-DPCCH on Q would bend the phase if it were left out.
    inPhase.codes.choose(
        floor,
        node ->
            Math.max(
                quadrature.gates.under(node).isPresent() ? 0 : leastShare * total,
                mostMimicked(Branch.I, node, total, mostImage)));
    inPhase.gates.fit(floor, controlAmplitude());
    hiddenPower = 0;
    ideal.clear();
    spread(inPhase, ideal.re);
    spread(quadrature, ideal.im);
  }

  /** The noise that wrong decisions on weak codes took into the ideal chips. */
  double hiddenPower() {
    return hiddenPower;
  }

  /** By its symbols' magnitudes, in which a click or the next slot's edge counts for little. */
  boolean hasControl() {
    return controlIsOwnCode
        && quadrature.tree.decidedPower(controlNode) > CONTROL_THRESHOLD * floor;
  }

  /** Enough to show a UE where the codes do not explain the slot, and a tone or an echo might. */
  boolean hasClearControl() {
    return hasControl()
        && quadrature.tree.decidedPower(controlNode) > repeats * CONTROL_THRESHOLD * floor;
  }

  float controlSymbol(int index) {
    return quadrature.tree.symbol(controlNode, index);
  }

  /** Whether the slot has a code with levels of its own. */
  boolean hasGatedCode() {
    return sides.stream().anyMatch(side -> side.gates.under(BranchTree.ROOT).isPresent());
  }

  /** Of the gated codes that no other code hides. {@code sign} is that of the pilots. */
  Map<BranchCode, SlotSymbols.Soft> gatedSymbols(double sign) {
    double control = sign * controlAmplitude();
    Map<BranchCode, SlotSymbols.Soft> symbols = new HashMap<>();
    sides.forEach(side -> side.gates.putSymbols(floor, control, symbols));
    return symbols;
  }

  boolean hasCode(BranchCode code) {
    return (code.onQ() ? quadrature : inPhase).codes.has(CodePlaces.node(code.sf(), code.code()));
  }

  /** The highest SF first. */
  List<UplinkCode> codes() {
    double total = 0;
    for (Side side : sides) {
      for (int i = 0; i < side.codes.count(); i++) {
        total += side.powers[i];
      }
    }
    List<UplinkCode> codes = new ArrayList<>();
    for (Side side : sides) {
      for (int i = 0; i < side.codes.count(); i++) {
        int sf = BranchTree.sf(side.codes.node(i));
        // Reversing the bits again gives the code of a row.
        int code = Ovsf.hadamardRow(sf, side.codes.node(i) - sf);
        double duty = side.gates.under(side.codes.node(i)).map(GatedCode::duty).orElse(1.0);
        codes.add(
            new UplinkCode(
                sf,
                code,
                side.branch,
                side.powers[i] / total,
                OptionalInt.empty(),
                duty,
                Optional.empty()));
      }
    }
    codes.sort(Comparator.comparingInt(UplinkCode::sf).reversed().thenComparing(UplinkCode::code));
    return List.copyOf(codes);
  }

  /** The power up to which what looks like a code at a node is taken for a fault of the UE. */
  private double mostMimicked(Branch branch, int node, double total, double mostImage) {
    if (!places.has(branch, node)) {
      // A ripple of gain or phase makes copies of each code beside it.
      return STRAY_SHARE * total;
    }
    // An error of phase copies a code to the other branch. One that is sent on both is alike.
    Side other = branch == Branch.Q ? inPhase : quadrature;
    boolean hasTwin =
        BranchTree.covers(UPPER_HALF_NODE, node) || (branch == Branch.Q && node == TWIN_NODE);
    double mostCopy = hasTwin ? other.tree.power(node) / BranchTree.sf(node) / 2 : 0;
    // The scrambling holds c2 for two chips (TS 25.213 4.3.2.2), which makes an image such a code.
    return node == UPPER_HALF_NODE ? Math.max(mostImage, mostCopy) : mostCopy;
  }

  private double controlAmplitude() {
    return quadrature.tree.amplitude(controlNode, TRANSIENT_CHIPS);
  }

  private void spread(Side side, float[] chips) {
    for (int i = 0; i < side.codes.count(); i++) {
      int node = side.codes.node(i);
      GatedCode gate = side.gates.under(node).orElse(null);
      if (gate != null) {
        side.tree.addDecided(node, gate.amplitudes(), chips);
        side.powers[i] = gate.power();
        continue;
      }
      float amplitude = side.tree.amplitude(node, TRANSIENT_CHIPS);
      side.tree.addDecided(node, amplitude, chips);
      double decided = side.tree.decidedPower(node);
      double sent = Math.max(side.tree.power(node) - floor, decided / 4);
      double hidden = decided < SURE_SNR * floor ? Math.max(0, 1 - sent / decided) : 0;
      hiddenPower += hidden * amplitude * amplitude;
      side.powers[i] = (1 - hidden) * amplitude * amplitude;
    }
  }

  /** No UE fills the tree: six DPDCHs, or an E-DCH's four codes, leave a quarter nearly empty. */
  private double noiseFloor() {
    double least = Double.POSITIVE_INFINITY;
    for (int node = FLOOR_SF; node < 2 * FLOOR_SF; node++) {
      least = Math.min(least, Math.min(inPhase.tree.power(node), quadrature.tree.power(node)));
    }
    double sum = 0;
    int count = 0;
    for (Side side : sides) {
      for (int node = FLOOR_SF; node < 2 * FLOOR_SF; node++) {
        if (side.tree.power(node) <= EMPTY_RATIO * least) {
          sum += side.tree.power(node);
          count++;
        }
      }
    }
    return sum / count;
  }
}
