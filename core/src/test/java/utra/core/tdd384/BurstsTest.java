package utra.core.tdd384;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.core.tdd384.Cells.cell;
import static utra.core.tdd384.Cells.decisions;
import static utra.core.tdd384.Cells.despread;
import static utra.core.tdd384.Cells.slotChips;
import static utra.core.tdd384.Cells.text;
import static utra.core.tdd384.Tdd384.BURST_TYPE_1;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Edition;
import utra.core.Scenario;
import utra.core.air.Powers;
import utra.core.code.Ovsf;
import utra.core.coding.Tfci;
import utra.core.plan.CommandPattern;
import utra.core.plan.PowerPlan;
import utra.core.plan.TransportChannel;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.BurstReader;
import utra.core.tdd.CellLayout;
import utra.core.tdd.CellParameter;
import utra.core.tdd.ChannelBits;
import utra.core.tdd.PlannedBurst;
import utra.core.tdd.ScramblingCodes;
import utra.core.tdd.SlotFormat;
import utra.core.tdd.TddChannel;
import utra.core.tdd.TddSlot.Allocation;
import utra.core.traffic.TrafficSource;
import utra.dsp.kernel.IqBuffer;
import utra.testing.TddChannelBuilder;

/** The chips of every slot format, against a plain spreader, and read back. */
class BurstsTest {
  private static final int SLOT = 1;

  /** In its second TTI, a channel with a TFCI sends the value 1, and TPC "up". */
  private static final int FRAME = 2;

  @ParameterizedTest
  @EnumSource(Edition.class)
  void everySlotFormatIsSpreadAsTheTextSaysAndReadBack(Edition edition) {
    Set<Integer> downlink = new HashSet<>();
    Set<Integer> uplink = new HashSet<>();
    for (int type = 1; type <= 3; type++) {
      for (int sf = 1; sf <= 16; sf *= 2) {
        for (int tfciBits : List.of(0, 4, 8, 16, 32)) {
          uplink.add(
              check(Cells.up("a").tpc(CommandPattern.of("0010")), type, sf, tfciBits, edition));
          if (type < 3 && (sf == 1 || sf == 16)) {
            downlink.add(check(Cells.down("a", SLOT), type, sf, tfciBits, edition));
          }
        }
        uplink.add(
            check(
                Cells.channel("a", TddChannel.Kind.PUSCH).tpc(CommandPattern.NONE),
                type,
                sf,
                0,
                edition));
      }
    }
    assertThat(downlink).hasSize(20);
    assertThat(uplink).hasSize(90);
  }

  @Test
  void blockSttdSendsConjugatedHalvesAndIsReadBack() {
    Scenario scenario = Cells.scenario(cell().beaconDiversity(true), Edition.YEAR_2000);
    double gain = 1 / Math.sqrt(Math.pow(10, -0.3) / 2);
    IqBuffer first =
        despread(slotChips(scenario, Powers.AS_PLANNED, 0, 4, 0), BURST_TYPE_1, 4, 1, gain);
    IqBuffer second =
        despread(slotChips(scenario, Powers.AS_PLANNED, 1, 4, 0), BURST_TYPE_1, 4, 1, gain);
    for (int field = 0; field < 122; field += 61) {
      assertSymbol(second, field, first.re[field], first.im[field]);
      for (int a = field + 1; a <= field + 30; a++) {
        assertSymbol(second, a, -first.re[a + 30], first.im[a + 30]);
        assertSymbol(second, a + 30, first.re[a], -first.im[a]);
      }
    }
    CellLayout layout = Cells.layout(scenario);
    String sent =
        text(new ChannelBits(layout.channels().get(0), TrafficSource.DESCRIBED).data(4, 0));
    IqBuffer faded = new IqBuffer(122);
    float[] soft = new float[244];
    new BurstReader().readBlockSttd(layout.bursts(4, 0).get(0), first, faded, 1, soft);
    assertThat(decisions(soft)).isEqualTo(sent);
    new BurstReader().readBlockSttd(layout.bursts(4, 0).get(0), faded, second, 1, soft);
    assertThat(decisions(soft)).isEqualTo(sent);
  }

  /** The multipliers of codes 1 and 2 are -1 and -j, so the second antenna is the first times j. */
  @Test
  void sctdSendsTheSameSymbolsOnCode2() {
    Scenario scenario =
        Cells.scenario(cell().beaconDiversity(true).sync(new SchSettings(2, 0, 0)), Edition.FINAL);
    for (int slot : List.of(0, 8)) {
      IqBuffer first =
          despread(slotChips(scenario, Powers.AS_PLANNED, 0, 5, slot), BURST_TYPE_1, 5, 1, 1);
      IqBuffer second =
          despread(slotChips(scenario, Powers.AS_PLANNED, 1, 5, slot), BURST_TYPE_1, 5, 2, 1);
      assertThat(Cells.meanPower(first, 0, 122)).isCloseTo(Math.pow(10, -0.3) / 2, within(1e-5));
      for (int n = 0; n < 122; n++) {
        assertSymbol(second, n, -first.im[n], first.re[n]);
      }
    }
  }

