package utra.core.fdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.core.fdd.FddCells.OFF;
import static utra.core.fdd.FddCells.PRIMARY;
import static utra.core.fdd.FddCells.alone;
import static utra.core.fdd.FddCells.pattern;
import static utra.core.fdd.FddCells.quiet;
import static utra.core.fdd.FddCells.scenario;
import static utra.core.fdd.FddChannel.DOWN_AND_UP;
import static utra.core.fdd.PlainDespreader.FRAME;
import static utra.core.fdd.PlainDespreader.bits;
import static utra.core.fdd.PlainDespreader.db;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.code.SyncCodes;
import utra.core.fdd.DownlinkChannel.Beam;
import utra.core.fdd.FddChannel.Basics;
import utra.core.fdd.PayloadChannel.Slots;
import utra.core.fdd.preset.FddPresets;
import utra.core.modes.AirInterfaces;
import utra.core.plan.CommandPattern;
import utra.core.plan.DataSource;
import utra.core.plan.Origin;
import utra.core.plan.PowerPlan;
import utra.dsp.kernel.IqBuffer;

class FddChipsTest {
  private static final Basics A = Basics.of("a", -15);
  private static final Beam STTD = new Beam(true, FddChannel.PRIMARY_CPICH);

  /** The pilots are those of slot 2. */
  @ParameterizedTest
  @CsvSource({
    "0, 512, 0, 4, 2, 0, 1101",
    "1, 512, 0, 2, 2, 2, 1101",
    "2, 256, 2, 14, 2, 0, 01",
    "3, 256, 2, 12, 2, 2, 01",
    "4, 256, 2, 12, 2, 0, 1101",
    "5, 256, 2, 10, 2, 2, 1101",
    "6, 256, 2, 8, 2, 0, 11011101",
    "7, 256, 2, 6, 2, 2, 11011101",
    "8, 128, 6, 28, 2, 0, 1101",
    "9, 128, 6, 26, 2, 2, 1101",
    "10, 128, 6, 24, 2, 0, 11011101",
    "11, 128, 6, 22, 2, 2, 11011101",
    "12, 64, 12, 48, 4, 8, 11011101",
    "13, 32, 28, 112, 4, 8, 11011101",
    "14, 16, 56, 232, 8, 8, 1101110111101100",
    "15, 8, 120, 488, 8, 8, 1101110111101100",
    "16, 4, 248, 1000, 8, 8, 1101110111101100"
  })
  void everyDpchFormatHasItsFieldsInOrder(
      int format, int sf, int data1, int data2, int tpc, int tfci, String pilot) {
    int offset = 256 * (7 * format + 1);
    FddChannel dpch =
        new FddDownlinkDpch(
            Basics.of("a", -9).withOffsetChips(offset),
            new Slots(format, true, Optional.of(PowerPlan.steady(-6))),
            List.of(sf - 1),
            Beam.CELL_WIDE,
            CommandPattern.of("001"),
            pattern("10"));
    Scenario scenario = quiet(dpch);
    double[] levels = new PlainDespreader(scenario, 0, 0).levels(PRIMARY, sf, sf - 1, offset);
    int slot = levels.length / 15;
    assertThat(bits(levels).substring(2 * slot, 3 * slot))
        .isEqualTo(
            "10".repeat(data1 / 2)
                + "1".repeat(tpc)
                + "0".repeat(tfci)
                + "10".repeat(data2 / 2)
                + pilot);
    assertThat(db(levels[data1 + tpc + tfci])).isCloseTo(-9, within(0.01));
    assertThat(db(levels[levels.length - 1])).isCloseTo(-6, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 256, 20, 0, 0",
    "1, 256, 12, 8, 0",
    "2, 256, 18, 0, 2",
    "3, 256, 10, 8, 2",
    "4, 128, 40, 0, 0",
    "5, 128, 32, 8, 0",
    "6, 128, 38, 0, 2",
    "7, 128, 30, 8, 2",
    "8, 64, 72, 0, 8",
    "9, 64, 64, 8, 8",
    "10, 32, 152, 0, 8",
    "11, 32, 144, 8, 8",
    "12, 16, 312, 0, 8",
    "13, 16, 296, 16, 8",
    "14, 8, 632, 0, 8",
    "15, 8, 616, 16, 8",
    "16, 4, 1272, 0, 8",
    "17, 4, 1256, 16, 8"
  })
  void everySccpchFormat(int format, int sf, int data, int pilot, int tfci) {
    Scenario scenario = quiet(new FddSccpch(A, Slots.of(format), sf / 2, false, pattern("1")));
    assertThat(bits(new PlainDespreader(scenario, 0, 0).levels(PRIMARY, sf, sf / 2, 0)))
        .startsWith(
            "0".repeat(tfci)
                + "1".repeat(data)
                + "1111111011111110".substring(0, pilot)
                + "0".repeat(tfci));
  }

