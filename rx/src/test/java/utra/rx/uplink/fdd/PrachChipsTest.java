package utra.rx.uplink.fdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.air.AirChannel;
import utra.core.air.CellPlan;
import utra.core.air.ChipSource;
import utra.core.air.Powers;
import utra.core.coding.PhysicalCapacity;
import utra.core.fdd.DownlinkScrambling;
import utra.core.fdd.Preambles;
import utra.core.fdd.UplinkScrambling;
import utra.core.modes.AirInterfaces;
import utra.core.traffic.TrafficSource;
import utra.dsp.kernel.IqBuffer;
import utra.io.CellFiles;
import utra.rx.channel.ComplexGain;
import utra.testing.SharedFolder;

/** The chips of random access, against generators that are written from the standard's text. */
class PrachChipsTest {
  private static final int FRAME = 38400;
  private static final Ts25213 CODE_1600 = new Ts25213(1600);
  private static final String PRACH = "cell = 100\n[[cell.channel]]\ntype = 'prach'\n";

  @ParameterizedTest
  @ValueSource(ints = {0, 8191, 0xABCDEF})
  void theLongCodeAndThePreamblesAreThoseOfTheText(int n) {
    Ts25213 text = new Ts25213(n);
    assertChips(UplinkScrambling.longCode(n), text::longCode);
    for (int s = 0; n < 8192 && s < 16; s++) {
      int signature = s;
      assertChips(Preambles.chips(n, s), k -> text.preamble(signature, k));
    }
  }

