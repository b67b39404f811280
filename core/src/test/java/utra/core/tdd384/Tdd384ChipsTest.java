package utra.core.tdd384;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.core.tdd384.Cells.layout;
import static utra.core.tdd384.Cells.meanPower;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import utra.core.Edition;
import utra.core.Scenario;
import utra.core.Sfn;
import utra.core.air.ChipSource;
import utra.core.code.Ovsf;
import utra.core.code.SyncCodes;
import utra.core.modes.AirInterfaces;
import utra.core.tdd.CellLayout;
import utra.core.tdd.CellParameter;
import utra.core.tdd.ChannelBits;
import utra.core.tdd.PlannedBurst;
import utra.core.tdd.ScramblingCodes;
import utra.core.traffic.TrafficSource;
import utra.dsp.kernel.IqBuffer;

class Tdd384ChipsTest {
  private static final double BEACON = Math.pow(10, -0.3);
  private static final double[][] QPSK = {{0, 1}, {1, 0}, {-1, 0}, {0, -1}};
  private static final int[] DEFAULT_MIDAMBLE = {1, 1, 2, 2, 3, 3, 6, 6, 5, 5, 4, 4, 7, 7, 8, 8};

  @Provide
  Arbitrary<Scenario> scenarios() {
    return Combinators.combine(
            Arbitraries.integers().between(0, 127),
            Arbitraries.of(Edition.class),
            Arbitraries.of(1, 2),
            Arbitraries.integers().between(0, 14),
            Arbitraries.of(true, false))
        .as(
            (cell, edition, schCase, slot, loaded) -> {
              Scenario.Builder builder = Scenario.builder().cell(cell).edition(edition);
              builder.schCase(schCase).schSlot(schCase == 1 ? slot : slot % 7);
              return (loaded ? builder.preset("full-load") : builder).build();
            });
  }

  /** The oracle spreads code by code and chip by chip, as TS 25.223 6.4 writes it. */
  @Property(seed = "4", tries = 60)
  void aFrameIsTheSumOfItsBurstsAndTheSch(
      @ForAll("scenarios") Scenario scenario, @ForAll long frameCount) {
    IqBuffer error = frame(scenario, frameCount);
    CellLayout layout = layout(scenario);
    Sfn sfn = Sfn.ofFrame(frameCount);
    CellParameter cell = new CellParameter(scenario.cell() ^ (sfn.value() % 2));
    EditionRules rules = EditionRules.of(scenario.edition());
    for (int slot = 0; slot < 15; slot++) {
      boolean second = scenario.schCase() == 2 && slot == scenario.schSlot() + 8;
      boolean beacon = second || slot == scenario.schSlot();
      double[] powers = codePowers(beacon, scenario.preset().isPresent());
      for (PlannedBurst burst : layout.bursts(frameCount, slot)) {
        int k = burst.code();
        int[] pairs = bitPairs(layout, burst, frameCount);
        subtractData(pairs, k, rules.multiplierTurns(k), powers[k - 1], cell, error, slot * 2560);
      }
      for (int k = 0; k < 16; k += 2) {
        IqBuffer midamble = LongMidambles.midamble(cell, DEFAULT_MIDAMBLE[k]);
        subtract(midamble, Math.sqrt(powers[k] + powers[k + 1]), 0, error, slot * 2560 + 976);
      }
      if (beacon) {
        SchWord word = rules.schWord(scenario.schCase(), cell.codeGroup(), sfn.isOdd(), second);
        int at = slot * 2560 + rules.tOffsetChips(cell.codeGroup());
        subtract(word.chips(), Math.pow(10, -9 / 20.0), 0, error, at);
      }
    }
    assertThat(meanPower(error, 0, 38400)).isLessThan(1e-12);
  }

  @Property(seed = "5", tries = 30)
  void aFrameDoesNotDependOnWhatWasMadeBefore(
      @ForAll("scenarios") Scenario scenario, @ForAll long before, @ForAll long frameCount) {
    ChipSource used = AirInterfaces.plan(scenario).chips();
    IqBuffer chips = new IqBuffer(38400);
    used.frame(before, chips);
    Arrays.fill(chips.re, Float.NaN);
    Arrays.fill(chips.im, Float.NaN);
    used.frame(frameCount, chips);
    IqBuffer fresh = frame(scenario, frameCount);
    assertThat(chips.re).isEqualTo(fresh.re);
    assertThat(chips.im).isEqualTo(fresh.im);
  }

