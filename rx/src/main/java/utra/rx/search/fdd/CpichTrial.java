package utra.rx.search.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import utra.core.Mode;
import utra.core.fdd.DownlinkScrambling;
import utra.core.fdd.Fdd;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.FalseAlarm;
import utra.rx.front.Window;
import utra.rx.search.StepLog;

/** Step 3: tries a group's eight primary scrambling codes on CPICH symbols of every slot. */
final class CpichTrial {
  private static final int CODES_PER_GROUP = DownlinkScrambling.PRIMARY_CODES_PER_GROUP;
  private static final int SYMBOL_CHIPS = 256;

  /** Only a prefilter: the channel fit that follows has the last word. */
  private static final double FALSE_ALARM = 1e-6;

  private static final StepLog.Step STEP =
      new StepLog.Step(Mode.FDD, "step 3: CPICH", "Primary scrambling code", false);

  private final ChipSampler sampler = new ChipSampler();
  private final IqBuffer chips = new IqBuffer(SYMBOL_CHIPS);
  private final IqBuffer code = new IqBuffer(SYMBOL_CHIPS);
  private final IqBuffer correlation = new IqBuffer(1);

  /** The codes that stand out, best first. */
  List<Integer> run(
      Window window, SscScorer.GroupCandidate candidate, int symbolsASlot, StepLog log) {
    CellClock clock = candidate.clock();
    int codeGroup = candidate.codeGroup();
    double[] scores = new double[CODES_PER_GROUP];
    long first = clock.firstPeriod(window, 0, CHIPS_PER_SLOT);
    long last = clock.lastPeriod(window, 0, CHIPS_PER_SLOT, CHIPS_PER_SLOT);
    for (long slot = first; slot <= last; slot++) {
      // Other symbols in each frame, so that other cells' pilots repeat as late as can be.
      long symbol = symbolsASlot * Math.floorDiv(slot, SLOTS_PER_FRAME);
      for (int i = 0; i < symbolsASlot; i++) {
        int inSlot = Math.floorMod((symbol + i) * SYMBOL_CHIPS, CHIPS_PER_SLOT);
        addSymbol(window, candidate, slot * CHIPS_PER_SLOT + inSlot, scores);
      }
    }
    int symbols = symbolsASlot * (int) (last - first + 1);
    double threshold = symbols * FalseAlarm.threshold(symbols, FALSE_ALARM);
    if (log.isOpen()) {
      float[] means = new float[scores.length];
      for (int i = 0; i < means.length; i++) {
        means[i] = (float) (scores[i] / symbols);
      }
      log.offer(STEP, means, codeGroup * CODES_PER_GROUP, 1, threshold / symbols);
    }
    return IntStream.range(0, CODES_PER_GROUP)
        .filter(i -> scores[i] > threshold)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -scores[i]))
        .map(i -> codeGroup * CODES_PER_GROUP + i)
        .toList();
  }

  private void addSymbol(
      Window window, SscScorer.GroupCandidate candidate, long firstChip, double[] scores) {
    sampler.sample(window, candidate.clock(), (double) firstChip, SYMBOL_CHIPS, chips);
    double noise = 2 * SYMBOL_CHIPS * sampler.meanPower(chips, SYMBOL_CHIPS) + Float.MIN_NORMAL;
    int inFrame = Math.floorMod(firstChip, Fdd.CHIPS_PER_FRAME);
    int firstCode = candidate.codeGroup() * CODES_PER_GROUP;
    for (int i = 0; i < CODES_PER_GROUP; i++) {
      DownlinkScrambling.primary(firstCode + i, inFrame, SYMBOL_CHIPS, code, 0);
      window.kernels().correlate(chips, 0, code, 0, SYMBOL_CHIPS, correlation, 0);
      scores[i] += correlation.power(0) / noise;
    }
  }
}
