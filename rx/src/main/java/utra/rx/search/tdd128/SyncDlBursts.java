package utra.rx.search.tdd128;

import java.util.ArrayList;
import java.util.List;
import utra.core.tdd128.SubFrame;
import utra.core.tdd128.SyncDl;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;
import utra.rx.channel.FalseAlarm;
import utra.rx.channel.Rake;
import utra.rx.channel.Replica;
import utra.rx.demod.tdd.BeaconView;
import utra.rx.demod.tdd128.Ts0Beacon;
import utra.rx.front.Window;

/** The SYNC-DL after each burst of a beacon, received through that burst's channel. */
final class SyncDlBursts {
  private static final double NO_SYNC_FALSE_ALARM = 1e-3;

  /** A window tries some 250 slots, rotations and patterns on midambles that are really there. */
  private static final double PATTERN_FALSE_ALARM = FalseAlarm.PER_WINDOW / 250;

  private static final double ANY_TRIAL_FALSE_ALARM = FalseAlarm.PER_WINDOW / SyncDlScan.TRIALS;

  /** From the middle of the midamble to that of the SYNC-DL. */
  private static final double LEVER_SECONDS =
      (SubFrame.SYNC_DL_START_CHIP
              + SyncDl.CHIPS / 2.0
              - Ts0Beacon.BURST.midambleStart()
              - Ts0Beacon.BURST.midambleChips() / 2.0)
          / SubFrame.CHIP_RATE_HZ;

  /** A phase that is more sigmas off than this comes from the transmitter, not from the carrier. */
  private static final double CARRIER_SIGMAS = 4;

  private final BeaconView view;
  private final IqBuffer code;
  private final boolean reversed;
  private final List<Burst> bursts;
  private final double noise;
  private final double energy;

  /**
   * @param snapshot its place in the view
   * @param correlation times the channel's power, so that bursts add by merit
   * @param noise the power of that correlation, if there is no SYNC-DL
   */
  private record Burst(int snapshot, int subFrame, ComplexGain correlation, double noise) {}

  /** {@code reversed} is whether chip i is rotated by (-j)^i. */
  SyncDlBursts(Window window, BeaconView view, int codeGroup, boolean reversed) {
    this.view = view;
    this.reversed = reversed;
    code = reversed ? SyncDl.reversed(SyncDl.code(codeGroup)) : SyncDl.code(codeGroup);
    bursts = new ArrayList<>();
    Rake rake = new Rake(SyncDl.CHIPS);
    IqBuffer chips = new IqBuffer(SyncDl.CHIPS);
    IqBuffer sums = new IqBuffer(2);
    for (int i = 0; i < view.bursts().size(); i++) {
      rake.combine(window, view.fit(), i, syncChip(i), SyncDl.CHIPS, chips);
      window.kernels().correlate(chips, 0, code, 0, SyncDl.CHIPS, sums, 0);
      window.kernels().correlate(chips, 0, chips, 0, SyncDl.CHIPS, sums, 1);
      double power = view.fit().power(i);
      int subFrame = (int) Math.floorDiv(syncChip(i), SubFrame.CHIPS);
      boolean starts = view.fit().clock().positionOf((double) syncChip(i)) < (double) window.end();
      if (starts && sums.re[1] > 0) {
        ComplexGain correlation = ComplexGain.at(sums, 0).times(power);
        bursts.add(new Burst(i, subFrame, correlation, sums.re[1] * power * power));
      }
    }
    noise = bursts.stream().mapToDouble(Burst::noise).sum();
    energy = bursts.stream().mapToDouble(burst -> burst.correlation().power()).sum();
  }

  /** In the rotation that matches better. */
  static SyncDlBursts of(Window window, BeaconView view, int codeGroup) {
    SyncDlBursts ours = new SyncDlBursts(window, view, codeGroup, false);
    SyncDlBursts other = new SyncDlBursts(window, view, codeGroup, true);
    return other.energy > ours.energy ? other : ours;
  }

  boolean isReversed() {
    return reversed;
  }

  /** A midamble with no SYNC-DL after it is not that of TS0. */
  boolean mayBeThere() {
    return energy > noise * FalseAlarm.threshold(bursts.size(), NO_SYNC_FALSE_ALARM);
  }

