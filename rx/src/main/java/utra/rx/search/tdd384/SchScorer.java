package utra.rx.search.tdd384;

import static utra.rx.search.SchCorrelator.MOST_CLOCKS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import utra.core.code.SyncCodes;
import utra.core.tdd.CellParameter;
import utra.core.tdd384.SchWord;
import utra.core.tdd384.Tdd384;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.search.FilteredWindow;
import utra.rx.search.Rows;
import utra.rx.search.SchCorrelator;
import utra.rx.search.TopList;
import utra.rx.search.TopList.Scored;

/**
 * Step 2: scores every group, case, parity and edition at a PSC peak. The PSC and the three SSCs
 * are added coherently within a burst, so a hypothesis is judged on all of the SCH's energy.
 */
final class SchScorer {
  private static final int QUARTER_TURNS = 4;
  private static final float PSC_AMPLITUDE = (float) Math.sqrt(SchWord.PSC_POWER);
  private static final float SSC_AMPLITUDE = (float) Math.sqrt((1 - SchWord.PSC_POWER) / 3);

  private final SchCorrelator correlator = new SchCorrelator();
  private final List<SchHypothesis> hypotheses = new ArrayList<>();

  /** Where each run of hypotheses of one group and edition ends. */
  private final int[] alikeEnds;

  /** For even and odd frames of the train, each hypothesis's word. */
  private final int[][] wordOf;

  /** For each word, three places in {@link #derotated}. */
  private final int[] codesOfWords;

  /**
   * For each SSC and each of the four modulations, the real part of its correlation with that
   * undone. The imaginary part is the row of the next quarter turn.
   */
  private final float[][] derotated = new float[SyncCodes.SSC_COUNT * QUARTER_TURNS][MOST_CLOCKS];

  /** For even and odd frames, and for each word, a row over the clocks. */
  private final float[][][] energies;

  private final IqBuffer sum = new IqBuffer(MOST_CLOCKS);
  private final float[] gains = new float[MOST_CLOCKS];

  /** A hypothesis at a PSC peak, whose clock has the SCH at chip 0. */
  record Candidate(CellClock clock, SchHypothesis hypothesis) {}

  SchScorer(boolean case3Too) {
    for (int group = 0; group < CellParameter.CODE_GROUPS; group++) {
      hypotheses.addAll(SchHypothesis.ofGroup(group, case3Too));
    }
    alikeEnds =
        IntStream.rangeClosed(1, hypotheses.size())
            .filter(
                i ->
                    i == hypotheses.size()
                        || hypotheses.get(i).edition() != hypotheses.get(i - 1).edition())
            .toArray();
    wordOf = new int[2][hypotheses.size()];
    Map<List<Integer>, Integer> words = new HashMap<>();
    List<Integer> codes = new ArrayList<>();
    for (int parity = 0; parity < 2; parity++) {
      for (int i = 0; i < hypotheses.size(); i++) {
        List<Integer> word = new ArrayList<>();
        for (SchWord.Ssc ssc : hypotheses.get(i).word(parity).codes()) {
          word.add(ssc.code() * QUARTER_TURNS + ssc.quarterTurns());
        }
        if (words.putIfAbsent(word, words.size()) == null) {
          codes.addAll(word);
        }
        wordOf[parity][i] = words.getOrDefault(word, 0);
      }
    }
    codesOfWords = codes.stream().mapToInt(Integer::intValue).toArray();
    energies = new float[2][words.size()][MOST_CLOCKS];
  }

  /** The best candidates at these PSC peaks, each scored as a mean over {@code frames}. */
  List<Scored<Candidate>> best(
      FilteredWindow filtered, List<CellClock> peaks, int frames, TopList<Candidate> candidates) {
    for (float[][] ofParity : energies) {
      for (float[] ofWord : ofParity) {
        Arrays.fill(ofWord, 0, peaks.size(), 0);
      }
    }
    SchCorrelator.Trains trains = correlator.trains(filtered, peaks, Tdd384.CHIPS_PER_FRAME);
    for (long frame = trains.firstPeriod(); frame <= trains.lastPeriod(); frame++) {
      trains.correlate(frame);
      derotate(peaks.size());
      addEnergies(energies[(int) (frame & 1)], peaks.size());
    }
    int first = 0;
    for (int end : alikeEnds) {
      offerBest(first, end, peaks, frames, candidates);
      first = end;
    }
    return candidates.inAnyOrder();
  }

  /** One candidate for each group and edition: the midamble cannot tell the rest apart. */
  private void offerBest(
      int first, int end, List<CellClock> peaks, int frames, TopList<Candidate> candidates) {
    int count = peaks.size();
    for (int i = first; i < end; i++) {
      System.arraycopy(energies[0][wordOf[0][i]], 0, sum.re, 0, count);
      Rows.add(sum.re, energies[1][wordOf[1][i]], count);
      int at = -1;
      while ((at = Rows.nextAbove(sum.re, at + 1, count, (float) (candidates.floor() * frames)))
          < count) {
        if (bestAt(at, first, end) == i) {
          candidates.offer(new Candidate(peaks.get(at), hypotheses.get(i)), sum.re[at] / frames);
        }
      }
    }
  }

  private int bestAt(int peak, int first, int end) {
    int best = first;
    float most = 0;
    for (int i = first; i < end; i++) {
      float energy = energies[0][wordOf[0][i]][peak] + energies[1][wordOf[1][i]][peak];
      if (energy > most) {
        most = energy;
        best = i;
      }
    }
    return best;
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
