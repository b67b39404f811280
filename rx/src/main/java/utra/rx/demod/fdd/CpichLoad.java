package utra.rx.demod.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.OptionalDouble;
import utra.dsp.Decibels;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.rx.cell.Load;
import utra.rx.cell.Measurement;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.front.Window;

/**
 * Measures an FDD cell's load. On one path its own codes are orthogonal to the P-CPICH, and all
 * else scatters the pilot's symbols. So the cell's power is the whole, less what that scatter
 * shows.
 */
public final class CpichLoad {
  private static final int BLOCKS = CHIPS_PER_SLOT / Cpich.BLOCK_CHIPS;

  /** A slot has two second differences, which overlap. */
  private static final double TERMS_A_SLOT = 1.4;

  /** Under this, no load that a cell can have would be known well enough. */
  private static final double LEAST_EC_IO = Decibels.toPower(-16);

  /** More frames would add nothing to a figure this close. */
  private static final double FINE_ERROR = 0.02;

  private final Cpich pilot;
  private final ChipSampler sampler = new ChipSampler();
  private final IqBuffer chips = Buffers.STEP.iq(CHIPS_PER_SLOT);
  private final IqBuffer gains = new IqBuffer(BLOCKS);
  private int slots;
  private double whole;
  private double foreign;
  private double pilots;

  private CpichLoad(Cpich pilot) {
    this.pilot = pilot;
  }

  public static OptionalDouble of(Window window, Cpich pilot, Measurement cell) {
    if (cell.rscp() < LEAST_EC_IO * cell.io()) {
      return OptionalDouble.empty();
    }
    CpichLoad sums = new CpichLoad(pilot);
    for (long slot : cell.clock().periods(window, CHIPS_PER_SLOT).toArray()) {
      sums.add(window, cell.clock(), slot);
      if (sums.slots % SLOTS_PER_FRAME == 0 && sums.doubt() < FINE_ERROR * sums.own()) {
        break;
      }
    }
    return Load.of(sums.own(), sums.doubt(), sums.pilots - 2 * sums.foreign / Cpich.BLOCK_CHIPS);
  }

  private double own() {
    return whole - foreign;
  }

  private double doubt() {
    return foreign / Math.sqrt(TERMS_A_SLOT * slots);
  }

  private void add(Window window, CellClock clock, long slot) {
    sampler.sample(window, clock, (double) (slot * CHIPS_PER_SLOT), CHIPS_PER_SLOT, chips);
    slots++;
    whole += sampler.meanPower(chips, CHIPS_PER_SLOT);
    // The first block has the SCH, which is not orthogonal. Antenna 1's gains are left last.
    for (int antenna = 1; antenna >= 0; antenna--) {
      for (int i = 1; i < BLOCKS; i++) {
        pilot.measure(chips, i * Cpich.BLOCK_CHIPS, slot * BLOCKS + i, antenna, gains, i);
        pilots += gains.power(i) / (BLOCKS - 1);
      }
    }
    // A second difference leaves out the fading, and has six times the noise of one gain.
    for (int i = 2; i < BLOCKS - 1; i++) {
      double re = gains.re[i - 1] - 2 * gains.re[i] + gains.re[i + 1];
      double im = gains.im[i - 1] - 2 * gains.im[i] + gains.im[i + 1];
      foreign += (re * re + im * im) / 6 * Cpich.BLOCK_CHIPS / (BLOCKS - 3);
    }
  }
}
