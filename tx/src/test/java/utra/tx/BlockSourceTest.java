package utra.tx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.SampleFormat;
import utra.core.UtraException;
import utra.core.data.BlockSource;
import utra.core.data.SentTti;

class BlockSourceTest {
  private static final String DOWNLINK = "slot_format = 12; codes = 9";

  /** Its last two lines are those of the transport channel "own". */
  private static final String CELL =
      """
      %s
      [[cell.channel]]
      %s
      combinations = [[1, 2], [0, 0], [1, 1], [1, 0], [0, 1]]
      [[cell.channel.transport]]
      name = "other"
      tti_ms = 40
      block_bits = 60
      blocks = [1]
      data = { pattern = "011" }
      [[cell.channel.transport]]
      name = "own"
      block_bits = 100
      blocks = %s
      data = %s
      """;

  private final List<Long> asked = new ArrayList<>();

  /** A loop with two antennas, a delay and an offset reaches back over its start. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fdd    | diversity = true; delay_chips = 900 | slot_format = 12; codes = 9; offset_chips = 5120
          fdd    | | direction = "uplink"; sf = 16; variable_sf = true; offset_chips = 1024
          tdd384 | | direction = "uplink"; slots = 3; sf = 4; codes = 1; variable_sf = true; tfci_bits = 16
          tdd128 | tstd = true | slots = 4; codes = "1-6"; tfci_bits = 16; fewer_codes = true
          """)
  void theCallersBlocksMakeTheSameLoopAsADescriptionOfThem(String mode, String cell, String keys) {
    String described = cell(cell == null ? "" : cell, keys, "[2, 0, 1]", "{ pattern = \"1101\" }");
    Heard expected = Heard.of(Heard.sending(mode, described).frames(12));
    List<SentTti> ttis = expected.ttis("own");

    Heard heard =
        Heard.of(
            Heard.sending(mode, cell(cell == null ? "" : cell, keys, "[1, 2, 0]", "\"unknown\""))
                .frames(12)
                .blocks("c", "dpch", "own", noted(frame -> ttis.get((int) frame / 2).blocks())));

    assertThat(asked).containsExactly(0L, 2L, 4L, 6L, 8L, 10L);
    assertThat(heard.ttis("own")).extracting(SentTti::tfci).containsExactly(0, 3, 2, 0, 3, 2);
    heard.sink.assertHolds(expected.sink.values());
  }

  @Test
  void aRunWithoutEndAsksInOrderFromItsFirstWholeTtiAndOnlyALittleAhead() {
    Heard heard = new Heard();
    heard.sink.onWrite = write -> write < 70;
    unknown(DOWNLINK + "; offset_chips = 256")
        .firstSfn(3)
        .blocks("C", "DPCH", "Own", noted(BlockSourceTest::numbered))
        .listener(heard)
        .build()
        .run(heard.sink);

    assertThat(asked)
        .hasSizeBetween(35, 35 + 8)
        .isEqualTo(LongStream.range(0, asked.size()).mapToObj(n -> 4 + 2 * n).toList());
    assertThat(heard.ttis("own"))
        .hasSizeGreaterThan(34)
        .allSatisfy(
            tti -> assertThat(tti.blocks()).containsExactlyElementsOf(numbered(tti.frame())));
  }

  @Test
  void aLoopThatCutsItsTtisAsksForThoseThatStartInIt() {
    Heard.of(
        unknown(DOWNLINK)
            .firstSfn(1)
            .frames(5)
            .blocks("c", "dpch", "own", noted(BlockSourceTest::numbered))
            .blocks("c", "dpch", "other", frame -> List.of(new byte[60])));
    assertThat(asked).containsExactly(2L, 4L);
  }

  @Test
  void onlyTheTtisOfAChannelsFramesAreAskedFor() {
    String keys =
        "slots = 3; codes = \"1-3\"; tfci_bits = 16; period_frames = 8; length_frames = 4";
    Heard heard =
        Heard.of(
            Heard.sending("tdd384", cell("", keys, "[1]", "\"unknown\""))
                .frames(10)
                .blocks("c", "dpch", "own", noted(BlockSourceTest::numbered)));
    assertThat(asked).containsExactly(0L, 2L, 8L);
    assertThat(heard.ttis("own")).extracting(SentTti::frame).isEqualTo(asked);
  }

  @Test
  void aTtiOfFiveMillisecondsIsAskedForTwiceAFrame() {
    String cell =
        """
        [[cell.channel]]
        type = "prach"
        slots = 1
        sf = 4
        codes = 1
        [[cell.channel.transport]]
        tti_ms = 5
        block_bits = 100
        data = "unknown"
        """;
    List<List<byte[]>> given = List.of(numbered(2), numbered(8), numbered(14), numbered(20));
    Heard heard =
        Heard.of(
            Heard.sending("tdd128", cell)
                .firstSfn(5)
                .frames(2)
                .blocks(
                    "c",
                    "prach",
                    "rach",
                    noted(frame -> given.get(asked.size() - 1).subList(0, 1))));
    assertThat(asked).containsExactly(5L, 5L, 6L, 6L);
    assertThat(heard.ttis("rach").stream().map(tti -> tti.blocks().get(0)))
        .containsExactlyElementsOf(given.stream().map(blocks -> blocks.get(0)).toList());
  }

  @Test
  void blocksThatDoNotFitAreRefusedBeforeALoopsFirstSample() {
    refusedInRun(
        frame -> List.of(new byte[frame == 6 ? 99 : 100]),
        "the TTI of c/dpch/own in frame 6 has 1 blocks of 99 bits; give one of its formats,"
            + " [0x100, 1x100, 2x100]");
    refusedInRun(frame -> List.of(new byte[100], new byte[1]), "of 100 and of 1 bits");
    refusedInRun(
        frame -> Collections.nCopies((int) frame / 2 % 3, new byte[100]),
        "frame 4 of c/dpch has the blocks 0x60 on other with 2x100 on own, which is none");
  }

  @Test
  void aPayloadThatNobodyGivesIsRefusedAndSoIsAWrongName() {
    refused(
        () -> unknown(DOWNLINK).build(),
        "cell.toml line 15: transport channel own of dpch has unknown data");
    for (String mode : List.of("fdd", "tdd384", "tdd128")) {
      String where = mode.equals("fdd") ? "slot_format = 12\ncodes = 9" : "slots = 4\ncodes = 1";
      refused(
          () -> Heard.sending(mode, "[[cell.channel]]\ndata = \"unknown\"\n" + where).build(),
          "line 4: channel dpch has unknown data, which can be received but not sent; give it");
    }
    BlockSource any = BlockSourceTest::numbered;
    refused(() -> unknown(DOWNLINK).blocks("d", "dpch", "own", any).build(), "name one of [c]");
    refused(() -> unknown(DOWNLINK).blocks("c", "dpch", "x", any).build(), "[other, own]");
    Transmitter.Builder filled = unknown(DOWNLINK).blocks("c", "dpch", "own", any);
    refused(() -> filled.frames(9_000_000_000L).build(), "set no length");
    refused(() -> filled.blocks("c", "dpch", "own", any).build(), "two sources");
  }

  private static void refusedInRun(BlockSource own, String why) {
    MemorySink sink = new MemorySink(SampleFormat.CF32, 7.68e6);
    Transmitter transmitter =
        unknown(DOWNLINK)
            .frames(40)
            .blocks("c", "dpch", "own", own)
            .blocks("c", "dpch", "other", frame -> frame == 0 ? List.of(new byte[60]) : List.of())
            .build();
    refused(() -> transmitter.run(sink), why);
    assertThat(sink.bytes.size()).isZero();
  }

  private static void refused(ThrowingCallable call, String why) {
    assertThatThrownBy(call).isInstanceOf(UtraException.class).hasMessageContaining(why);
  }

  private BlockSource noted(BlockSource source) {
    return frame -> {
      asked.add(frame);
      return source.blocks(frame);
    };
  }

  /** No block, one and two in turn, each with a 1 where its frame says. */
  private static List<byte[]> numbered(long frame) {
    byte[] block = new byte[100];
    block[(int) frame % 100] = 1;
    return Collections.nCopies((int) frame / 2 % 3, block);
  }

  private static Transmitter.Builder unknown(String keys) {
    return Heard.sending("fdd", cell("", keys, "[0, 1, 2]", "\"unknown\""));
  }

  private static String cell(String cellKeys, String channelKeys, String blocks, String data) {
    return CELL.formatted(cellKeys, channelKeys, blocks, data).replace(';', '\n');
  }
}
