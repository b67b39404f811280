package utra.rx.search.tdd384;

import java.util.Arrays;
import java.util.OptionalInt;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CarrierSearch;
import utra.rx.search.ColumnFft;
import utra.rx.search.Rows;

/**
 * Does what a {@link CarrierSearch} does, for many starts at once that lie a symbol apart. A row
 * runs over the starts, so the transform over a midamble's symbols is a {@link ColumnFft}.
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

  private final ColumnFft fft;

  /** For each carrier, in the order in which the transform leaves them. */
  private final float[][] powers;

  private final float[] scratch;

  /** The midamble's length is a power of two. */
  MidambleStarts(int starts, int midambleChips) {
    this.starts = starts;
    symbols = midambleChips / SYMBOL_CHIPS;
    chips = Buffers.JOB.rows(SYMBOL_CHIPS, QUARTER_TURNS, starts + symbols - 1);
    fft = new ColumnFft(symbols, BINS_A_SYMBOL * symbols, starts);
    powers = Buffers.JOB.rows(BINS_A_SYMBOL * symbols, starts);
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
      correlate(midamble, symbol, fft.input(symbol));
    }
    fft.addPowers(powers);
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

  private static void load(IqBuffer stretch, int chip, float scale, float[][] derotated) {
    for (int symbol = 0; symbol < derotated[0].length; symbol++) {
      float re = scale * stretch.re[symbol * SYMBOL_CHIPS + chip];
      float im = scale * stretch.im[symbol * SYMBOL_CHIPS + chip];
      derotated[0][symbol] = re;
      derotated[1][symbol] = im;
      derotated[2][symbol] = -re;
      derotated[3][symbol] = -im;
    }
  }

  private void correlate(IqBuffer midamble, int symbol, IqBuffer sums) {
    sums.clear();
    for (int chip = 0; chip < SYMBOL_CHIPS; chip++) {
      float re = midamble.re[symbol * SYMBOL_CHIPS + chip];
      float im = midamble.im[symbol * SYMBOL_CHIPS + chip];
      int quarterTurns = (Math.abs(re) > Math.abs(im) ? 0 : 1) + (re + im > 0 ? 0 : 2);
      Rows.addShifted(sums.re, chips[chip][quarterTurns], symbol, scratch, starts);
      Rows.addShifted(
          sums.im, chips[chip][(quarterTurns + 1) % QUARTER_TURNS], symbol, scratch, starts);
    }
  }
}