  @Test
  void theDefaultCellHasItsCommonChannelsAtTheirLevels() {
    PlainDespreader air = new PlainDespreader(quiet(), 0, 0);
    assertThat(bits(air.levels(PRIMARY, 256, 0, 0))).isEqualTo("0".repeat(300));
    assertThat(bits(air.levels(PRIMARY, 256, 1, 0))).matches("(\\.\\.[01]{18}){15}");
    assertThat(bits(air.levels(PRIMARY, 256, 16, FRAME - 7680)))
        .isEqualTo("0".repeat(288) + ".".repeat(12));
    assertThat(bits(air.levels(PRIMARY, 256, 3, 0))).matches("[01]{300}");
    Map.of(0, -10.0, 1, -12.0, 3, -15.0, 16, -15.0)
        .forEach(
            (code, level) ->
                assertThat(db(air.levels(PRIMARY, 256, code, 0)[2]))
                    .isCloseTo(level, within(0.01)));
  }

  @ParameterizedTest
  @CsvSource({"false, false, -1", "true, false, 1", "false, true, -1", "true, true, 1"})
  void theSignOfTheSchTellsOfSttdAndTstdSwitchesItsAntenna(boolean sttd, boolean tstd, int sign) {
    PowerPlan usual = PowerPlan.steady(-12);
    Scenario scenario =
        scenario(
            new FddCellContent(
                0,
                OFF,
                usual,
                usual,
                sttd,
                tstd,
                false,
                true,
                OptionalDouble.empty(),
                List.of(),
                DataSource.SystemInformation.PENDING,
                Origin.BUILT_IN));
    // Group 0 sends SSC 1 in slot 1, and SSC 2 in slot 2.
    for (int slot = 1; slot <= 2; slot++) {
      for (int antenna = 0; antenna < (sttd || tstd ? 2 : 1); antenna++) {
        IqBuffer chips = new PlainDespreader(scenario, antenna, 0).chips;
        double amplitude =
            antenna == (tstd ? slot % 2 : 0) ? sign * Math.pow(10, -15 / 20.0) / Math.sqrt(2) : 0;
        float[] psc = SyncCodes.psc();
        float[] ssc = SyncCodes.ssc(slot - 1);
        for (int i = 0; i < 256; i++) {
          assertThat((double) chips.re[2560 * slot + i])
              .isCloseTo(amplitude * (psc[i] + ssc[i]), within(1e-3));
          assertThat(chips.im[2560 * slot + i]).isEqualTo(chips.re[2560 * slot + i]);
        }
      }
    }
  }

  @Test
  void anyChannelWithDiversityBringsTheSecondPatternOfEveryCpich() {
    Scenario scenario =
        quiet(
            new SecondaryCpich(A, 9, 0),
            new FractionalDpch(Basics.of("b", -15), 0, 40, STTD, DOWN_AND_UP));
    PlainDespreader second = new PlainDespreader(scenario, 1, 1);
    for (int code : new int[] {0, 9}) {
      assertThat(bits(second.levels(PRIMARY, 256, code, 0)))
          .isEqualTo("00111100".repeat(37) + "0011");
    }
    assertThat(db(second.levels(PRIMARY, 256, 0, 0)[0])).isCloseTo(-13.01, within(0.01));
    assertThat(bits(second.levels(PRIMARY, 256, 1, 0))).matches("\\.+");
    assertThat(bits(second.levels(PRIMARY, 256, 40, 0)))
        .startsWith("..11" + ".".repeat(18) + "00.");
  }

