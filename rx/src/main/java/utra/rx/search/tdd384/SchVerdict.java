package utra.rx.search.tdd384;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import utra.core.code.SyncCodes;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.FalseAlarm;
import utra.rx.channel.Rake;
import utra.rx.channel.Replica;
import utra.rx.demod.tdd.BeaconBurst;
import utra.rx.demod.tdd.BeaconView;
import utra.rx.demod.tdd384.Tdd384Beacon;
import utra.rx.front.Window;

/**
 * The SCH read again once the midamble has given group, timing, carrier and channel. Frames now add
 * coherently, which settles edition, case and parity far better than step 2 could.
 *
 * @param score the energy of the best hypothesis, summed over even and odd frames; 2 for noise
 * @param parityLogOdds how much likelier it is than the best one of the other SFN parity
 * @param beaconEcIo the beacon's share of all the power in its bursts
 */
record SchVerdict(SchHypothesis best, double score, double parityLogOdds, double beaconEcIo) {
  /**
   * An uplink or a dedicated burst has a midamble too: a dozen hypotheses at 120 places a frame.
   */
  private static final double NO_SCH_FALSE_ALARM = FalseAlarm.PER_WINDOW / 1e3;

  private static final double LIKELY_FALSE_ALARM = 1e-3;

  /** Under this, -11 dB, a beacon's SCH can be no more than likely. */
  private static final double FAINT_EC_IO = 0.08;

  /** What cancelling leaves of a cell's SCH is not noise; none may pass for its twin's. */
  private static final double TWIN_FALSE_ALARM = FalseAlarm.PER_WINDOW / 1e11;

  /** For a beacon with one burst a frame. */
  static SchVerdict of(Window window, BeaconView beacon, List<SchHypothesis> hypotheses) {
    double ecIo =
        beacon.fit().signalPower() / beacon.totalPower(window, beacon.fit().clock(), any -> true);
    // Where the SCH lies on the midamble, that would bias the signs.
    Replica replica = beacon.replica(window);
    replica.takeOut();
    Map<Integer, List<IqBuffer>> chipsAtOffset = new HashMap<>();
    double[] scores = new double[hypotheses.size()];
    int best = 0;
    for (int i = 0; i < scores.length; i++) {
      SchHypothesis hypothesis = hypotheses.get(i);
      List<IqBuffer> received =
          chipsAtOffset.computeIfAbsent(
              hypothesis.tOffsetChips(), offset -> combine(window, beacon, offset));
      for (int parity = 0; parity < 2; parity++) {
        scores[i] +=
            energy(received.get(parity), hypothesis.word(parity).chips(), window.kernels());
      }
      best = scores[i] > scores[best] ? i : best;
    }
    replica.putBack();
    double rival = 0;
    for (int i = 0; i < scores.length; i++) {
      if (hypotheses.get(i).firstFrameOdd() != hypotheses.get(best).firstFrameOdd()) {
        rival = Math.max(rival, scores[i]);
      }
    }
    return new SchVerdict(hypotheses.get(best), scores[best], scores[best] - rival, ecIo);
  }

  /** Whether there is an SCH, without which a midamble is not a beacon's. */
  boolean provesACell() {
    return beaconEcIo < FAINT_EC_IO ? isLikely() : beats(NO_SCH_FALSE_ALARM);
  }

  /** The same, where a cell that was found has the same midambles. */
  boolean provesATwin() {
    return beats(TWIN_FALSE_ALARM);
  }

  boolean isLikely() {
    return beats(LIKELY_FALSE_ALARM);
  }

  private boolean beats(double falseAlarm) {
    return score > 2 * FalseAlarm.threshold(2, falseAlarm);
  }

  /** Even and odd frames apart: with transmit diversity, they may come from different antennas. */
  private static List<IqBuffer> combine(Window window, BeaconView beacon, int tOffsetChips) {
    Rake rake = new Rake(SyncCodes.LENGTH_CHIPS);
    IqBuffer chips = new IqBuffer(SyncCodes.LENGTH_CHIPS);
    List<IqBuffer> sums = List.of(new IqBuffer(chips.length()), new IqBuffer(chips.length()));
    double scale = 1 / (beacon.fit().noisePower() + beacon.fit().paths().get(0).meanPower());
    for (int i = 0; i < beacon.bursts().size(); i++) {
      BeaconBurst burst = beacon.bursts().get(i);
      rake.combine(
          window, beacon.fit(), i, burst.startChip() + tOffsetChips, chips.length(), chips);
      IqBuffer sum = sums.get((int) (Tdd384Beacon.frameOf(burst) & 1));
      chips.addTo(
          (float) (scale * beacon.fit().power(i)), 0, sum, 0, chips.length(), window.kernels());
    }
    return sums;
  }

  /** The noise is taken after the frames are added, since other midambles do not average out. */
  private static double energy(IqBuffer chips, IqBuffer word, Kernels kernels) {
    IqBuffer sums = new IqBuffer(2);
    kernels.correlate(chips, 0, word, 0, word.length(), sums, 0);
    kernels.correlate(chips, 0, chips, 0, word.length(), sums, 1);
    return sums.re[1] > 0 ? sums.power(0) / sums.re[1] : 0;
  }
}
