package utra.rx.search.tdd384;

import static utra.core.tdd384.Tdd384.CHIPS_PER_FRAME;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import utra.core.code.SyncCodes;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.ComplexGain;
import utra.rx.channel.FalseAlarm;
import utra.rx.channel.Rake;
import utra.rx.demod.tdd.BeaconView;
import utra.rx.demod.tdd384.Tdd384Beacon;
import utra.rx.front.Window;

/**
 * The SCH read again once the midamble has given group, timing, carrier and channel. Frames now add
 * coherently, which settles edition, case and parity far better than step 2 could.
 */
final class SchVerdict {
  /** Any burst has a midamble, and a cell's may lie at each of 16 shifts in 15 slots. */
  private static final double PLACE_FALSE_ALARM = FalseAlarm.PER_WINDOW / (16 * 15);

  /** For each hypothesis. Such an SCH is only a hint: nothing is stated on its word. */
  private static final double HINT_FALSE_ALARM = 1e-3;

  /** What a search states is 99.9 % sure. */
  private static final double DOUBT = 1e-3;

  static final double SURE_LOG_ODDS = Math.log((1 - DOUBT) / DOUBT);

  private static final int SYMBOL_CHIPS = 16;

  private final Map<SchHypothesis, Score> scores;
  private final ToDoubleFunction<SchHypothesis> prior;
  private final SchHypothesis best;

  /**
   * A word's energy, summed over even and odd frames. Noise gives each of these terms a mean of 1.
   *
   * @param energy against the power of all chips, which makes it a log likelihood
   * @param guarded against the scatter of the word's 16 parts too, since a spreading code may
   *     resemble the sync codes' inner sequence
   */
  private record Score(double energy, double guarded, int terms) {
    Score plus(Score other) {
      return new Score(energy + other.energy, guarded + other.guarded, terms + other.terms);
    }
  }

  private SchVerdict(Map<SchHypothesis, Score> scores, ToDoubleFunction<SchHypothesis> prior) {
    this.scores = scores;
    this.prior = prior;
    best =
        scores.keySet().stream()
            .reduce((one, other) -> logOdds(other) > logOdds(one) ? other : one)
            .orElseThrow();
  }

  /** For a beacon with one burst a frame. */
  static SchVerdict of(Window window, BeaconView beacon, List<SchHypothesis> hypotheses) {
    Map<Integer, List<IqBuffer>> chipsAtOffset = new HashMap<>();
    // Where the SCH lies on the midamble, that would bias the signs.
    return beacon
        .replica(window)
        .without(
            () -> {
              Map<SchHypothesis, Score> scores = new LinkedHashMap<>();
              for (SchHypothesis one : hypotheses) {
                List<IqBuffer> received =
                    chipsAtOffset.computeIfAbsent(
                        one.tOffsetChips(), offset -> combine(window, beacon, offset));
                scores.put(
                    one,
                    score(received.get(0), one.word(0).chips(), window.kernels())
                        .plus(score(received.get(1), one.word(1).chips(), window.kernels())));
              }
              return new SchVerdict(scores, any -> 0);
            });
  }

  /** The same, with the log odds that other evidence gives each hypothesis. */
  SchVerdict weighedBy(ToDoubleFunction<SchHypothesis> evidence) {
    return new SchVerdict(scores, evidence);
  }

  SchHypothesis best() {
    return best;
  }

  /** The energy of a hypothesis above what noise gives on average. */
  double excess(SchHypothesis hypothesis) {
    Score score = scoreOf(hypothesis);
    return Math.max(0, score.energy() - score.terms());
  }

  /** How often a burst with no SCH would give one of the hypotheses as much as the best has. */
  double chance() {
    Score score = scoreOf(best);
    return Math.min(1, scores.size() * FalseAlarm.chance(score.terms(), score.guarded()));
  }

  /** Whether the SCH alone shows the midamble to be a beacon's. */
  boolean provesACell() {
    return chance() < PLACE_FALSE_ALARM;
  }

