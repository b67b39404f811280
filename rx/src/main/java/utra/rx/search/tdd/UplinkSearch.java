package utra.rx.search.tdd;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import utra.core.Sfn;
import utra.core.tdd.CellLayout;
import utra.core.tdd.PlannedBurst;
import utra.dsp.fft.CyclicFilter;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CarrierSearch;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.ComplexGain;
import utra.rx.channel.FalseAlarm;
import utra.rx.check.FrameCountSearch;
import utra.rx.demod.tdd.Anchor;
import utra.rx.demod.tdd.SlotGrid;
import utra.rx.demod.tdd.UplinkBursts;
import utra.rx.demod.tdd.UplinkLock;
import utra.rx.front.Window;
import utra.rx.search.SearchSettings;

/**
 * Locks to described uplink bursts. One midamble is looked for at every timing and carrier. Its
 * peak may be any shift of its code in any slot, so the described chips then say which.
 */
public final class UplinkSearch {

  private static final int FFT_SIZE = 4096;
  private static final int STEP_CHIPS = FFT_SIZE - 512;
  private static final double STEP_HZ = 5000;
  private static final int SEGMENT_CHIPS = 16;

  /** About 1e8 timings, carriers and codes are tried, and the signal is far from white. */
  private static final double FALSE_ALARM = FalseAlarm.PER_WINDOW / 1e12;

  /** Locks that match one slot this nearly as well as the best are tried on the whole window. */
  private static final double CLOSE = 0.9;

  private static final int MOST_RIVALS = 64;

  private final CellLayout layout;

  private final SlotGrid grid;

  private final SearchSettings settings;
  private final Kernels kernels;
  private final ChipSampler sampler = new ChipSampler();

  /** Each midamble that is ever sent, with its energy in all frames. */
  private final Map<Anchor, Double> anchors = new LinkedHashMap<>();

  /** Chip 0 of the clock starts the midamble that was looked for. */
  private record Peak(CellClock clock, int parity, double power, double score) {}

  public UplinkSearch(UplinkBursts bursts, SearchSettings settings, Kernels kernels) {
    layout = bursts.layout();
    this.settings = settings;
    this.kernels = kernels;

    grid = bursts.grid();
    for (int count = 0; count < Sfn.PERIOD; count++) {
      for (int slot = 0; slot < grid.slotsPerFrame(); slot++) {
        for (PlannedBurst burst : bursts.in(count, slot)) {
          double energy = burst.power(count) * burst.geometry().midambleChips();
          anchors.merge(Anchor.of(slot, burst), energy, Double::sum);
        }
      }
    }
  }

  /** Where the payload is known. */
  public Optional<UplinkLock> search(Window window, FrameCountSearch counts) {
    List<UplinkLock> candidates = candidates(window);
    return candidates.isEmpty()
        ? Optional.empty()
        : Optional.of(identify(window, candidates, counts));
  }

  /** All that the first peak may be, each with the parity of its frame for a count. */
  List<UplinkLock> candidates(Window window) {
    if (anchors.isEmpty()) {
      return List.of();
    }
    Anchor sought = Collections.max(anchors.entrySet(), Map.Entry.comparingByValue()).getKey();
    // A short midamble among many is too weak alone, but they add up if they share a channel.
    List<Anchor> inSlot =
        anchors.keySet().stream().filter(anchor -> anchor.slot() == sought.slot()).toList();
    return Stream.of(List.of(sought), inSlot)
        .distinct()
        .flatMap(midambles -> find(window, midambles).stream())
        .findFirst()
        .map(peak -> candidates(sought, peak))
        .orElse(List.of());
  }

  private Optional<Peak> find(Window window, List<Anchor> midambles) {
    List<IqBuffer> sought = List.of(sum(midambles, 0), sum(midambles, 1));
    int chips = window.chips();
    for (int from = 0; from < chips; from += grid.frameChips()) {
      Peak peak =
          strongest(window, sought, from, Math.min(chips, from + grid.frameChips() + STEP_CHIPS));
      if (peak.score() > FalseAlarm.threshold(1, FALSE_ALARM)) {
        return Optional.of(peak);
      }
    }
    return Optional.empty();
  }

  /** The midambles at their described levels, in a frame of that parity, with a power of 1. */
  private IqBuffer sum(List<Anchor> midambles, int parity) {
    IqBuffer sum = new IqBuffer(midambles.get(0).geometry().midambleChips());
    for (Anchor anchor : midambles) {
      float amplitude = (float) Math.sqrt(anchors.getOrDefault(anchor, 0.0));
      IqBuffer chips = anchor.chips(layout, layout.parameterInFrame(parity));
      chips.addTo(amplitude, 0, sum, 0, sum.length(), kernels);
    }
    IqBuffer unit = new IqBuffer(sum.length());
    new ComplexGain(1 / Math.sqrt(sampler.meanPower(sum, sum.length())), 0)
        .addTimes(sum, 0, unit, 0, sum.length(), kernels);
    return unit;
  }

