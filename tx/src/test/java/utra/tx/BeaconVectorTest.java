package utra.tx;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Edition;
import utra.core.SampleFormat;
import utra.core.Scenario;
import utra.core.air.CodeTables;
import utra.core.code.SyncCodes;
import utra.core.plan.CellSet;
import utra.core.plan.Origin;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddChannel;
import utra.testing.TddCellBuilder;
import utra.testing.TddChannelBuilder;

/** The chips in the transmitter's samples against those of a separate model of the standard. */
class BeaconVectorTest {
  private static final List<String> ROWS =
      CodeTables.rows(BeaconVectorTest.class, "tdd384-beacon-chips.txt");
  private static final int SLOT = 3;
  private static final double BEACON = Math.pow(10, -3 / 20.0);
  private static final double SCH = Math.pow(10, -9 / 20.0);
  private static final int[] QPSK_TURNS = {1, 0, 2, 3};
  private static final int[] PN9 = pn9();

  /** The vector has given bits, so the P-CCPCH carries plain PN9 here in place of the BCH. */
  private static final CellSet UNCODED =
      cellWith(
          TddChannelBuilder.of("p-ccpch", TddChannel.Kind.P_CCPCH).transport(List.of()).build());

  /** Code group 9 has its SCH at 9 * 71 or 9 * 48 chips. */
  @ParameterizedTest
  @CsvSource({
    "YEAR_2000, 1, even, 639", "YEAR_2000, 1, odd, 639",
    "YEAR_2000, 2, even, 639", "YEAR_2000, 2, odd, 639",
    "FINAL, 1, even, 432", "FINAL, 1, odd, 432",
    "FINAL, 2, even, 432", "FINAL, 2, odd, 432"
  })
  void beaconSlotMatchesTheVector(Edition edition, int schCase, String parity, int tOffset) {
    int sfn = parity.equals("odd") ? 1 : 0;
    while (bitPair(sfn, 0) != 0 || bitPair(sfn, 1) != 1) {
      sfn += 2;
    }
    Scenario scenario =
        Scenario.builder()
            .description(UNCODED)
            .cell(37)
            .edition(edition)
            .schCase(schCase)
            .schSlot(SLOT)
            .build();
    Transmitter.Builder settings = Transmitter.builder(scenario).firstSfn(sfn).frames(1);
    double[] frame =
        new IdealReceiver(MemorySink.record(settings, SampleFormat.CF32, 10e6)).chips(12);
    double[] slot = Arrays.copyOfRange(frame, 2 * 2560 * SLOT, 2 * 2560 * (SLOT + 1));

    String data = row(edition.id() + " any " + parity + " data ");
    assertThat(digits(slot, 0, 32)).isEqualTo(data);
    assertThat(digits(slot, 976, 512))
        .isEqualTo(row(edition.id() + " any " + parity + " midamble "));

    subtractPn9Data(slot, data, sfn);
    assertThat(secondaryCodes(slot, tOffset))
        .isEqualTo(row(edition.id() + " " + schCase + " " + parity + " ssc "));
    Arrays.fill(slot, 2 * 976, 2 * 1488, 0);
    Arrays.fill(slot, 2 * tOffset, 2 * (tOffset + 256), 0);
    assertThat(Arrays.stream(slot).map(Math::abs).max().orElseThrow()).isLessThan(0.01);
  }

  private static CellSet cellWith(TddChannel channel) {
    TddCell cell = TddCellBuilder.tdd384().channel(channel).build();
    return new CellSet(
        List.of(new PlacedCell("a", PowerPlan.steady(0), 0, 0, cell, Origin.BUILT_IN)));
  }

  /** The vector's second symbol is +1, so its chips are the spreading code itself. */
  private static void subtractPn9Data(double[] slot, String data, int sfn) {
    for (int p = 0; p < 2 * 976; p++) {
      int turns = data.charAt(16 + p % 16) - '0' + QPSK_TURNS[bitPair(sfn, p / 16)];
      int chip = p < 976 ? p : p + 512;
      slot[2 * chip] -= BEACON * Math.cos(turns * Math.PI / 2);
      slot[2 * chip + 1] -= BEACON * Math.sin(turns * Math.PI / 2);
    }
  }

  /** Divides by 1+j, takes away a PSC of half the SCH's power, and scales a sixth of it to 1. */
  private static String secondaryCodes(double[] slot, int tOffset) {
    StringBuilder text = new StringBuilder();
    float[] psc = SyncCodes.psc();
    for (int i = 0; i < 64; i++) {
      double re = slot[2 * (tOffset + i)] / SCH;
      double im = slot[2 * (tOffset + i) + 1] / SCH;
      text.append(whole(((re + im) / 2 - psc[i] / 2) * Math.sqrt(12))).append(',');
      text.append(whole((im - re) / 2 * Math.sqrt(12))).append(' ');
    }
    return text.toString().strip();
  }

  private static String digits(double[] slot, int from, int count) {
    StringBuilder digits = new StringBuilder();
    for (int i = from; i < from + count; i++) {
      String chip = whole(slot[2 * i] / BEACON) + "," + whole(slot[2 * i + 1] / BEACON);
      digits.append(List.of("1,0", "0,1", "-1,0", "0,-1").indexOf(chip));
    }
    return digits.toString();
  }

  private static long whole(double value) {
    assertThat(Math.abs(value - Math.round(value))).isLessThan(0.05);
    return Math.round(value);
  }

  private static String row(String key) {
    return ROWS.stream()
        .filter(row -> row.startsWith(key))
        .findFirst()
        .orElseThrow()
        .substring(key.length());
  }

  private static int bitPair(int sfn, int symbol) {
    int bit = 244 * sfn + 2 * symbol;
    return 2 * PN9[bit % 511] + PN9[(bit + 1) % 511];
  }

  private static int[] pn9() {
    int[] bits = new int[511];
    for (int n = 0; n < bits.length; n++) {
      bits[n] = n < 9 ? 1 : bits[n - 5] ^ bits[n - 9];
    }
    return bits;
  }
}
