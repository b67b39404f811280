package utra.core.hsdpa;

import java.util.List;
import utra.core.harq.RedundancyVersion;

/** The modulations of the HS-PDSCH (TS 25.213 5.1.1). Each branch has a mean power of 1. */
public enum HsModulation {
  QPSK("qpsk", 2, 1),
  QAM16("16qam", 4, 5),
  QAM64("64qam", 6, 21);

  /** The values of Xrv. */
  public static final int VERSIONS = 8;

  /** TS 25.212 Table 12: s, r and b of each Xrv. */
  private static final List<String> QAM_VERSIONS =
      List.of("100", "000", "111", "011", "101", "102", "103", "110");

  private final String id;
  private final int bitsPerSymbol;

  /** Half the distance between two levels. */
  private final float unit;

  HsModulation(String id, int bitsPerSymbol, int meanSquare) {
    this.id = id;
    this.bitsPerSymbol = bitsPerSymbol;
    unit = (float) (1 / Math.sqrt(meanSquare));
  }

  /** The name in cell files and JSON. */
  public String id() {
    return id;
  }

  public int bitsPerSymbol() {
    return bitsPerSymbol;
  }

  /** TS 25.212 4.6.2.1. */
  public RedundancyVersion redundancy(int xrv) {
    if (this == QPSK) {
      return RedundancyVersion.inOrder(xrv, 4);
    }
    String digits = QAM_VERSIONS.get(xrv);
    return new RedundancyVersion(digits.charAt(0) - '0', digits.charAt(1) - '0', 2);
  }

  /** The constellation version b. */
  public int constellation(int xrv) {
    return this == QPSK ? 0 : QAM_VERSIONS.get(xrv).charAt(2) - '0';
  }

  /** Writes I and Q of so many symbols. I takes a symbol's first, third and fifth bit. */
  public void map(byte[] bits, int from, int symbols, float[] levels, int at) {
    for (int i = 0, first = from; i < 2 * symbols; i += 2, first += bitsPerSymbol) {
      levels[at + i] = unit * level(bits, first);
      levels[at + i + 1] = unit * level(bits, first + 1);
    }
  }

  /** Of one branch, whose bits lie two apart. */
  private int level(byte[] bits, int first) {
    int size = 1;
    if (bitsPerSymbol == 4) {
      size = 2 - sign(bits[first + 2]);
    } else if (bitsPerSymbol == 6) {
      size = 4 - sign(bits[first + 2]) * (2 - sign(bits[first + 4]));
    }
    return sign(bits[first]) * size;
  }

  private static int sign(byte bit) {
    return 1 - 2 * bit;
  }

  /**
   * Writes the log-likelihood ratios of some symbols' bits: positive for 0, and from the nearest
   * level on either side. A Gray code folds: each bit is the sign of the value, which is then
   * mirrored for the next.
   *
   * @param branches I and Q of each symbol, at the scale of {@link #map}
   * @param weights for each of them, one over its noise's variance
   */
  public void demap(float[] branches, float[] weights, float[] soft, int at) {
    float[] values = new float[branches.length];
    float[] ratios = new float[branches.length];
    divide(branches, unit, values);
    for (int bit = 0, levels = 1 << (bitsPerSymbol / 2 - 1); levels > 0; bit += 2, levels /= 2) {
      System.arraycopy(values, 0, ratios, 0, values.length);
      // The ratio is linear in the value, and steeper beyond each boundary between two levels.
      for (int boundary = 2; boundary < 2 * levels; boundary += 2) {
        addExcess(values, boundary, ratios);
      }
      put(ratios, weights, soft, at + bit);
      mirror(values, levels);
    }
  }

  /** In these loops all arrays take the same index, so that the JIT vectorises them. */
  private static void divide(float[] values, float by, float[] out) {
    for (int i = 0; i < values.length; i++) {
      out[i] = values[i] / by;
    }
  }

  /** Adds what each value has beyond plus or minus the boundary. */
  private static void addExcess(float[] values, float boundary, float[] sums) {
    for (int i = 0; i < values.length; i++) {
      sums[i] +=
          values[i] - 0.5f * (Math.abs(values[i] + boundary) - Math.abs(values[i] - boundary));
    }
  }

  private static void mirror(float[] values, float about) {
    for (int i = 0; i < values.length; i++) {
      values[i] = about - Math.abs(values[i]);
    }
  }

  private void put(float[] ratios, float[] weights, float[] soft, int at) {
    float scale = 2 * unit * unit;
    for (int i = 0, to = at; i < ratios.length; i += 2, to += bitsPerSymbol) {
      soft[to] = scale * weights[i] * ratios[i];
      soft[to + 1] = scale * weights[i + 1] * ratios[i + 1];
    }
  }
}