  @Property(seed = "6", tries = 128)
  void bothFieldsOfAFullSlotAreAtIor(@ForAll("scenarios") Scenario any, @ForAll long frameCount) {
    IqBuffer chips =
        frame(Scenario.builder().cell(any.cell()).preset("full-load").build(), frameCount);
    assertThat(meanPower(chips, 2560, 976)).isCloseTo(1, within(1e-5));
    assertThat(meanPower(chips, 2560 + 1488, 976)).isCloseTo(1, within(1e-5));
    // The shifts of one code are only nearly orthogonal. Adding a midamble per code would give 2.
    assertThat(meanPower(chips, 2560 + 976, 512)).isCloseTo(1, within(0.2));
    assertThat(meanPower(chips, 2560 + 2464, 96)).isZero();
  }

  @Test
  void halfTheSchIsThePsc() {
    IqBuffer sch = EditionRules.of(Edition.FINAL).schWord(2, 21, true, true).chips();
    assertThat(meanPower(sch, 0, 256)).isCloseTo(1, within(1e-6));
    IqBuffer psc = new IqBuffer(256);
    System.arraycopy(SyncCodes.psc(), 0, psc.re, 0, 256);
    subtract(psc, 0.5, 0.5, sch, 0);
    assertThat(meanPower(sch, 0, 256)).isCloseTo(0.5, within(1e-6));
  }

  @Test
  void noTwoBurstsCarryTheSameData() {
    List<String> data = new ArrayList<>();
    for (int cell = 0; cell < 2; cell++) {
      CellLayout layout =
          layout(Scenario.builder().cell(cell).schCase(2).preset("full-load").build());
      for (int slot = 0; slot < 15; slot++) {
        for (PlannedBurst burst : layout.bursts(0, slot)) {
          data.add(Arrays.toString(bitPairs(layout, burst, 2 * cell)));
          // The system information, alone, repeats with the SFN.
          int later = burst.channel() == 0 ? 4 : 4096;
          data.add(Arrays.toString(bitPairs(layout, burst, 2 * cell + later)));
        }
      }
    }
    assertThat(data).hasSize(4 * (13 * 16 + 2 * 13)).doesNotHaveDuplicates();
  }

  private static double[] codePowers(boolean beacon, boolean loaded) {
    double[] powers = new double[16];
    if (loaded) {
      Arrays.fill(powers, beacon ? 4 : 0, 16, beacon ? (1 - BEACON) / 12 : 1.0 / 16);
    }
    if (beacon) {
      powers[0] = BEACON;
    }
    return powers;
  }

  private static int[] bitPairs(CellLayout layout, PlannedBurst burst, long frameCount) {
    byte[] bits =
        new ChannelBits(layout.channels().get(burst.channel()), TrafficSource.DESCRIBED)
            .data(frameCount, burst.physicalChannel());
    int[] pairs = new int[122];
    Arrays.setAll(pairs, n -> 2 * bits[2 * n] + bits[2 * n + 1]);
    return pairs;
  }

  private static void subtractData(
      int[] pairs, int k, int turns, double power, CellParameter cell, IqBuffer chips, int at) {
    IqBuffer code = ScramblingCodes.of(cell).copy(0, 16);
    float[] ovsf = Ovsf.code(16, k - 1);
    for (int p = 0; p < 16; p++) {
      code.re[p] *= ovsf[p];
      code.im[p] *= ovsf[p];
    }
    for (int n = 0; n < 122; n++) {
      double phase = Math.atan2(QPSK[pairs[n]][1], QPSK[pairs[n]][0]) + turns * Math.PI / 2;
      double amplitude = Math.sqrt(power);
      int start = at + 16 * n + (n < 61 ? 0 : 512);
      subtract(code, amplitude * Math.cos(phase), amplitude * Math.sin(phase), chips, start);
    }
  }

  private static void subtract(IqBuffer x, double gainRe, double gainIm, IqBuffer from, int at) {
    for (int i = 0; i < x.length(); i++) {
      from.re[at + i] -= (float) (gainRe * x.re[i] - gainIm * x.im[i]);
      from.im[at + i] -= (float) (gainRe * x.im[i] + gainIm * x.re[i]);
    }
  }

  private static IqBuffer frame(Scenario scenario, long frameCount) {
    IqBuffer chips = new IqBuffer(38400);
    AirInterfaces.plan(scenario).chips().frame(frameCount, chips);
    return chips;
  }
}
