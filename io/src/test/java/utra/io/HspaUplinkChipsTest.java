package utra.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Scenario;
import utra.core.air.ChipSource;
import utra.core.coding.Tfci;
import utra.core.fdd.UplinkScrambling;
import utra.core.hsupa.EdchTti;
import utra.core.hsupa.EtfciTable;
import utra.core.modes.AirInterfaces;
import utra.dsp.kernel.IqBuffer;
import utra.testing.PlainEdch;
import utra.testing.PlainEncoder;

/** What a UE sends beside its DPCH, against a plain model of TS 25.213 4.2.1. */
class HspaUplinkChipsTest {
  private static final int FRAME = 38400;
  private static final int CODE = 1_234_567;
  private static final double DPCCH_DB = -24;

  /** TS 25.212 Table 15, with the gain factors of the deltas 2 and 7. */
  private static final Map<String, String> ACK_WORDS =
      Map.of("ack", "1111111111", "nack", "0000000000", "pre", "0010010010", "post", "0100100100");

  private static final Map<String, Integer> ACK_GAINS =
      Map.of("ack", 8, "nack", 24, "pre", 24, "post", 24);

  /** The unscrambled chips of a UE, from its frame 0 on, with the DPCCH's amplitude as 1. */
  private static final class Model {
    final double[][] branches;

    Model(int frames) {
      branches = new double[2][frames * FRAME];
    }

    void add(List<Integer> bits, int firstChip, int sf, int code, char branch, int fifteenths) {
      double[] chips = branches[branch == 'I' ? 0 : 1];
      for (int n = Math.max(0, -firstChip); n < bits.size() * sf; n++) {
        if (firstChip + n < chips.length) {
          chips[firstChip + n] +=
              fifteenths / 15.0 * (1 - 2 * bits.get(n / sf)) * ovsf(sf, code, n % sf);
        }
      }
    }

    /** Figure 4: a code's children are (c, c) and (c, -c). */
    private static int ovsf(int sf, int code, int chip) {
      return sf == 1
          ? 1
          : ovsf(sf / 2, code / 2, chip % (sf / 2)) * (code % 2 == 1 && chip >= sf / 2 ? -1 : 1);
    }
  }

  /** With no delay stated, the first answer starts 32000 chips after the P-CCPCH's frame 0. */
  @ParameterizedTest
  @CsvSource({
    "0, 33, Q, 0, '', 32000, false",
    "1, 64, Q, 1024, '', 30976, true",
    "1, 64, Q, 37893, '', -5888, false",
    "2, 1, I, 0, delay_chips = 0, 0, false",
    "3, 32, Q, 77, delay_chips = 38144, 38144, false",
    "4, 1, I, 0, delay_chips = 256, 256, true",
    "5, 32, Q, 0, delay_chips = 2816, 2816, false",
    "6, 1, I, 0, delay_chips = 7680, 7680, false"
  })
  void theHsDpcch(
      int dpdchs, int code, char branch, int offset, String key, int delay, boolean shortCode) {
    List<String> acks = List.of("ack", "nack", "dtx", "pre", "ack", "post", "dtx");
    List<String> cqis = List.of("10101010101010100000", "", "1".repeat(20));
    Model model = new Model(3);
    for (int subframe = -6; subframe < 17; subframe++) {
      String ack = acks.get(Math.floorMod(subframe, 7));
      int start = delay + 7680 * subframe;
      model.add(
          bits(ACK_WORDS.getOrDefault(ack, "")),
          start,
          256,
          code,
          branch,
          ACK_GAINS.getOrDefault(ack, 0));
      model.add(bits(cqis.get(Math.floorMod(subframe, 3))), start + 2560, 256, code, branch, 48);
    }
    String channel =
        """
        type = "hs-dpcch"
        acks = ["ack", "NACK", "dtx", "pre", "ack", "post", "DTX"]
        cqis = [0, "dtx", 15]
        delta_ack = 2
        delta_nack = 7
        delta_cqi = 10
        """;
    assertAdds(model, dpch(dpdchs, offset, shortCode), channel + key, offset, shortCode);
  }

