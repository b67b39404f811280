package utra.rx.search.tdd128;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import utra.core.tdd128.SubFrame;
import utra.core.tdd128.SyncDl;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.channel.FalseAlarm;
import utra.rx.channel.Rake;
import utra.rx.channel.Replica;
import utra.rx.demod.tdd.BeaconView;
import utra.rx.front.Window;

/** Step 3: the phase of each SYNC-DL against m(1), which tells where an even frame starts. */
final class PhasePattern {
  private static final int PERIOD = SyncDl.PATTERN_SUB_FRAMES;

  /** A midamble with no SYNC-DL after it is not that of TS0. */
  private static final double NO_SYNC_FALSE_ALARM = 1e-3;

  /**
   * What comes back in every sub-frame, or in every frame, matches no more than this share of S1 or
   * S2. A true SYNC-DL matches more from an Ec/Io of -17 dB.
   */
  private static final double REPEATING_SHARE = 0.5;

  private final BeaconView view;
  private final int codeGroup;
  private final Kernels kernels;

  /** Each burst's correlation, times its channel's power, so that bursts add by merit. */
  private final List<ComplexGain> correlations = new ArrayList<>();

  private double channelPower;
  private double squaredPowers;
  private double noise;

  PhasePattern(Window window, BeaconView view, int codeGroup) {
    this.view = view;
    this.codeGroup = codeGroup;
    kernels = window.kernels();
    Rake rake = new Rake(SyncDl.CHIPS);
    IqBuffer code = SyncDl.code(codeGroup);
    IqBuffer chips = new IqBuffer(SyncDl.CHIPS);
    IqBuffer sums = new IqBuffer(2);
    for (int i = 0; i < view.bursts().size(); i++) {
      rake.combine(window, view.fit(), i, syncChip(i), SyncDl.CHIPS, chips);
      kernels.correlate(chips, 0, code, 0, SyncDl.CHIPS, sums, 0);
      kernels.correlate(chips, 0, chips, 0, SyncDl.CHIPS, sums, 1);
      double power = view.fit().power(i);
      correlations.add(ComplexGain.at(sums, 0).times(power));
      channelPower += power;
      squaredPowers += power * power;
      noise += sums.re[1] * power * power;
    }
  }

  /**
   * With I and Q swapped, these codes show as themselves half a chip rate away, but their phases
   * rotate the other way.
   */
  boolean isMirrored() {
    List<ComplexGain> mirrored = correlations.stream().map(ComplexGain::conjugate).toList();
    return bestFit(mirrored) > bestFit(correlations);
  }

  boolean isThere() {
    return energy() > noise * FalseAlarm.threshold(correlations.size(), NO_SYNC_FALSE_ALARM);
  }

  /**
   * Idle data comes back with every frame or TTI, so its chance likeness to a SYNC-DL and a
   * midamble does not average out. A true SYNC-DL is too strong for chance even in one burst, or
   * has the phases of S1 and S2.
   *
   * @param besideACell whether such data is known to be there; one pattern must then be proof
   *     enough
   */
  boolean couldBeRepeatingData(boolean besideACell) {
    double chance = noise * FalseAlarm.threshold(1, FalseAlarm.PER_WINDOW / SyncDlScan.TRIALS);
    int bursts = correlations.size();
    double fit =
        bestFit(
            IntStream.range(0, bursts)
                .mapToObj(i -> correlations.get(i).times(view.fit().power(i)))
                .toList());
    double inPattern = fit * fit / squaredPowers;
    // With TSTD or fading, only some of the bursts count.
    double terms =
        Math.min(bursts, PERIOD) * channelPower * channelPower / (bursts * squaredPowers);
    return energy() < chance
        && (inPattern < REPEATING_SHARE * energy() || (besideACell && terms * inPattern < chance));
  }

  /** How well S1 and S2 fit, if they start at this sub-frame. */
  double fit(int start) {
    return fit(correlations, start);
  }

  /** The natural log of the odds of one start against another. All power counts as noise. */
  double logOdds(int start, int other) {
    double amplitude = fit(start) / (SyncDl.CHIPS * channelPower);
    double chipNoise = noise / (SyncDl.CHIPS * channelPower);
    return 2 * amplitude * (fit(start) - fit(other)) / chipNoise;
  }

  /** For a clock whose chip 0 starts a pattern. */
  Replica replica(Window window) {
    Replica replica = new Replica(window, view.fit());
    for (int i = 0; i < correlations.size(); i++) {
      replica.add(
          SyncDl.modulated(codeGroup, sent(correlations, i, 0), place(i, 0)), syncChip(i), i);
    }
    return replica;
  }

  private double energy() {
    return correlations.stream().mapToDouble(ComplexGain::power).sum();
  }

  private double bestFit(List<ComplexGain> seen) {
    return IntStream.range(0, PERIOD).mapToDouble(start -> fit(seen, start)).max().orElseThrow();
  }

  private double fit(List<ComplexGain> seen, int start) {
    return IntStream.range(0, seen.size())
        .mapToDouble(i -> along(seen, i, sent(seen, i, start), start))
        .sum();
  }

  /** The likelier pattern of the four sub-frames that this burst is one of. */
  private SyncDl.Phases sent(List<ComplexGain> seen, int burst, int start) {
    int first = burst - place(burst, start);
    double forS1 = 0;
    for (int i = Math.max(0, first); i < Math.min(correlations.size(), first + PERIOD); i++) {
      forS1 += along(seen, i, SyncDl.Phases.S1, start) - along(seen, i, SyncDl.Phases.S2, start);
    }
    return forS1 >= 0 ? SyncDl.Phases.S1 : SyncDl.Phases.S2;
  }

  private double along(List<ComplexGain> seen, int burst, SyncDl.Phases phases, int start) {
    return seen.get(burst).times(ComplexGain.polar(-phases.radians(place(burst, start)))).re();
  }

  private int place(int burst, int start) {
    return Math.floorMod(view.bursts().get(burst).startChip() / SubFrame.CHIPS - start, PERIOD);
  }

  private long syncChip(int burst) {
    return view.bursts().get(burst).startChip() + SubFrame.SYNC_DL_START_CHIP;
  }
}