  /**
   * Idle data comes back with every frame or TTI, so its chance likeness to a SYNC-DL does not
   * average out. A true SYNC-DL is too strong for chance even in one burst, or has phases that fit
   * S1 and S2 better than anything that comes back with every frame.
   *
   * @param besideACell whether such data is known to be there; one pattern must then be proof
   *     enough
   */
  boolean isProved(PhasePattern pattern, boolean besideACell) {
    double chance = noise * FalseAlarm.threshold(1, ANY_TRIAL_FALSE_ALARM);
    double inPattern = 0;
    for (int start = 0; start < SyncDl.PATTERN_SUB_FRAMES; start++) {
      inPattern = Math.max(inPattern, sum(pattern.sentRadians(start)).power());
    }
    double patterns = Math.max(1, (double) bursts.size() / SyncDl.PATTERN_SUB_FRAMES);
    return energy > chance
        || (inPattern > noise * FalseAlarm.threshold(1, PATTERN_FALSE_ALARM)
            && (bursts.size() <= SubFrame.PER_FRAME || inPattern > inEveryFrame())
            && (!besideACell || inPattern / patterns > chance));
  }

  /** Step 3. Each phase counts by the strength of its SYNC-DL and of its midamble. */
  PhasePattern pattern() {
    double channelPower = bursts.stream().mapToDouble(this::channelPower).sum();
    double snr = bursts.size() * Math.max(0, energy / noise - 1);
    List<PhasePattern.Phase> phases = new ArrayList<>();
    for (Burst burst : bursts) {
      double seen = burst.correlation().power() / burst.noise();
      double expected = snr * channelPower(burst) / channelPower;
      double variance =
          (1 / Math.sqrt(seen * expected) + view.fit().noisePower() / channelPower(burst)) / 2;
      phases.add(new PhasePattern.Phase(burst.subFrame(), burst.correlation().radians(), variance));
    }
    return new PhasePattern(phases);
  }

  /**
   * What the SYNC-DL's phase adds to an estimate of the carrier, for a clock whose chip 0 starts a
   * pattern. It lies far from the midamble, so it helps where the data is too weak to.
   *
   * @param estimateHz against the view's clock
   */
  double carrierErrorHz(double estimateHz) {
    ComplexGain sum = sum(pattern().sentRadians(0));
    double hzARadian = 1 / (2 * Math.PI * LEVER_SECONDS);
    double errorHz = hzARadian * sum.times(ComplexGain.polar(-estimateHz / hzARadian)).radians();
    double before = Math.pow(view.symbols().carrierSigmaHz(), 2);
    double both = before + hzARadian * hzARadian * noise / sum.power();
    return errorHz * errorHz < CARRIER_SIGMAS * CARRIER_SIGMAS * both ? errorHz * before / both : 0;
  }

  /** For a clock whose chip 0 starts a pattern. */
  Replica replica(Window window) {
    Replica replica = new Replica(window, view.fit());
    double[] radians = pattern().sentRadians(0);
    for (int i = 0; i < radians.length; i++) {
      IqBuffer chips = new IqBuffer(SyncDl.CHIPS);
      ComplexGain.polar(radians[i]).addTimes(code, 0, chips, 0, SyncDl.CHIPS, window.kernels());
      replica.add(chips, syncChip(bursts.get(i).snapshot()), bursts.get(i).snapshot());
    }
    return replica;
  }

  private ComplexGain sum(double[] sentRadians) {
    ComplexGain sum = ComplexGain.ZERO;
    for (int i = 0; i < sentRadians.length; i++) {
      sum = sum.plus(bursts.get(i).correlation().times(ComplexGain.polar(-sentRadians[i])));
    }
    return sum;
  }

  /**
   * The power of the sum under the best phases that repeat with the frame: half of S1's or S2's.
   */
  private double inEveryFrame() {
    ComplexGain[] sums = {ComplexGain.ZERO, ComplexGain.ZERO};
    for (Burst burst : bursts) {
      sums[burst.subFrame() & 1] = sums[burst.subFrame() & 1].plus(burst.correlation());
    }
    return Math.pow(Math.sqrt(sums[0].power()) + Math.sqrt(sums[1].power()), 2);
  }

  private double channelPower(Burst burst) {
    return view.fit().power(burst.snapshot());
  }

  private long syncChip(int snapshot) {
    return view.bursts().get(snapshot).startChip() + SubFrame.SYNC_DL_START_CHIP;
  }
}
