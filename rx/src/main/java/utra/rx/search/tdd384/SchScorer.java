package utra.rx.search.tdd384;

import static utra.rx.search.SchCorrelator.MOST_CLOCKS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import utra.core.tdd.CellParameter;
import utra.core.tdd384.SchWord;
import utra.dsp.kernel.Buffers;
import utra.dsp.stream.Cores;
import utra.rx.channel.CellClock;
import utra.rx.search.FilteredWindow;
import utra.rx.search.Rows;
import utra.rx.search.TopList;
import utra.rx.search.TopList.Scored;

/**
 * Step 2: scores every group, case, parity and edition at a PSC peak. The PSC and the three SSCs
 * are added coherently within a burst, so a hypothesis is judged on all of the SCH's energy.
 */
final class SchScorer {
  /** Even and odd frames have sums of their own, so two cores can make them. */
  private final Cores<WordEnergies> cores;

  private final List<SchHypothesis> hypotheses = new ArrayList<>();

  /** Where each run of hypotheses of one group and edition ends. */
  private final int[] alikeEnds;

  /** For even and odd frames of the train, each hypothesis's word. */
  private final int[][] wordOf;

  /** For even and odd frames, and for each word, a row over the clocks. */
  private final float[][][] energies;

  private final float[] sums = new float[MOST_CLOCKS];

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
          word.add(WordEnergies.placeOf(ssc));
        }
        if (words.putIfAbsent(word, words.size()) == null) {
          codes.addAll(word);
        }
        wordOf[parity][i] = words.getOrDefault(word, 0);
      }
    }
    int[] codesOfWords = codes.stream().mapToInt(Integer::intValue).toArray();
    cores = new Cores<>(() -> new WordEnergies(codesOfWords));
    energies = Buffers.JOB.rows(2, words.size(), MOST_CLOCKS);
  }

  /** The best candidates at these PSC peaks, each scored as a mean over {@code frames}. */
  List<Scored<Candidate>> best(
      FilteredWindow filtered, List<CellClock> peaks, int frames, TopList<Candidate> candidates) {
    cores.forEach(2, 1, (own, parity) -> own.sum(filtered, peaks, parity, energies[parity]));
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
      System.arraycopy(energies[0][wordOf[0][i]], 0, sums, 0, count);
      Rows.add(sums, energies[1][wordOf[1][i]], count);
      int at = -1;
      while ((at = Rows.nextAbove(sums, at + 1, count, (float) (candidates.floor() * frames)))
          < count) {
        if (bestAt(at, first, end) == i) {
          candidates.offer(new Candidate(peaks.get(at), hypotheses.get(i)), sums[at] / frames);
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
}
