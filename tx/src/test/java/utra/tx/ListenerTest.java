package utra.tx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.SampleFormat;
import utra.core.data.Sent;
import utra.core.data.SentChips;
import utra.core.data.SentFrame;
import utra.core.data.SentTti;
import utra.core.data.TransmitListener;
import utra.testing.PlainEncoder;
import utra.testing.PlainEncoder.Code;

class ListenerTest {
  private record Transport(
      String name, int frames, int bits, List<Integer> blocks, int crcBits, Code code, int rm) {
    String keys() {
      return """
          [[cell.channel.transport]]
          name = "%s"
          tti_ms = %s
          block_bits = %s
          blocks = %s
          crc_bits = %s
          coding = "%s"
          rate_matching = %s
          """
          .formatted(
              name,
              10 * frames,
              bits,
              blocks,
              crcBits,
              switch (code) {
                case CONVOLUTIONAL_HALF -> "conv-1/2";
                case CONVOLUTIONAL_THIRD -> "conv-1/3";
                case TURBO -> "turbo";
              },
              rm);
    }

    int codedBits(int count) {
      List<byte[]> zeros = IntStream.range(0, count).mapToObj(i -> new byte[bits]).toList();
      return PlainEncoder.coded(zeros, crcBits, code).size();
    }

    int blocksIn(long frame) {
      return blocks.get((int) (frame / frames % blocks.size()));
    }

    int mostCodedBits() {
      return codedBits(blocks.stream().max(Integer::compare).orElseThrow());
    }
  }

  /** The second needs two code blocks and a filler bit, and the first padding for its frames. */
  private static final List<Transport> TRANSPORTS =
      List.of(
          new Transport("a", 2, 301, List.of(2, 0, 1), 24, Code.TURBO, 200),
          new Transport("b", 4, 171, List.of(3, 1), 12, Code.CONVOLUTIONAL_HALF, 256),
          new Transport("c", 1, 31, List.of(1), 8, Code.CONVOLUTIONAL_THIRD, 230));

  /** The last column is N_data, from the slot formats of TS 25.211 and TS 25.221. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fdd    | slot_format = 12; codes = 9                             | true  | 900
          fdd    | slot_format = 13; codes = 9                             | true  | 2100
          fdd    | direction = "uplink"; sf = 32; puncturing_limit = 0.5   | false | 1200
          tdd384 | slots = 3; codes = "1-4"; tfci_bits = 16                | false | 960
          tdd128 | slots = 4; codes = "1-6"; tfci_bits = 16                | false | 1040
          """)
  void codedAndMatchedBitsAreThoseOfTheSpecification(
      String mode, String keys, boolean fixedPositions, int dataBits) {
    Heard heard = Heard.of(Heard.sending(mode, channel(keys)).frames(11));

    for (Transport transport : TRANSPORTS) {
      List<SentTti> ttis = heard.ttis(transport.name());
      assertThat(ttis).hasSize(10 / transport.frames() + 1);
      for (SentTti tti : ttis) {
        assertThat(tti.blocks()).hasSize(transport.blocksIn(tti.frame()));
        List<Integer> coded =
            PlainEncoder.coded(tti.blocks(), transport.crcBits(), transport.code());
        assertThat(PlainEncoder.bits(tti.coded())).isEqualTo(coded);
        assertThat(PlainEncoder.bits(tti.matched()))
            .isEqualTo(
                fixedPositions
                    ? matchedByTti(transport, coded, dataBits)
                    : matchedByFrame(transport, coded, tti.frame(), dataBits));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fdd    | 3.84e6 | slot_format = 12; codes = 9; offset_chips = 2560
          tdd384 | 3.84e6 | slots = 3; codes = "1-4"; tfci_bits = 16; power_db = -9
          tdd128 | 1.28e6 | slots = 4; codes = "1-6"; tfci_bits = 16; power_db = -9
          """)
  void theChipsOfBothAntennasAreThoseInTheSamples(String mode, double chipRateHz, String keys) {
    String cell = "diversity = true\npower_db = -2\n" + channel(keys);
    Heard heard = Heard.of(Heard.sending(mode, cell).firstSfn(7).frames(3));

    double[] error = new IdealReceiver(heard.sink, chipRateHz).chips(12);
    double power = IntStream.range(0, error.length).mapToDouble(i -> error[i] * error[i]).sum();
    for (SentChips frame : heard.each(SentChips.class)) {
      float[] chips = frame.chips();
      for (int i = 0; i < chips.length; i++) {
        error[(int) (frame.frame() - 7) * chips.length + i] -= chips[i];
      }
    }
    double left = IntStream.range(0, error.length).mapToDouble(i -> error[i] * error[i]).sum();
    assertThat(Math.sqrt(left / power)).isLessThan(0.005);
    assertThat(heard.each(SentChips.class))
        .extracting(SentChips::antenna)
        .containsExactly(1, 2, 1, 2, 1, 2);
  }

  @Test
  void eachThingComesOnceInTimeOrderAndLeavesTheSamplesAlone() {
    String cell = "ocns_db = 0\n" + channel("slot_format = 12; codes = 33");
    Heard heard = Heard.of(Heard.sending("fdd", cell).firstSfn(4093).frames(4));

    assertThat(heard.all).extracting(Sent::frame).isSorted();
    assertThat(heard.all).extracting(Sent::cell).containsOnly("c");
    assertThat(heard.ttis("a")).extracting(Sent::frame).containsExactly(4094L, 4096L);
    assertThat(heard.ttis("b")).extracting(Sent::frame).containsExactly(4096L);
    assertThat(heard.each(SentTti.class))
        .filteredOn(tti -> tti.channel().equalsIgnoreCase("p-ccpch"))
        .extracting(tti -> PlainEncoder.bits(tti.blocks().get(0)).subList(0, 11).contains(0))
        .as("the SFNs 4094 and 0")
        .containsExactly(false, true);
    assertThat(heard.frames("dpch")).hasSize(4);
    assertThat(heard.each(SentFrame.class)).noneMatch(one -> one.channel().matches("(?i).*ocns.*"));
    assertThat(heard.sink.bytes.toByteArray())
        .isEqualTo(
            MemorySink.record(
                    Heard.sending("fdd", cell).firstSfn(4093).frames(4), SampleFormat.CF32, 7.68e6)
                .bytes
                .toByteArray());
  }

  /**
   * A lone code of SF 16 repeats with each symbol, so the first chip of each is that symbol times
   * one constant. The columns place the first burst, and give its midamble's chips.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tdd384 | direction = "uplink"; slots = 3; tfci_bits = 16           | 7680 | 61 | 512
          tdd128 | slots = 4; tfci_bits = 24; tpc = "1"; modulation = "8psk" | 3808 | 22 | 144
          """)
  void aTddBurstsSymbolsAreThoseInItsChips(
      String mode, String keys, int firstChip, int fieldSymbols, int midambleChips) {
    String cell = "[[cell.channel]]; codes = 3; %s; [[cell.channel.transport]]; block_bits = 90";
    Heard heard = Heard.of(Heard.sending(mode, cell.formatted(keys).replace(';', '\n')).frames(1));
    float[] symbols = heard.frames("dpch").get(0).symbols();
    float[] chips = heard.each(SentChips.class).get(0).chips();

    double re = 0;
    double im = 0;
    for (int n = 0; n < 2 * fieldSymbols; n++) {
      int at = 2 * (firstChip + 16 * n + (n < fieldSymbols ? 0 : midambleChips));
      re += chips[at] * symbols[2 * n] + chips[at + 1] * symbols[2 * n + 1];
      im += chips[at + 1] * symbols[2 * n] - chips[at] * symbols[2 * n + 1];
    }
    assertThat(Math.hypot(re, im) / Math.hypot(chips[2 * firstChip], chips[2 * firstChip + 1]))
        .isCloseTo(2.0 * fieldSymbols, within(1e-3));
  }

  /** Slot format 11 has 6 data bits, 2 of TPC, 2 of TFCI, 22 of data and 8 of pilot. */
  @Test
  void dtxKeepsItsPlaceAsABitOfZeroAndASymbolOfNothing() {
    String cell =
        """
        [[cell.channel]]
        slot_format = 11
        codes = 96
        tpc = "1"
        [[cell.channel.transport]]
        tti_ms = 10
        block_bits = 100
        blocks = [0, 1]
        """;
    SentFrame silent = Heard.of(Heard.sending("fdd", cell).frames(1)).frames("dpch").get(0);

    assertThat(silent.bits()).hasSize(600).startsWith(0, 0, 0, 0, 0, 0, 1, 1, 0, 0);
    for (int i = 0; i < 600; i++) {
      boolean data = i % 40 < 6 || (i % 40 >= 10 && i % 40 < 32);
      assertThat((double) silent.symbols()[i])
          .isCloseTo(data ? 0 : (1 - 2 * silent.bits()[i]) / Math.sqrt(2), within(1e-6));
    }
  }