  /**
   * The same, where a cell that was found has the same midambles. Its other midambles come back
   * every two frames, and their correlation with a word is real, so the two terms are worth one.
   */
  boolean provesATwin() {
    return scores.size() * FalseAlarm.chance(1, scoreOf(best).guarded() / 2) < PLACE_FALSE_ALARM;
  }

  /** Whether the best hypothesis is a better guess than any. */
  boolean isLikely() {
    Score score = scoreOf(best);
    return FalseAlarm.chance(score.terms(), score.energy()) < HINT_FALSE_ALARM;
  }

  /** How often a burst with no SCH passes {@link #isLikely}. */
  double hintFalseAlarm() {
    return scores.size() * HINT_FALSE_ALARM;
  }

  boolean tellsAll() {
    return rulesOut(other -> !other.equals(best));
  }

  boolean tellsTheParity() {
    return rulesOut(other -> other.firstFrameOdd() != best.firstFrameOdd());
  }

  boolean tellsTheFormat() {
    return rulesOut(other -> !other.format().equals(best.format()));
  }

  private boolean rulesOut(Predicate<SchHypothesis> rivals) {
    return chance() < DOUBT
        && scores.keySet().stream()
            .filter(rivals)
            .allMatch(rival -> logOdds(best) - logOdds(rival) >= SURE_LOG_ODDS);
  }

  private double logOdds(SchHypothesis hypothesis) {
    return scoreOf(hypothesis).energy() + prior.applyAsDouble(hypothesis);
  }

  private Score scoreOf(SchHypothesis hypothesis) {
    return scores.getOrDefault(hypothesis, new Score(0, 0, 0));
  }

  /**
   * Even and odd frames apart: with transmit diversity, they may come from different antennas. The
   * window's ends may part a lone midamble from its SCH; it then lends its paths to the next one.
   */
  private static List<IqBuffer> combine(Window window, BeaconView beacon, int tOffsetChips) {
    ChannelFit fit = beacon.fit();
    CellClock clock = fit.clock();
    int length = SyncCodes.LENGTH_CHIPS;
    Rake rake = new Rake(length);
    IqBuffer chips = new IqBuffer(length);
    List<IqBuffer> sums = List.of(new IqBuffer(length), new IqBuffer(length));
    double scale = 1 / (fit.noisePower() + fit.paths().get(0).meanPower());
    long first = clock.firstPeriod(window, tOffsetChips + length / 2, CHIPS_PER_FRAME);
    long last = clock.lastPeriod(window, tOffsetChips, length / 2, CHIPS_PER_FRAME);
    int bursts = beacon.bursts().size();
    for (long frame = first; frame <= last; frame++) {
      int i = bursts == 1 ? 0 : (int) (frame - Tdd384Beacon.frameOf(beacon.bursts().get(0)));
      if (i >= 0 && i < bursts) {
        rake.combine(window, fit, i, frame * CHIPS_PER_FRAME + tOffsetChips, length, chips);
        IqBuffer sum = sums.get((int) (frame & 1));
        chips.addTo((float) (scale * fit.power(i)), 0, sum, 0, length, window.kernels());
      }
    }
    return sums;
  }

  /** The noise is taken after the frames are added, since other midambles do not average out. */
  private static Score score(IqBuffer chips, IqBuffer word, Kernels kernels) {
    IqBuffer sums = new IqBuffer(4);
    kernels.correlate(chips, 0, word, 0, word.length(), sums, 0);
    kernels.correlate(chips, 0, chips, 0, word.length(), sums, 1);
    double noise = sums.re[1];
    if (noise <= 0) {
      return new Score(0, 0, 0);
    }
    ComplexGain minusGain = ComplexGain.at(sums, 0).times(-1.0 / word.length());
    double scatter = 0;
    for (int at = 0; at < word.length(); at += SYMBOL_CHIPS) {
      kernels.correlate(chips, at, word, at, SYMBOL_CHIPS, sums, 2);
      kernels.correlate(word, at, word, at, SYMBOL_CHIPS, sums, 3);
      scatter += ComplexGain.at(sums, 2).plus(minusGain.times(sums.re[3])).power();
    }
    return new Score(sums.power(0) / noise, sums.power(0) / Math.max(noise, scatter), 1);
  }
}
