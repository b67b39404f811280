package utra.rx.demod.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.rx.demod.fdd.Cpich.BLOCK_CHIPS;

import java.util.List;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.channel.ComplexGain;
import utra.rx.front.Window;

/**
 * The exact delay of a lone, clean path. A fit of the pulse is disturbed by the cell's other codes,
 * to a hundredth of a chip. But at the true delay those codes are orthogonal to the pilot, so the
 * delay at which its symbols scatter least is much closer.
 */
final class FineTiming {
  private static final double PROBE_CHIPS = 0.05;

  /** With more noise than this share, the fit's error costs nothing. */
  private static final double CLEAN_SHARE = 0.05;

  private FineTiming() {}

  static boolean applies(List<AntennaChannel> channels) {
    Fingers fingers = channels.get(0).fingers();
    return channels.size() == 1
        && fingers.paths() == 1
        && channels.get(0).fingerNoise() < CLEAN_SHARE * fingers.totalPower();
  }

  static double delayChips(Window window, CellClock clock, AntennaChannel channel, Cpich pilot) {
    Fingers on = channel.fingers();
    double delay = on.delayChips(0);
    long end = on.firstBlock() + on.blocks();
    Fingers around = new Fingers();
    double[] probes = {delay - PROBE_CHIPS, delay + PROBE_CHIPS};
    around.sample(window, clock, probes, on.firstBlock(), end);
    IqBuffer gains = new IqBuffer(3);
    double correlation = 0;
    double slopes = 0;
    for (long block = on.firstBlock(); block < end; block++) {
      // The SCH is not orthogonal at any delay.
      if (block * BLOCK_CHIPS % CHIPS_PER_SLOT != 0) {
        int from = on.indexOf(block * BLOCK_CHIPS);
        pilot.measure(around.chips(0), from, block, 0, gains, 0);
        pilot.measure(around.chips(1), from, block, 0, gains, 1);
        pilot.measure(on.chips(0), from, block, 0, gains, 2);
        ComplexGain slope = ComplexGain.at(gains, 1).plus(ComplexGain.at(gains, 0).times(-1));
        ComplexGain error = ComplexGain.at(gains, 2).plus(channel.gain(0, block).times(-1));
        correlation += error.times(slope.conjugate()).re();
        slopes += slope.power();
      }
    }
    double late = slopes > 0 ? 2 * PROBE_CHIPS * correlation / slopes : 0;
    return delay - Math.max(-PROBE_CHIPS, Math.min(PROBE_CHIPS, late));
  }
}