  /** {@code sought} holds the chips of an even frame, and of an odd one. */
  private Peak strongest(Window window, List<IqBuffer> sought, int fromChip, int toChip) {
    Fft fft = new Fft(FFT_SIZE, kernels);
    List<CyclicFilter> filters =
        sought.stream().map(code -> CyclicFilter.matchedTo(code, 1, fft, FFT_SIZE)).toList();
    IqBuffer chips = new IqBuffer(FFT_SIZE);
    IqBuffer out = new IqBuffer(STEP_CHIPS);
    double rateHz = window.carrier().chipRateHz();
    CellClock best = new CellClock((double) window.start(), 0, 0, rateHz);
    int bestParity = 0;
    double bestPower = 0;
    int steps = (int) Math.round(Math.min(1e6, settings.maxOffsetHz()) / STEP_HZ);
    for (int step = -2 * steps; step <= 2 * steps + 1; step++) {
      CellClock clock =
          new CellClock((double) (window.start() + (step & 1)), 0, (step >> 1) * STEP_HZ, rateHz);
      for (int first = fromChip; first < toChip; first += STEP_CHIPS) {
        int count = Math.min(FFT_SIZE, window.chips() - first);
        sampler.sample(window, clock, first, count, chips);
        for (int parity = 0; parity < 2; parity++) {
          filters.get(parity).apply(chips, 0, count, out);
          for (int at = 0; at < Math.min(STEP_CHIPS, count); at++) {
            if (out.power(at) > bestPower) {
              bestPower = out.power(at);
              best = clock.delayed(first + at);
              bestParity = parity;
            }
          }
        }
      }
    }
    int length = sought.get(0).length();
    sampler.sample(window, best, 0, length, chips);
    double chipPower = sampler.meanPower(chips, length);
    CarrierSearch carrier = new CarrierSearch(rateHz, length, SEGMENT_CHIPS, kernels);
    carrier.add(chips, chipPower, sought.get(bestParity));
    CarrierSearch.Peak tuned = carrier.peak(STEP_HZ);
    return new Peak(best.retuned(tuned.offsetHz()), bestParity, bestPower, tuned.score());
  }

  private UplinkLock identify(Window window, List<UplinkLock> candidates, FrameCountSearch counts) {
    List<IqBuffer> slots = new ArrayList<>();
    for (UplinkLock candidate : candidates) {
      double first = (double) grid.startChip(candidate.anchor().slot());
      slots.add(sampler.sample(window, candidate.clock(), first, grid.slotChips()));
    }
    Map<UplinkLock, Double> scores = new LinkedHashMap<>();
    double bestScore = 0;
    int step = layout.parameterInFrame(0).equals(layout.parameterInFrame(1)) ? 1 : 2;
    for (long count = candidates.get(0).count() % step; count < Sfn.PERIOD; count += step) {
      counts.describe(count);
      for (int i = 0; i < candidates.size(); i++) {
        double score = counts.match(slots.get(i), 0, candidates.get(i).anchor().slot());
        if (score >= CLOSE * bestScore) {
          bestScore = Math.max(bestScore, score);
          scores.put(
              new UplinkLock(candidates.get(i).anchor(), candidates.get(i).clock(), count), score);
        }
      }
    }
    // Data that repeats can give a slot the same chips in the other sub-frame of another frame.
    double least = CLOSE * bestScore;
    return scores.entrySet().stream()
        .filter(entry -> entry.getValue() >= least)
        .sorted(Map.Entry.<UplinkLock, Double>comparingByValue().reversed())
        .limit(layout.frame().subFrames() > 1 ? MOST_RIVALS : 1)
        .map(Map.Entry::getKey)
        .map(lock -> Map.entry(lock, counts.fit(window, lock.clock(), lock.count())))
        .max(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }

  /**
   * Every described midamble of the same basic code, at each delay at which it overlaps the sought
   * one.
   */
  private List<UplinkLock> candidates(Anchor sought, Peak peak) {
    int period = sought.geometry().basicMidambleChips();
    List<UplinkLock> candidates = new ArrayList<>();
    for (Anchor anchor : anchors.keySet()) {
      if (anchor.inverted() == sought.inverted()
          && anchor.geometry().basicMidambleChips() == period) {
        int ahead =
            sought.geometry().midambleOffsetChips(sought.midamble())
                - anchor.geometry().midambleOffsetChips(anchor.midamble());
        for (int late = ahead - period; late <= ahead + period; late += period) {
          if (Math.abs(late) < period * 3 / 4) {
            double start =
                (double) grid.startChip(anchor.slot()) + anchor.geometry().midambleStart();
            candidates.add(
                new UplinkLock(anchor, peak.clock().delayed(-late - start), peak.parity()));
          }
        }
      }
    }
    return candidates;
  }
}