  /** Each code is its SF, its number, its branch and its gain; 21/15 is signalled. */
  @ParameterizedTest
  @CsvSource({
    "10, 0, 120, 0, greatest_set = 128, 128/32/I/21",
    "2, 0, 18, 1, '', 32/16/Q/21",
    "2, 1, 354, 1, hsdpa = true, 4/2/I/21",
    "2, 1, 1362, 0, '', 4/1/I/21 4/1/Q/21",
    "2, 1, 1362, 0, puncturing_limit = 0.44, 4/1/I/21",
    "2, 1, 1362, 1, '', 4/2/Q/21 4/2/I/21",
    "2, 1, 2706, 1, hsdpa = true, 2/1/I/27 2/1/Q/27",
    "2, 0, 11484, 0, '', 2/1/I/27 2/1/Q/27 4/1/I/21 4/1/Q/21",
    "10, 0, 18, 0, '', 256/64/I/21",
    "10, 0, 120, 1, '', 64/32/Q/21",
    "10, 1, 690, 0, harq_offset_db = 3, 16/4/I/27",
    "10, 1, 1194, 0, '', 8/2/I/21",
    "10, 1, 19950, 1, '', 2/1/Q/27 2/1/I/27"
  })
  void eachSetOfEdpdchs(int ms, int table, int bits, int dpdchs, String key, String codes) {
    int etfci =
        new EtfciTable(ms == 2 ? EdchTti.MS_2 : EdchTti.MS_10, table).etfci(bits).orElseThrow();
    Model model = new Model(2);
    for (int tti = 0; tti < 20 / ms; tti++) {
      addControl(model, tti, ms, 8 * etfci + 1, 9);
      addData(model, tti, ms, pn9(tti * bits, bits), 0, codes);
    }
    String channel =
        "type = 'e-dpdch'\ntti_ms = %d\netfci_table = %d\nblock_bits = %d\ndelta_e_dpcch = 3\ndelta_e_dpdch = 11\n%s"
            .formatted(ms, table, bits, key);
    assertAdds(model, dpch(dpdchs, 300 * dpdchs, table == 0), channel, 300 * dpdchs, table == 0);
  }