  @Test
  void otherBeaconsAreTheSameOnBothAntennasOfBlockSttd() {
    Scenario scenario =
        Cells.scenario(
            cell().beaconDiversity(true).sync(new SchSettings(2, 0, 0)), Edition.YEAR_2000);
    IqBuffer first = slotChips(scenario, Powers.AS_PLANNED, 0, 0, 8);
    IqBuffer second = slotChips(scenario, Powers.AS_PLANNED, 1, 0, 8);
    assertThat(Cells.meanPower(first, 0, 976)).isPositive();
    assertThat(largestDifference(first, second, 976)).isZero();
  }

  /** Returns the number of the format. */
  private static int check(
      TddChannelBuilder channel, int type, int sf, int tfciBits, Edition edition) {
    int code = (sf + 1) / 2;
    channel.burstType(type).tfciBits(tfciBits).power(PowerPlan.steady(0));
    channel.code(new TddChannel.Code(SLOT, sf, code, OptionalInt.of(2), true));
    if (tfciBits > 0) {
      channel.transport(List.of(Cells.transport(TransportChannel.Kind.DCH, 1, 2)));
    }
    Scenario scenario =
        Cells.scenario(
            cell(channel).slot(Cells.slot(SLOT).allocation(Allocation.UE_SPECIFIC).build()),
            edition);
    CellLayout layout = Cells.layout(scenario);
    PlannedBurst burst = layout.bursts(FRAME, SLOT).get(0);
    SlotFormat format = burst.format();
    String data =
        text(new ChannelBits(layout.channels().get(1), TrafficSource.DESCRIBED).data(FRAME, 0));
    byte[] word = new byte[tfciBits];
    if (tfciBits > 0) {
      Tfci.encode(1, tfciBits, word);
    }
    String tfci = text(word);
    String tpc = "1".repeat(format.tpcBits());

    Spreader expected = new Spreader(EditionRules.of(edition));
    int controlSf = edition == Edition.FINAL && layout.isUplink(SLOT) ? 16 : sf;
    expected.add(data.substring(0, format.data1Bits()), sf, code);
    expected.add(tfci.substring(0, tfciBits / 2), controlSf, code * controlSf / sf);
    expected.addMidamble(burst.geometry());
    expected.add(tpc + tfci.substring(tfciBits / 2), controlSf, code * controlSf / sf);
    expected.add(data.substring(format.data1Bits()), sf, code);
    assertThat(expected.next).isEqualTo(type == 3 ? 2368 : 2464);
    IqBuffer chips = slotChips(scenario, Powers.AS_PLANNED, 0, FRAME, SLOT);
    assertThat(largestDifference(chips, expected.chips, 2560)).isLessThan(1e-5);

    IqBuffer[] sf16 = new IqBuffer[16];
    Arrays.setAll(sf16, i -> despread(chips, burst.geometry(), FRAME, i + 1, Math.sqrt(16.0 / sf)));
    float[][] soft = {new float[data.length()], new float[tfciBits], new float[tpc.length()]};
    new BurstReader().read(burst, sf16, 0.5f, soft[0], soft[1], soft[2]);
    assertThat(Arrays.stream(soft).map(Cells::decisions)).containsExactly(data, tfci, tpc);
    // A QPSK bit's mean log-likelihood ratio is 2 Es/N0.
    assertThat(Math.abs(soft[0][0])).isCloseTo(4, within(1e-3f));
    for (float value : soft[1]) {
      assertThat(Math.abs(value)).isCloseTo(4f * controlSf / sf, within(1e-2f));
    }
    return format.number();
  }

  private static double largestDifference(IqBuffer a, IqBuffer b, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> Math.hypot(a.re[i] - b.re[i], a.im[i] - b.im[i]))
        .max()
        .orElseThrow();
  }

  private static void assertSymbol(IqBuffer symbols, int n, float re, float im) {
    assertThat(Math.hypot(symbols.re[n] - re, symbols.im[n] - im)).isLessThan(1e-5);
  }

  /** Writes a burst chip by chip, as TS 25.223 6.4 does. */
  private static final class Spreader {
    private final IqBuffer chips = new IqBuffer(2560);
    private final IqBuffer scrambling = ScramblingCodes.of(new CellParameter(0));
    private final EditionRules rules;
    private int next;
    private int fieldStart;

    Spreader(EditionRules rules) {
      this.rules = rules;
    }

    void add(String bits, int sf, int code) {
      float[] ovsf = Ovsf.code(sf, code - 1);
      for (int bit = 0; bit < bits.length(); bit += 2) {
        int turns = List.of("01", "00", "10", "11").indexOf(bits.substring(bit, bit + 2));
        for (int q = 0; q < sf; q++) {
          int p = (next - fieldStart) % 16;
          double phase =
              (turns + rules.multiplierTurns(sf, code)) * Math.PI / 2
                  + Math.atan2(scrambling.im[p], scrambling.re[p]);
          chips.re[next] = (float) (ovsf[q] * Math.cos(phase));
          chips.im[next++] = (float) (ovsf[q] * Math.sin(phase));
        }
      }
    }

    void addMidamble(BurstGeometry geometry) {
      IqBuffer midamble =
          Tdd384Rules.of(Edition.FINAL)
              .midambles()
              .midamble(geometry, new CellParameter(0), false, 2);
      midamble.copyTo(0, chips, next, midamble.length());
      next += midamble.length();
      fieldStart = next;
    }
  }
}
