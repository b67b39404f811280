package utra.rx.analysis;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;

import java.util.List;
import java.util.Random;
import utra.core.air.ChipSource;
import utra.core.fdd.Fdd;
import utra.core.plan.Cycle;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;

/** Chips through one Rayleigh path of unit power, as a sum of waves from random directions. */
final class FadedChips implements ChipSource {
  private static final int WAVES = 16;
  private static final int STEP_CHIPS = 32;

  private final ChipSource source;
  private final double[] radiansAChip;
  private final double[] phases;

  FadedChips(ChipSource source, double dopplerHz, Random random) {
    this.source = source;
    double most = 2 * Math.PI * dopplerHz / Fdd.CHIP_RATE_HZ;
    radiansAChip = random.doubles(WAVES, 0, Math.PI).map(angle -> most * Math.cos(angle)).toArray();
    phases = random.doubles(WAVES, 0, 2 * Math.PI).toArray();
  }

  @Override
  public void frame(long frameCount, IqBuffer chips) {
    source.frame(frameCount, chips);
    for (int from = 0; from < CHIPS_PER_FRAME; from += STEP_CHIPS) {
      double chip = (double) (frameCount * CHIPS_PER_FRAME + from);
      ComplexGain gain = ComplexGain.ZERO;
      for (int wave = 0; wave < WAVES; wave++) {
        gain = gain.plus(ComplexGain.polar(phases[wave] + radiansAChip[wave] * chip));
      }
      gain = gain.times(1 / Math.sqrt(WAVES));
      for (int i = from; i < from + STEP_CHIPS; i++) {
        ComplexGain faded = ComplexGain.at(chips, i).times(gain);
        chips.re[i] = (float) faded.re();
        chips.im[i] = (float) faded.im();
      }
    }
  }

  @Override
  public List<Cycle> cycles() {
    return source.cycles();
  }
}
