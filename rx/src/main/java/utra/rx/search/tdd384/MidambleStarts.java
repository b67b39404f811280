package utra.rx.search.tdd384;

import java.util.Arrays;
import java.util.OptionalInt;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CarrierSearch;
import utra.rx.channel.ComplexGain;
import utra.rx.search.Rows;

/**
 * Does what a {@link CarrierSearch} does, for many starts at once that lie a symbol apart. A row
 * runs over the starts, so the transform over a midamble's symbols is work for {@link Rows}.
 */
final class MidambleStarts {
  private static final int SYMBOL_CHIPS = ChipCovariance.CODE_CHIPS;
  private static final int QUARTER_TURNS = 4;
  private static final int BINS_A_SYMBOL = 4;

  private final int starts;
  private final int symbols;

  /**
   * For each chip of a symbol and each quarter turn undone, the real parts of all symbols. The
   * imaginary parts are the row of the next quarter turn.
   */
  private final float[][][] chips;

  private final IqBuffer[] points;
  private final IqBuffer twiddles;

  /** For each carrier, in the order in which the transform leaves them. */
  private final float[][] powers;

  private final float[] scratch;

  /** The midamble's length is a power of two. */
  MidambleStarts(int starts, int midambleChips) {
    this.starts = starts;
    symbols = midambleChips / SYMBOL_CHIPS;
    chips = new float[SYMBOL_CHIPS][QUARTER_TURNS][starts + symbols - 1];
    points = new IqBuffer[BINS_A_SYMBOL * symbols];
    for (int i = 0; i < points.length; i++) {
      points[i] = new IqBuffer(starts);
    }
    twiddles = new IqBuffer(points.length / 2);
    ComplexGain.fillWithTone(-1.0 / points.length, twiddles);
    powers = new float[points.length][starts];
    scratch = new float[starts];
  }

  void reset() {
    for (float[] row : powers) {
      Arrays.fill(row, 0);
    }
  }

  /** Adds one burst, given the mean power of its chips. Each of the midamble's is a power of j. */
  void add(IqBuffer stretch, double chipPower, IqBuffer midamble) {
    if (chipPower < Float.MIN_NORMAL) {
      return;
    }
    float scale = (float) (1 / Math.sqrt(chipPower * symbols * SYMBOL_CHIPS));
    for (int chip = 0; chip < SYMBOL_CHIPS; chip++) {
      load(stretch, chip, scale, chips[chip]);
    }
    for (int symbol = 0; symbol < symbols; symbol++) {
      correlate(midamble, symbol, points[symbol]);
    }
    transform();
    for (int bin = 0; bin < points.length; bin++) {
      IqBuffer row = points[bin];
      Rows.addProducts(powers[bin], row.re, row.re, row.im, row.im, starts);
    }
  }

  /** The start with the most power at any carrier, if that is above a sum over the bursts. */
  OptionalInt best(double least) {
    OptionalInt best = OptionalInt.empty();
    float most = (float) least;
    for (float[] row : powers) {
      int at = -1;
      while ((at = Rows.nextAbove(row, at + 1, starts, most)) < starts) {
        most = row[at];
        best = OptionalInt.of(at);
      }
    }
    return best;
  }

  private static void load(IqBuffer stretch, int chip, float scale, float[][] turned) {
    for (int symbol = 0; symbol < turned[0].length; symbol++) {
      float re = scale * stretch.re[symbol * SYMBOL_CHIPS + chip];
      float im = scale * stretch.im[symbol * SYMBOL_CHIPS + chip];
      turned[0][symbol] = re;
      turned[1][symbol] = im;
      turned[2][symbol] = -re;
      turned[3][symbol] = -im;
    }
  }

  private void correlate(IqBuffer midamble, int symbol, IqBuffer sums) {
    sums.clear();
    for (int chip = 0; chip < SYMBOL_CHIPS; chip++) {
      float re = midamble.re[symbol * SYMBOL_CHIPS + chip];
      float im = midamble.im[symbol * SYMBOL_CHIPS + chip];
      int turns = (Math.abs(re) > Math.abs(im) ? 0 : 1) + (re + im > 0 ? 0 : 2);
      Rows.addShifted(sums.re, chips[chip][turns], symbol, scratch, starts);
      Rows.addShifted(sums.im, chips[chip][(turns + 1) % QUARTER_TURNS], symbol, scratch, starts);
    }
  }

  /** It decimates in frequency. In the first passes the lower rows are padding, or not needed. */
  private void transform() {
    for (int span = points.length / 2; span > 0; span /= 2) {
      for (int n = 0; n < points.length; n++) {
        int inSpan = n % span;
        if ((n & span) == 0 && inSpan < symbols) {
          butterfly(points[n], points[n + span], span, inSpan * (points.length / 2 / span));
        }
      }
    }
  }

  private void butterfly(IqBuffer upper, IqBuffer lower, int span, int twiddle) {
    if (span >= symbols) {
      upper.copyTo(0, lower, 0, starts);
    } else {
      Rows.butterfly(upper.re, lower.re, starts);
      Rows.butterfly(upper.im, lower.im, starts);
    }
    if (twiddle > 0) {
      Rows.rotate(lower.re, lower.im, twiddles.re[twiddle], twiddles.im[twiddle], starts);
    }
  }
}