  /** Data 1100 becomes 1010, and TPC 00 pairs with its neighbour. */
  @ParameterizedTest
  @CsvSource({
    "0, 512, 00 1010 0110",
    "2, 256, 1010 1010 1010 1010 0101",
    "6, 256, 1010 1010 1010 11000010",
  })
  void sttdEncodesPairsOfSymbolsAndThePilots(int format, int sf, String slot0) {
    String pattern = format == 0 ? "1100" : format == 2 ? "11 1100 1100 1100 00" : "11 1100 1100";
    Scenario scenario =
        quiet(
            new FddDownlinkDpch(
                A, Slots.of(format), List.of(200), STTD, DOWN_AND_UP, pattern(pattern)));
    assertThat(bits(new PlainDespreader(scenario, 1, 0).levels(PRIMARY, sf, 200, 0)))
        .startsWith(slot0.replace(" ", ""));
  }

  @Test
  void thePccpchPairsAcrossSlotsAndLeavesItsLastSymbol() {
    Scenario scenario = quiet(FddCellContent.of(PRIMARY / 16, List.of()), true);
    String first =
        bits(new PlainDespreader(scenario, 0, 6).levels(PRIMARY, 256, 1, 0)).replace(".", "");
    StringBuilder expected = new StringBuilder();
    for (int i = 0; i < 268; i += 4) {
      expected
          .append((char) (first.charAt(i + 2) ^ 1))
          .append(first.charAt(i + 3))
          .append(first.charAt(i))
          .append((char) (first.charAt(i + 1) ^ 1));
    }
    assertThat(
            bits(new PlainDespreader(scenario, 1, 6).levels(PRIMARY, 256, 1, 0)).replace(".", ""))
        .isEqualTo(expected + first.substring(268));
  }

  @Test
  void aChannelTurnsWithItsSecondaryCpichOnASecondaryCode() {
    Scenario scenario =
        alone(
            new SecondaryCpich(new Basics("beam", 15, 0, A.power(), Origin.BUILT_IN), 0, 90),
            new FddDownlinkDpch(
                new Basics("a", 15, 0, A.power(), Origin.BUILT_IN),
                Slots.of(8),
                List.of(1, 2),
                new Beam(false, "beam"),
                DOWN_AND_UP,
                pattern("0")));
    PlainDespreader air = new PlainDespreader(scenario, 0, 0);
    assertThat(bits(air.levels(PRIMARY + 15, 256, 0, 0))).isEqualTo("10".repeat(150));
    assertThat(bits(air.levels(PRIMARY + 15, 128, 2, 0)))
        .startsWith("101010.." + "10".repeat(14) + "....");
  }

  /** At SFN 73, 18 (73 + 9 + 1) mod 144 is 54, so PI 30 of 36 lies at (30 + 13) mod 36. */
  @Test
  void aPagingIndicatorMovesWithTheSfn() {
    Scenario scenario = quiet(new FddPich(A, 16, false, 36, List.of(30), List.of()));
    assertThat(bits(new PlainDespreader(scenario, 0, 73).levels(PRIMARY, 256, 16, 0)))
        .isEqualTo("0".repeat(56) + "1".repeat(8) + "0".repeat(224) + ".".repeat(12));
  }

  /**
   * The frame that starts late in SFN 73 has that SFN's places, though most of it lies in SFN 74.
   * It ends 7680 chips before the S-CCPCH's frame 75 starts.
   */
  @Test
  void aPichFrameHasThePlacesOfTheSfnInWhichItStarts() {
    int offset = 2 * FRAME - 46_080;
    Scenario scenario =
        quiet(new FddPich(A.withOffsetChips(offset), 16, false, 36, List.of(30), List.of()));
    assertThat(bits(new PlainDespreader(scenario, 0, 73).levels(PRIMARY, 256, 16, offset)))
        .isEqualTo("0".repeat(56) + "1".repeat(8) + "0".repeat(224) + ".".repeat(12));
    assertThat(FddLayout.from(AirInterfaces.plan(scenario).cells().get(0)).channels())
        .filteredOn(plan -> plan.name().equals("s-ccpch"))
        .singleElement()
        .matches(plan -> plan.description().offsetChips() == 0);
  }