  /**
   * Five transmissions of a pattern with a silence. The gains come from 186 bits at 12/15 and 2034
   * at 30/15: 12 sqrt(354/186) is 16.6, and 30 sqrt(2 x 2706 / (4 x 2034)) sqrt 2 is 34.6.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void blocksAreSentAgainInTheirProcess(boolean rvZero) {
    List<Integer> etfcis = List.of(3, -1, 42, 33, 0);
    List<Integer> sizes = List.of(354, 0, 2706, 2034, 18);
    List<String> codes =
        List.of("4/1/I/15", "", "2/1/I/34 2/1/Q/34", "4/1/I/30 4/1/Q/30", "32/8/I/5");
    Model model = new Model(10);
    int[] entryOfProcess = new int[8];
    byte[][] blockOfProcess = new byte[8][];
    int entries = 0;
    int sentBits = 0;
    for (int tti = 0; tti < 50; tti++) {
      int process = tti % 8;
      int attempt = tti / 8 % 5;
      if (attempt == 0) {
        entryOfProcess[process] = entries++ % 5;
        blockOfProcess[process] = pn9(sentBits, sizes.get(entryOfProcess[process]));
        sentBits += blockOfProcess[process].length;
      }
      int entry = entryOfProcess[process];
      int rsn = Math.min(3, attempt);
      // Table 16. Only 2034 bits on two codes of SF 4 have a rate of a half or more.
      int[] versions =
          entry == 3 ? new int[] {0, 3, 2, tti / 8 % 4} : new int[] {0, 2, 0, tti / 8 % 2 * 2};
      if (entry != 1) {
        addControl(model, tti, 2, 8 * etfcis.get(entry) + 2 * rsn + (tti % 3 == 0 ? 1 : 0), 15);
        addData(
            model, tti, 2, blockOfProcess[process], rvZero ? 0 : versions[rsn], codes.get(entry));
      }
    }
    String channel =
        """
        type = "e-dpdch"
        tti_ms = 2
        block_bits = [354, "dtx", 2706, 2034, 18]
        puncturing_limit = 0.6
        transmissions = 5
        happy = [true, false, false]
        reference_etfcis = [1, 33]
        delta_e_dpdch = [6, 14]
        rv_zero =\s""";
    assertAdds(model, dpch(0, 0, false), channel + rvZero, 0, false);
  }

  private static void addControl(Model model, int tti, int ms, int number, int gain) {
    byte[] tfciWord = new byte[32];
    Tfci.encode(number, tfciWord.length, tfciWord);
    List<Integer> word = PlainEncoder.bits(tfciWord).subList(0, 30);
    for (int subframe = 0; subframe < ms / 2; subframe++) {
      model.add(word, 3840 * ms * tti + 7680 * subframe, 256, 1, 'I', gain);
    }
  }

  private static void addData(Model model, int tti, int ms, byte[] block, int rv, String codes) {
    List<String[]> parts = Stream.of(codes.split(" ", -1)).map(one -> one.split("/", -1)).toList();
    List<Integer> sfs = parts.stream().map(one -> Integer.valueOf(one[0])).toList();
    int chips = 3840 * ms;
    List<Integer> matched =
        PlainEdch.matched(PlainEdch.coded(block), PlainEdch.bits(sfs, chips), rv);
    List<List<Integer>> onCodes = PlainEdch.onCodes(matched, sfs, chips);
    for (int k = 0; k < sfs.size(); k++) {
      String[] code = parts.get(k);
      model.add(
          onCodes.get(k),
          chips * tti,
          sfs.get(k),
          Integer.parseInt(code[1]),
          code[2].charAt(0),
          Integer.parseInt(code[3]));
    }
  }

  /** The channel adds the model to its DPCH's chips, and so does the file that is printed of it. */
  private static void assertAdds(
      Model model, String dpch, String channel, int offset, boolean shortCode) {
    Scenario both = CellFiles.parse(dpch + "[[cell.channel]]\n" + channel, "ue.toml");
    int chips = model.branches[0].length;
    IqBuffer without = chips(CellFiles.parse(dpch, "ue.toml"), chips);
    IqBuffer with = chips(both, chips);
    IqBuffer code = shortCode ? UplinkScrambling.shortCode(CODE) : UplinkScrambling.longCode(CODE);
    double amplitude = Math.sqrt(Math.pow(10, DPCCH_DB / 10) / 2);
    double worst = 0;
    for (int n = 0; n < chips - offset; n++) {
      double i = amplitude * model.branches[0][n];
      double q = amplitude * model.branches[1][n];
      double re = with.re[n + offset] - without.re[n + offset];
      double im = with.im[n + offset] - without.im[n + offset];
      re -= i * code.re[n % FRAME] - q * code.im[n % FRAME];
      im -= i * code.im[n % FRAME] + q * code.re[n % FRAME];
      worst = Math.max(worst, Math.abs(re) + Math.abs(im));
    }
    assertThat(worst).isLessThan(1e-5);
    IqBuffer printed = chips(CellFiles.parse(CellFiles.print(both), "printed.toml"), chips);
    assertThat(Arrays.mismatch(printed.re, with.re)).isEqualTo(-1);
  }

  private static IqBuffer chips(Scenario scenario, int count) {
    ChipSource source = AirInterfaces.plan(scenario).chips();
    IqBuffer all = new IqBuffer(count);
    IqBuffer frame = new IqBuffer(FRAME);
    for (int n = 0; n < count / FRAME; n++) {
      source.frame(n, frame);
      System.arraycopy(frame.re, 0, all.re, n * FRAME, FRAME);
      System.arraycopy(frame.im, 0, all.im, n * FRAME, FRAME);
    }
    return all;
  }

  private static String dpch(int dpdchs, int offset, boolean shortCode) {
    return """
        mode = "fdd"
        [[cell]]
        [[cell.channel]]
        direction = "uplink"
        scrambling_code = %d
        power_db = -18
        control_power_db = %s
        dpdchs = %d
        offset_chips = %d
        short_code = %b
        """
        .formatted(CODE, DPCCH_DB, dpdchs, offset, shortCode);
  }

  private static byte[] pn9(int from, int count) {
    byte[] bits = new byte[from + count];
    for (int n = 0; n < bits.length; n++) {
      bits[n] = (byte) (n < 9 ? 1 : bits[n - 9] ^ bits[n - 5]);
    }
    return Arrays.copyOfRange(bits, from, bits.length);
  }

  private static List<Integer> bits(String text) {
    return text.chars().mapToObj(bit -> bit - '0').toList();
  }
}
