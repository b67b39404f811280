package utra.rx.search.tdd384;

import static utra.rx.search.SchCorrelator.MOST_CLOCKS;

import java.util.Arrays;
import java.util.List;
import utra.core.code.SyncCodes;
import utra.core.tdd384.SchWord;
import utra.core.tdd384.Tdd384;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.search.FilteredWindow;
import utra.rx.search.Rows;
import utra.rx.search.SchCorrelator;

/** Sums the energy of every SCH word, at many clocks, over every other frame. For one thread. */
final class WordEnergies {
  private static final int QUARTER_TURNS = 4;
  private static final float PSC_AMPLITUDE = (float) Math.sqrt(SchWord.PSC_POWER);
  private static final float SSC_AMPLITUDE = (float) Math.sqrt((1 - SchWord.PSC_POWER) / 3);

  private final SchCorrelator correlator = new SchCorrelator();

  /** For each word, three places in {@link #derotated}. */
  private final int[] codesOfWords;

  /**
   * For each SSC and each of the four modulations, the real part of its correlation with that
   * undone. The imaginary part is the row of the next quarter turn.
   */
  private final float[][] derotated =
      Buffers.JOB.rows(SyncCodes.SSC_COUNT * QUARTER_TURNS, MOST_CLOCKS);

  private final IqBuffer sum = new IqBuffer(MOST_CLOCKS);
  private final float[] gains = new float[MOST_CLOCKS];

  WordEnergies(int[] codesOfWords) {
    this.codesOfWords = codesOfWords;
  }

  static int placeOf(SchWord.Ssc ssc) {
    return ssc.code() * QUARTER_TURNS + ssc.quarterTurns();
  }

  /** Fills a row over the clocks for each word, from the frames of one parity. */
  void sum(FilteredWindow filtered, List<CellClock> clocks, int parity, float[][] ofWords) {
    for (float[] ofWord : ofWords) {
      Arrays.fill(ofWord, 0, clocks.size(), 0);
    }
    SchCorrelator.Trains trains = correlator.trains(filtered, clocks, Tdd384.CHIPS_PER_FRAME);
    for (long frame = trains.firstPeriod(); frame <= trains.lastPeriod(); frame++) {
      if ((frame & 1) == parity) {
        trains.correlate(frame);
        derotate(clocks.size());
        addEnergies(ofWords, clocks.size());
      }
    }
  }

  /** Fills {@link #derotated}, and weighs the PSC and each SSC by its amplitude in the SCH. */
  private void derotate(int count) {
    Arrays.fill(gains, PSC_AMPLITUDE);
    Rows.multiply(correlator.psc().re, gains, count);
    Rows.multiply(correlator.psc().im, gains, count);
    for (int turns = 0; turns < QUARTER_TURNS; turns++) {
      Arrays.fill(gains, turns < 2 ? SSC_AMPLITUDE : -SSC_AMPLITUDE);
      for (int code = 0; code < SyncCodes.SSC_COUNT; code++) {
        float[] row = derotated[code * QUARTER_TURNS + turns];
        IqBuffer ssc = correlator.ssc(code);
        System.arraycopy(turns % 2 == 0 ? ssc.re : ssc.im, 0, row, 0, count);
        Rows.multiply(row, gains, count);
      }
    }
  }

  private void addEnergies(float[][] ofWords, int count) {
    for (int word = 0; word < ofWords.length; word++) {
      int a = codesOfWords[3 * word];
      int b = codesOfWords[3 * word + 1];
      int c = codesOfWords[3 * word + 2];
      correlator.psc().copyTo(0, sum, 0, count);
      Rows.addThree(sum.re, derotated[a], derotated[b], derotated[c], count);
      Rows.addThree(sum.im, imaginary(a), imaginary(b), imaginary(c), count);
      Rows.addProducts(ofWords[word], sum.re, sum.re, sum.im, sum.im, count);
    }
  }

  private float[] imaginary(int place) {
    return derotated[place - place % QUARTER_TURNS + (place + 1) % QUARTER_TURNS];
  }
}
