package utra.rx.search.tdd128;

import java.util.ArrayList;
import java.util.List;
import utra.core.tdd.CellParameter;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.tdd.BeaconBurst;
import utra.rx.demod.tdd.BeaconSchedule;
import utra.rx.demod.tdd.BeaconView;
import utra.rx.demod.tdd128.Ts0Beacon;
import utra.rx.front.Window;

/** What a beacon's midambles tell on its strongest path, beyond the channel. */
final class MidamblePowers {
  private static final int CHIPS = Ts0Beacon.BURST.midambleChips();

  /** That a burst is lost in a fade, or is from an antenna that is not heard. */
  private static final double LOST_CHANCE = 0.05;

  private final Window window;
  private final BeaconView view;
  private final ChipSampler sampler = new ChipSampler();
  private final List<Burst> bursts = new ArrayList<>();
  private final double snr;

  /** The scores of the pair's even and odd parameter; 1 for noise. */
  private record Burst(BeaconBurst sent, double even, double odd) {}

  MidamblePowers(Window window, BeaconView view) {
    this.window = window;
    this.view = view;
    for (int i = 0; i < view.bursts().size(); i++) {
      BeaconBurst burst = view.bursts().get(i);
      IqBuffer chips = sample(burst, 0);
      double energy = CHIPS * sampler.meanPower(chips, CHIPS);
      if (energy > 0 && view.fit().isOn(i)) {
        int even = burst.parameter().value() & ~1;
        bursts.add(
            new Burst(
                burst,
                correlation(chips, new CellParameter(even)).power() / energy,
                correlation(chips, new CellParameter(even + 1)).power() / energy));
      }
    }
    snr = bursts.stream().mapToDouble(one -> Math.max(one.even(), one.odd())).average().orElse(0);
  }

  /** Of a schedule whose chip 0 is the view's {@code startChip}, for a gain that is not known. */
  double logLikelihood(BeaconSchedule schedule, int startChip) {
    double sum = 0;
    for (Burst burst : bursts) {
      boolean odd = schedule.parameterAt(burst.sent().startChip() - startChip).value() % 2 == 1;
      double heard = (odd ? burst.odd() : burst.even()) * snr / (1 + snr) - Math.log1p(snr);
      sum += PhasePattern.logSum(heard, Math.log(LOST_CHANCE));
    }
    return sum;
  }

  /**
   * How far the signal keeps to one half of the band, by the phase from half a chip early to half a
   * chip late: 0 for one path, 0.4 with a quarter of the band cut off, and 0.8 with a half.
   */
  double oneSidedness() {
    double skew = 0;
    double power = Float.MIN_NORMAL;
    for (Burst burst : bursts) {
      CellParameter parameter = burst.sent().parameter();
      ComplexGain early = correlation(sample(burst.sent(), -0.5), parameter);
      skew += correlation(sample(burst.sent(), 0.5), parameter).times(early.conjugate()).im();
      power += correlation(sample(burst.sent(), 0), parameter).power();
    }
    return Math.abs(skew) / power;
  }

  private IqBuffer sample(BeaconBurst burst, double delayChips) {
    double first = (double) (burst.startChip() + Ts0Beacon.BURST.midambleStart()) + delayChips;
    return sampler.sample(window, view.fit().clock(), first, CHIPS);
  }

  private ComplexGain correlation(IqBuffer chips, CellParameter parameter) {
    IqBuffer sum = new IqBuffer(1);
    window.kernels().correlate(chips, 0, Ts0Beacon.FORMAT.midamble(parameter), 0, CHIPS, sum, 0);
    return ComplexGain.at(sum, 0);
  }
}