  /** Slot 1 starts before its period does, so the ramp lies across the loop's seam. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void preamblesRampInTheirAccessSlots(int timing) {
    CellPlan cell =
        cell(
            PRACH
                + "signatures = [3, 12]\npreambles = 5\nstep_db = 2\naccess_slot = 1\nperiod_frames = 4\naich_timing = "
                + timing);
    int first = 5120 - (timing == 0 ? 7680 : 12800);
    int spacing = timing == 0 ? 15360 : 20480;

    assertChips(
        chips(cell, 0, 4092, 8),
        i -> {
          int since = Math.floorMod(i - first, 4 * FRAME);
          int n = since / spacing;
          return n < 5 && since % spacing < 4096
              ? CODE_1600
                  .preamble(n % 2 == 0 ? 3 : 12, since % spacing)
                  .times(amplitude(-15 + 2 * n))
              : ComplexGain.ZERO;
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 20})
  void theMessageFollowsOnItsSignaturesCodes(int ms) {
    CellPlan cell =
        cell(
            PRACH
                + "signatures = [1, 13]\naccess_slot = 12\noffset_chips = 77\nsf = 64\nbeta_c = 8\nmessage_offset_db = 3\ndata = {pattern = '0010111'}\nmessage_ms = "
                + ms);
    int start = 12 * 5120 - 7680 + 77 + 2 * 15360;
    int[] pilots = {
      0xFE, 0xAE, 0xBB, 0xAA, 0xEB, 0xFE, 0xFA, 0xEA, 0xBE, 0xFF, 0xBB, 0xEF, 0xEA, 0xAF, 0xAF
    };
    IqBuffer all = chips(cell, 0, 0, 8);

    assertChips(
        part(all, start, 3 * FRAME),
        chip -> {
          int i = chip % FRAME;
          // The two bits after the pilots are those of TFCI 0.
          int control = 1 - 2 * (pilots[i / 2560] << 2 >> (9 - i / 256 % 10) & 1);
          int data = "0010111".charAt(chip / 64 % 7) == '0' ? 1 : -1;
          return new ComplexGain(
                  15.0 / 8 * data * Ts25213.ovsf(64, 52, i % 64),
                  control * Ts25213.ovsf(256, 16 * 13 + 15, i % 256))
              .times(CODE_1600.messageCode(i))
              .times(chip < ms * FRAME / 10 ? amplitude(-15 + 1 + 3) / Math.sqrt(2) : 0);
        });
  }

  @Test
  void aPowerThatIsSetMovesThePreambleAndTheMessageAlike() {
    CellPlan cell = cell(PRACH + "message_ms = 10");
    Powers set = Powers.AS_PLANNED.withChannel(new Powers.Channel("100", "prach"), -21);
    IqBuffer planned = chips(cell, 0, 0, 1);
    IqBuffer lowered = new IqBuffer(FRAME);

    cell.chips(0, () -> set).frame(0, lowered);

    assertChips(lowered, i -> ComplexGain.at(planned, i).times(amplitude(-6)));
  }

  /** Known answers of an open Node B, and the sizes of TS 25.104's messages. */
  @ParameterizedTest
  @CsvSource({"10, 256, 1, 64", "10, 256, 2, 32", "20, 168, 1, 128", "20, 360, 1, 64"})
  void aRachTakesTheHighestSfThatHoldsIt(int ms, int bits, int blocks, int sf) {
    CellPlan cell =
        cell(
            PRACH
                + "signatures = 5\n[[cell.channel.transport]]\ntti_ms = %d\nblock_bits = %d\nblocks = %d"
                    .formatted(ms, bits, blocks));
    AirChannel channel = cell.channels().get(0);
    int start = 2560 + 15360;
    IqBuffer all = chips(cell, 0, 0, 3);

    assertThat(channel.options().get(channel.option(0)))
        .containsExactly(new PhysicalCapacity(0, sf, sf * 5 / 16, FRAME / sf));
    for (int frame = 0; frame < ms / 10; frame++) {
      byte[] dumped = channel.contents(TrafficSource.DESCRIBED).apply(frame).orElseThrow().bits();
      for (int bit = 0; bit < FRAME / sf; bit++) {
        double sum = 0;
        for (int i = bit * sf; i < (bit + 1) * sf; i++) {
          ComplexGain chip = ComplexGain.at(all, start + frame * FRAME + i);
          sum +=
              chip.times(CODE_1600.messageCode(i).conjugate()).re()
                  * Ts25213.ovsf(sf, sf * 5 / 16, i % sf);
        }
        assertThat(sum < 0).isEqualTo(dumped[150 + bit] == 1);
      }
    }
    assertThat(channel.contents(TrafficSource.DESCRIBED).apply(ms / 10)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void theAichAddsItsIndicatorsOnBothAntennas(int antenna) {
    CellPlan cell =
        cell(
            """
            cell = 7
            paging = false
            cpich_power_db = 'off'
            pccpch_power_db = 'off'
            sch_power_db = 'off'
            [[cell.channel]]
            type = 'aich'
            codes = 9
            sttd = true
            period_frames = 4
            ack = [{signatures = [6, 13], access_slots = [7, 29]}]
            nack = [{signatures = 1}]
            """);
    IqBuffer scrambling = new IqBuffer(FRAME);
    DownlinkScrambling.code(16 * 7, 0, FRAME, scrambling, 0);

    assertChips(
        chips(cell, antenna, -4, 8),
        i -> {
          int slot = i / 5120 % 30;
          int m = i / 256 % 20 ^ antenna;
          int acks =
              slot == 7 || slot == 29 ? Ts25213.signature(6, m) + Ts25213.signature(13, m) : 0;
          ComplexGain symbol =
              new ComplexGain(1, 1).times(m < 16 ? acks - Ts25213.signature(1, m) : 0);
          // Antenna 2 sends -conj s2, and then conj s1.
          ComplexGain sent = antenna == 0 ? symbol : symbol.conjugate().times(m % 2 == 1 ? -1 : 1);
          return sent.times(ComplexGain.at(scrambling, i % FRAME))
              .times(Ts25213.ovsf(256, 9, i % 256) * amplitude(-15) / Math.sqrt(8));
        });
  }

  /** Two samples a chip, from another model. Its pulse costs a little of the correlation. */
  @Test
  void ourPreamblesAreThoseOfAnotherModel() throws Exception {
    ShortBuffer samples =
        ByteBuffer.wrap(Files.readAllBytes(SharedFolder.file("cases/preambles.sigmf-data")))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asShortBuffer();
    List<Integer> signatures = List.of(3, 12, 6, 6);
    for (int n = 0; n < signatures.size(); n++) {
      IqBuffer ours = Preambles.chips(1600, signatures.get(n));
      ComplexGain sum = ComplexGain.ZERO;
      double energy = 0;
      for (int k = 0; k < 4096; k++) {
        int at = 4 * (3840 + 15360 * n + k);
        ComplexGain sample = new ComplexGain(samples.get(at), samples.get(at + 1));
        sum = sum.plus(sample.times(ComplexGain.at(ours, k).conjugate()));
        energy += sample.power();
      }
      assertThat(sum.power() / energy / 4096).isGreaterThan(0.9);
    }
  }

  private static double amplitude(double db) {
    return Math.pow(10, db / 20);
  }

  private static CellPlan cell(String keys) {
    return AirInterfaces.plan(CellFiles.parse("mode = 'fdd'\n[[cell]]\n" + keys, "c.toml"))
        .cells()
        .get(0);
  }

  /** The frames are made last first, as none may depend on the one before. */
  private static IqBuffer chips(CellPlan cell, int antenna, long firstFrame, int frames) {
    ChipSource source = cell.chips(antenna);
    IqBuffer all = new IqBuffer(frames * FRAME);
    IqBuffer one = new IqBuffer(FRAME);
    for (int n = frames - 1; n >= 0; n--) {
      source.frame(firstFrame + n, one);
      System.arraycopy(one.re, 0, all.re, n * FRAME, FRAME);
      System.arraycopy(one.im, 0, all.im, n * FRAME, FRAME);
    }
    return all;
  }

  private static IqBuffer part(IqBuffer all, int from, int count) {
    IqBuffer part = new IqBuffer(count);
    all.repeatInto(from, part);
    return part;
  }

  private static void assertChips(IqBuffer actual, IntFunction<ComplexGain> expected) {
    double worst =
        IntStream.range(0, actual.length())
            .mapToDouble(i -> ComplexGain.at(actual, i).plus(expected.apply(i).times(-1)).power())
            .max()
            .orElseThrow();
    assertThat(Math.sqrt(worst)).isCloseTo(0, within(1e-5));
  }
}
