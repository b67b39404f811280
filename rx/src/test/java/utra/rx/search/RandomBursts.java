package utra.rx.search;

import static utra.core.tdd384.Tdd384.BURST_TYPE_1;
import static utra.core.tdd384.Tdd384.CHIPS_PER_SLOT;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import utra.core.air.ChipSource;
import utra.core.code.Ovsf;
import utra.core.plan.Cycle;
import utra.core.tdd.CellParameter;
import utra.core.tdd.ScramblingCodes;
import utra.core.tdd384.LongMidambles;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;

/** Bursts of 3.84 Mcps TDD with random data and no SCH. A beacon among them has no BCH. */
record RandomBursts(int cell, List<Burst> bursts) implements ChipSource {
  /** Code {@code k} of a spreading factor, with the midamble of that shift. */
  record Burst(int slot, int sf, int k, int midamble, double power) {}

  static Burst beacon(int slot, double power) {
    return new Burst(slot, 16, 1, 1, power);
  }

  /** Codes {@code first} to 16, which share a power equally. */
  static List<Burst> load(int slot, int first, IntUnaryOperator midambleOfCode, double power) {
    List<Burst> bursts = new ArrayList<>();
    for (int k = first; k <= 16; k++) {
      bursts.add(new Burst(slot, 16, k, midambleOfCode.applyAsInt(k), power / (17 - first)));
    }
    return bursts;
  }

  @Override
  public void frame(long frameCount, IqBuffer chips) {
    chips.clear();
    SplittableRandom random = new SplittableRandom(frameCount * 128 + cell);
    CellParameter parameter = new CellParameter(cell ^ (int) (frameCount & 1));
    double[][] midamblePowers = new double[15][17];
    for (Burst burst : bursts) {
      addData(burst, ScramblingCodes.of(parameter), random, chips);
      midamblePowers[burst.slot()][burst.midamble()] += burst.power();
    }
    for (int slot = 0; slot < midamblePowers.length; slot++) {
      for (int k = 1; k <= 16; k++) {
        IqBuffer midamble = LongMidambles.midamble(parameter, k);
        int at = slot * CHIPS_PER_SLOT + BURST_TYPE_1.midambleStart();
        float gain = (float) Math.sqrt(midamblePowers[slot][k]);
        midamble.addTo(gain, 0, chips, at, midamble.length(), Kernels.scalar());
      }
    }
  }

  private static void addData(
      Burst burst, IqBuffer scrambling, SplittableRandom random, IqBuffer chips) {
    float[] code = Ovsf.code(burst.sf(), burst.k() - 1);
    ComplexGain symbol = ComplexGain.ZERO;
    for (int i = 0; i < 2 * BURST_TYPE_1.data1Chips(); i++) {
      if (i % burst.sf() == 0) {
        symbol = ComplexGain.polar(random.nextInt(4) * Math.PI / 2).times(Math.sqrt(burst.power()));
      }
      int at = burst.slot() * CHIPS_PER_SLOT + i;
      at += i < BURST_TYPE_1.data1Chips() ? 0 : BURST_TYPE_1.midambleChips();
      ComplexGain chip = symbol.times(ComplexGain.at(scrambling, i % 16));
      ComplexGain.at(chips, at).plus(chip.times(code[i % burst.sf()])).put(chips, at);
    }
  }

  @Override
  public List<Cycle> cycles() {
    return List.of();
  }
}
