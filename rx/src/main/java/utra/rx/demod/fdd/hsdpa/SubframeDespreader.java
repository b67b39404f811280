package utra.rx.demod.fdd.hsdpa;

import java.util.Arrays;
import utra.core.hsdpa.Subframe;
import utra.dsp.fft.HadamardRows;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.demod.fdd.Descrambler;
import utra.rx.demod.fdd.EqualisedChips;

/** Despreads all codes of one spreading factor in a subframe, by a Hadamard transform. */
public final class SubframeDespreader {
  /**
   * The noise is measured window by window, and a gap raises it for a whole one. A subframe across
   * the join must not have the bits of one side drown those of the other.
   */
  private static final double MOST_NOISE_RATIO = 8;

  private final Descrambler descrambler;
  private final HadamardRows hadamard;

  /** The number is 16 times the primary code, plus 1 to 15 for a secondary one. */
  public SubframeDespreader(int scramblingNumber, Kernels kernels) {
    descrambler = new Descrambler(scramblingNumber, kernels);
    hadamard = new HadamardRows(Subframe.CHIPS, kernels);
  }

  /** The result outlasts the chips. */
  public DespreadSubframe despread(EqualisedChips chips, long firstChip, int spreadingFactor) {
    DespreadSubframe.Antenna[] antennas = new DespreadSubframe.Antenna[chips.antennas()];
    for (int antenna = 0; antenna < antennas.length; antenna++) {
      IqBuffer rows = new IqBuffer(Subframe.CHIPS);
      descrambler.apply(
          chips.chips(antenna), chips.indexOf(firstChip), firstChip, Subframe.CHIPS, rows);
      hadamard.transform(rows, spreadingFactor);
      double[] gains = new double[DespreadSubframe.RUNS];
      double[] noises = new double[DespreadSubframe.RUNS];
      for (int run = 0; run < gains.length; run++) {
        long chip = firstChip + (long) run * DespreadSubframe.RUN_CHIPS;
        gains[run] = antenna == 0 ? chips.response(chip).first() : chips.response(chip).second();
        noises[run] = chips.noise(antenna, chip) / (2 * spreadingFactor);
      }
      antennas[antenna] = new DespreadSubframe.Antenna(rows, gains, evened(noises));
    }
    return new DespreadSubframe(spreadingFactor, antennas);
  }

  private static double[] evened(double[] noises) {
    double[] sorted = noises.clone();
    Arrays.sort(sorted);
    double median = sorted[sorted.length / 2];
    for (int run = 0; run < noises.length; run++) {
      noises[run] =
          Math.min(Math.max(noises[run], median / MOST_NOISE_RATIO), median * MOST_NOISE_RATIO);
    }
    return noises;
  }
}
