package utra.rx.search.tdd384;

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

  private final IqBuffer derotated = new IqBuffer(SyncCodes.SSC_COUNT * QUARTER_TURNS);
  private final float[][] energies;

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
    energies = new float[2][words.size()];
  }

  /** The best candidates at these PSC peaks. */
  List<Scored<Candidate>> best(
      FilteredWindow filtered, List<Scored<CellClock>> peaks, int frames, int count) {
    TopList<Candidate> candidates = new TopList<>(count, 1);
    for (Scored<CellClock> peak : peaks) {
      score(filtered, peak.item(), frames, candidates);
    }
    return candidates.inAnyOrder();
  }

  /** Offers the peak's best hypotheses, as a mean over {@code frames}. */
  void score(FilteredWindow filtered, CellClock clock, int frames, TopList<Candidate> candidates) {
    Arrays.fill(energies[0], 0);
    Arrays.fill(energies[1], 0);
    long last =
        clock.lastPeriod(filtered.window(), 0, SyncCodes.LENGTH_CHIPS, Tdd384.CHIPS_PER_FRAME);
    for (long frame = clock.firstPeriod(filtered.window(), 0, Tdd384.CHIPS_PER_FRAME);
        frame <= last;
        frame++) {
      correlator.correlate(filtered, clock, frame * Tdd384.CHIPS_PER_FRAME);
      derotate(correlator.ssc());
      addEnergies(energies[(int) (frame & 1)]);
    }
    offerBest(clock, frames, candidates);
  }

  /** One candidate for each group and edition: the midamble cannot tell the rest apart. */
  private void offerBest(CellClock clock, int frames, TopList<Candidate> candidates) {
    double floor = candidates.floor() * frames;
    int first = 0;
    for (int end : alikeEnds) {
      int best = first;
      float bestEnergy = 0;
      for (int i = first; i < end; i++) {
        float energy = energies[0][wordOf[0][i]] + energies[1][wordOf[1][i]];
        best = energy > bestEnergy ? i : best;
        bestEnergy = Math.max(energy, bestEnergy);
      }
      if (bestEnergy > floor) {
        candidates.offer(new Candidate(clock, hypotheses.get(best)), bestEnergy / frames);
      }
      first = end;
    }
  }

  /** Each SSC's correlation with each of the four modulations undone. */
  private void derotate(IqBuffer ssc) {
    for (int code = 0; code < SyncCodes.SSC_COUNT; code++) {
      float re = SSC_AMPLITUDE * ssc.re[code];
      float im = SSC_AMPLITUDE * ssc.im[code];
      for (int turns = 0; turns < QUARTER_TURNS; turns++) {
        derotated.re[code * QUARTER_TURNS + turns] = re;
        derotated.im[code * QUARTER_TURNS + turns] = im;
        float next = im;
        im = -re;
        re = next;
      }
    }
  }

  private void addEnergies(float[] sums) {
    float pscRe = PSC_AMPLITUDE * correlator.pscRe();
    float pscIm = PSC_AMPLITUDE * correlator.pscIm();
    for (int word = 0; word < sums.length; word++) {
      int a = codesOfWords[3 * word];
      int b = codesOfWords[3 * word + 1];
      int c = codesOfWords[3 * word + 2];
      float re = pscRe + derotated.re[a] + derotated.re[b] + derotated.re[c];
      float im = pscIm + derotated.im[a] + derotated.im[b] + derotated.im[c];
      sums[word] += re * re + im * im;
    }
  }
}