  @Test
  void whatTheListenerThrowsEndsTheRunUncommitted() {
    IllegalStateException full = new IllegalStateException("full");
    TransmitListener failing =
        new TransmitListener() {
          @Override
          public void cellFrame(SentChips chips) {
            throw full;
          }
        };
    MemorySink sink = new MemorySink(SampleFormat.CF32, 7.68e6);
    assertThatThrownBy(() -> Heard.sending("tdd128", "").listener(failing).build().run(sink))
        .isSameAs(full);
    assertThat(sink.commits).isZero();
  }

  private static String channel(String keys) {
    return "[[cell.channel]]\n"
        + keys.replace(';', '\n')
        + "\n"
        + String.join("", TRANSPORTS.stream().map(Transport::keys).toList());
  }

  /** TS 25.212 4.2.7.2.1.1. */
  private static List<Integer> matchedByTti(Transport own, List<Integer> coded, int dataBits) {
    double[] n =
        TRANSPORTS.stream().mapToDouble(t -> 1.0 * t.mostCodedBits() / t.frames()).toArray();
    int change = own.frames() * share(own, n, dataBits) - own.mostCodedBits();
    return PlainEncoder.downlinkMatched(coded, own.code(), own.mostCodedBits(), change);
  }

  private static List<Integer> matchedByFrame(
      Transport own, List<Integer> coded, long first, int dataBits) {
    List<Integer> matched = new ArrayList<>();
    for (int i = 0; i < own.frames(); i++) {
      long frame = first + i;
      double[] n =
          TRANSPORTS.stream()
              .mapToDouble(t -> Math.ceil(1.0 * t.codedBits(t.blocksIn(frame)) / t.frames()))
              .toArray();
      matched.addAll(
          PlainEncoder.frameMatched(coded, own.code(), own.frames(), i, share(own, n, dataBits)));
    }
    return matched;
  }

  /** Equation 1 of TS 25.212 4.2.7. */
  private static int share(Transport own, double[] n, int dataBits) {
    double[] sums = new double[n.length + 1];
    for (int m = 0; m < n.length; m++) {
      sums[m + 1] = sums[m] + TRANSPORTS.get(m).rm() * n[m];
    }
    int i = TRANSPORTS.indexOf(own);
    return (int) (sums[i + 1] * dataBits / sums[n.length])
        - (int) (sums[i] * dataBits / sums[n.length]);
  }
}
