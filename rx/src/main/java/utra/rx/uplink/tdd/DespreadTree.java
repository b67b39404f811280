package utra.rx.uplink.tdd;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import utra.core.code.Ovsf;
import utra.core.tdd.BurstAssembler;
import utra.core.tdd.BurstGeometry;
import utra.dsp.kernel.IqBuffer;

/** A burst's data fields, descrambled, and despread with every code from SF 1 to SF 16. */
final class DespreadTree {
  static final int LEAVES = BurstAssembler.SPREADING_FACTOR;

  private final BurstGeometry geometry;
  private final IqBuffer scrambling;
  private final BurstSums sums;
  private final int dataChips;

  /** For each SF, the symbols of one code after another. A symbol is the mean of its chips. */
  private final List<IqBuffer> levels = new ArrayList<>();

  /**
   * One code, as if it had been sent.
   *
   * @param index from 0
   * @param amplitude along the nearest points of the constellation
   * @param power all that it holds
   */
  record Branch(int sf, int index, double amplitude, double power) {
    double explained() {
      return amplitude * amplitude;
    }

    int firstLeaf() {
      return index * LEAVES / sf;
    }

    boolean isApartFrom(Branch other) {
      return firstLeaf() + LEAVES / sf <= other.firstLeaf()
          || other.firstLeaf() + LEAVES / other.sf <= firstLeaf();
    }
  }

  DespreadTree(IqBuffer burst, BurstGeometry geometry, IqBuffer scramblingCode, BurstSums sums) {
    this.geometry = geometry;
    this.sums = sums;
    dataChips = geometry.symbols(1);
    scrambling = new IqBuffer(dataChips);
    scramblingCode.repeatInto(0, scrambling);
    IqBuffer data = burst.copy(0, dataChips);
    burst.copyTo(geometry.data2Start(), data, geometry.data1Chips(), geometry.data2Chips());
    levels.add(sums.stripped(data, scrambling));
    for (int sf = 1; sf < LEAVES; sf *= 2) {
      IqBuffer children = new IqBuffer(dataChips);
      split(level(sf).re, children.re, dataChips / sf);
      split(level(sf).im, children.im, dataChips / sf);
      levels.add(children);
    }
  }

  double power() {
    return sums.power(level(1));
  }

  /** All 31. */
  List<Branch> branches(PskShape shape) {
    List<Branch> branches = new ArrayList<>();
    for (int sf = 1; sf <= LEAVES; sf *= 2) {
      int symbols = dataChips / sf;
      for (int index = 0; index < sf; index++) {
        double amplitude = shape.amplitude(level(sf), index * symbols, symbols);
        branches.add(
            new Branch(sf, index, amplitude, sums.power(level(sf), index * symbols, symbols)));
      }
    }
    return branches;
  }

  /** The highest mean power of any SF 16 code, without some chips at each end of the burst. */
  double peakLeafPower(int edgeChips) {
    int symbols = dataChips / LEAVES;
    int edge = edgeChips / LEAVES;
    return IntStream.range(0, LEAVES)
        .mapToDouble(leaf -> sums.power(level(LEAVES), leaf * symbols + edge, symbols - 2 * edge))
        .max()
        .orElseThrow();
  }

  /** A new burst with these codes' nearest symbols in its data fields, and no midamble. */
  IqBuffer respread(List<Branch> codes, PskShape shape) {
    IqBuffer data = new IqBuffer(dataChips);
    for (Branch code : codes) {
      int count = dataChips / code.sf;
      IqBuffer symbols = shape.nearest(level(code.sf), code.index * count, count);
      float[] signs = Ovsf.code(code.sf, code.index);
      for (int chip = 0; chip < code.sf; chip++) {
        float weight = (float) code.amplitude * signs[chip];
        for (int n = 0; n < count; n++) {
          data.re[n * code.sf + chip] += weight * symbols.re[n];
          data.im[n * code.sf + chip] += weight * symbols.im[n];
        }
      }
    }
    sums.kernels().multiply(data, 0, scrambling, 0, data, 0, dataChips);
    IqBuffer burst = new IqBuffer(geometry.activeChips());
    data.copyTo(0, burst, 0, geometry.data1Chips());
    data.copyTo(geometry.data1Chips(), burst, geometry.data2Start(), geometry.data2Chips());
    return burst;
  }

  private IqBuffer level(int sf) {
    return levels.get(Integer.numberOfTrailingZeros(sf));
  }

  /** TS 25.223 6.2: a code c has the children [c, c] and [c, -c]. */
  private static void split(float[] parents, float[] children, int symbols) {
    int half = symbols / 2;
    for (int first = 0; first < parents.length; first += symbols) {
      for (int n = 0; n < half; n++) {
        float a = parents[first + 2 * n];
        float b = parents[first + 2 * n + 1];
        children[first + n] = (a + b) / 2;
        children[first + half + n] = (a - b) / 2;
      }
    }
  }
}
