package utra.core.hsupa;

import java.util.Objects;
import utra.core.code.BranchCode;
import utra.core.coding.Tfci;

/**
 * What the E-DPCCH says of a TTI (TS 25.212 4.9). A TTI of 10 ms sends it in each subframe.
 *
 * @param rsn the retransmission sequence number, which counts from 0 and stays at 3
 */
public record EdpcchWord(int etfci, int rsn, boolean happy) {
  public static final BranchCode CODE = BranchCode.i(256, 1);
  public static final int BITS = 30;
  public static final int GREATEST_RSN = 3;
  public static final int ETFCIS = 128;

  /** How many different words there are. */
  public static final int COUNT = 8 * ETFCIS;

  /** The word is the start of the TFCI's, which has so many bits. */
  static final int TFCI_BITS = 32;

  public EdpcchWord {
    Objects.checkIndex(etfci, ETFCIS);
    Objects.checkIndex(rsn, GREATEST_RSN + 1);
  }

  /** The inverse of {@link #number}. */
  public static EdpcchWord of(int number) {
    return new EdpcchWord(number >> 3, (number >> 1) & 3, (number & 1) == 1);
  }

  /** The bits x1 to x10 of 4.9.3, with x1 the lowest. */
  static int number(int etfci, int rsn, boolean happy) {
    return 8 * etfci + 2 * rsn + (happy ? 1 : 0);
  }

  /**
   * Puts the word of a {@link #number} into the first {@link #BITS} of {@link #TFCI_BITS} places.
   */
  static void encode(int number, byte[] bits) {
    Tfci.encode(number, TFCI_BITS, bits);
  }

  /**
   * The correlation of {@link #BITS} soft bits, positive for 0, with each word, by {@link #number}.
   */
  public static float[] correlate(float[] soft) {
    float[] padded = new float[TFCI_BITS];
    System.arraycopy(soft, 0, padded, 0, BITS);
    float[] correlations = new float[COUNT];
    Tfci.correlate(padded, TFCI_BITS, correlations);
    return correlations;
  }
}