  @Test
  void theUplinkHasItsDpcchInQAndItsDpdchsInIAndQ() {
    Scenario scenario =
        quiet(
            new FddUplinkDpch(
                new Basics("a", 16_777_215, 1024, PowerPlan.steady(-6), Origin.BUILT_IN),
                new Slots(0, true, Optional.of(PowerPlan.steady(-12))),
                FddUplinkDpch.Dpdchs.of(3),
                false,
                CommandPattern.of("1"),
                pattern("011")));
    PlainDespreader air = new PlainDespreader(scenario, 0, 0);
    IqBuffer code = UplinkScrambling.longCode(16_777_215);
    double[] control = air.despread(code, 0, 256, 0, 1024);
    assertThat(bits(control)).startsWith(".1.1.1.1.1.0.0.0.1.1");
    assertThat(db(control[1] / Math.sqrt(2))).isCloseTo(-12, within(0.01));
    assertThat(bits(air.despread(code, 0, 4, 1, 1024))).startsWith("001111001111");
    assertThat(bits(air.despread(code, 0, 4, 3, 1024))).startsWith("0.1.1.0.1.1.");
  }

  @ParameterizedTest
  @CsvSource({
    "tm1, 0",
    "full-load, 0",
    "tm2, 0",
    "tm3, 0",
    "tm4, -6.99",
    "rmc-12.2, 0",
    "rmc-64, 0",
    "rmc-144, 0",
    "rmc-384, 0"
  })
  void aPresetHasItsPower(String preset, double db) {
    Scenario scenario = Scenario.builder().mode(Mode.FDD).cell(511).preset(preset).build();
    IqBuffer chips = new PlainDespreader(scenario, 0, 3).chips;
    double power =
        IntStream.range(0, chips.length()).mapToDouble(chips::power).average().orElseThrow();
    assertThat(10 * Math.log10(power)).isCloseTo(db, within(0.06));
  }

  /** The first bits were read from a radio maker's waveform of this model. */
  @ParameterizedTest
  @CsvSource({"128, 2, 86, 010000011010110110111011", "256, 3, 0, 110000001110011101001001"})
  void testModel1HasTheMeasuredDataInEveryFrame(int sf, int code, int offset, String start) {
    for (long frame : new long[] {0, 9}) {
      assertThat(
              testModelData(
                  new PlainDespreader(quiet(FddPresets.load(0, "tm1"), false), 0, frame),
                  sf,
                  code,
                  offset * 256))
          .startsWith(start);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tm1", "tm2", "tm3"})
  void aTestModelsDataIsAPn9ThatStartsFromTheCodesNumber(String preset) {
    FddCellContent model = FddPresets.load(0, preset);
    PlainDespreader air = new PlainDespreader(quiet(model, false), 0, 5);
    for (FddChannel channel : model.channels().subList(1, model.channels().size())) {
      int sf = channel.format().sf();
      int code = channel.codes().get(0);
      String data = testModelData(air, sf, code, channel.offsetChips());
      StringBuilder expected = new StringBuilder();
      for (int n = 0; n < data.length(); n++) {
        expected.append(
            1 << Math.min(n, 9) < sf
                ? code >> n & 1
                : n < 9 ? 1 : expected.charAt(n - 9) ^ expected.charAt(n - 5));
      }
      assertThat(data)
          .as(channel.name())
          .hasSizeGreaterThanOrEqualTo(150)
          .isEqualTo(expected.toString());
    }
  }

  @Test
  void testModel1HasItsLastDpchAndItsPich() {
    Scenario scenario = quiet(FddPresets.load(0, "tm1"), false);
    PlainDespreader air = new PlainDespreader(scenario, 0, 9);
    double[] levels = air.levels(0, 128, 126, 69 * 256);
    assertThat(bits(levels)).matches("(.{6}00.{32}.{6}11.{32}){7}.{6}00.{32}");
    assertThat(db(levels[0])).isCloseTo(-15, within(0.01));
    assertThat(bits(air.levels(0, 256, 16, 120 * 256)).replaceAll("([01])\\1{15}", "$1"))
        .startsWith("101100010110001010.");
  }

  /** The data fields of slot format 10, of format 6, or of the S-CCPCH on code 3. */
  private static String testModelData(PlainDespreader air, int sf, int code, int offset) {
    String frame = bits(air.levels(0, sf, code, offset));
    return code == 3
        ? frame
        : frame.replaceAll(sf == 128 ? "(.{6})..(.{24}).{8}" : "(..)..(.{8}).{8}", "$1$2");
  }
}
