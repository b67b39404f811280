package utra.core.tdd128;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import utra.core.plan.Cycle;
import utra.core.plan.DataSource;
import utra.core.plan.Origin;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportFormat;
import utra.core.tdd.CellLayout;
import utra.core.tdd.ChannelBits;
import utra.core.tdd.TddChannel.Kind;
import utra.core.traffic.TrafficSource;
import utra.testing.TddCellBuilder;
import utra.testing.TddChannelBuilder;

/**
 * TS 25.222 4.2.11A. The blocks have no CRC and fill their bursts, so rate matching leaves them as
 * they are, and the other steps are written out here.
 */
class SubFrameSegmentationTest {
  private static final int[] COLUMNS = {
    0, 20, 10, 5, 15, 25, 3, 13, 23, 8, 18, 28, 1, 11, 21, 6, 16, 26, 4, 14, 24, 19, 9, 29, 12, 2,
    7, 22, 27, 17
  };
  private static final String DATA =
      new Random(1).ints(6 * 88, 0, 2).mapToObj(Integer::toString).collect(Collectors.joining());

  @Test
  void aFrameIsCutByTimeSlotAndEachChunkIsThenHalved() {
    CellLayout layout =
        layout(twoSlots().transport(List.of(plain(TransportChannel.Kind.DCH, 10, 528))));
    String frame = interleaved(scrambled(DATA));
    String inSlot4 = frame.substring(0, 352);
    String inSlot6 = frame.substring(352);

    assertThat(sent(layout, 0, 0, 4)).isEqualTo(onTwoCodes(inSlot4.substring(0, 176)));
    assertThat(sent(layout, 0, 1, 4)).isEqualTo(onTwoCodes(inSlot4.substring(176)));
    assertThat(sent(layout, 0, 0, 6)).containsExactly(inSlot6.substring(0, 88));
    assertThat(sent(layout, 0, 1, 6)).containsExactly(inSlot6.substring(88));
  }

  @Test
  void uncodedDataRunsInTheOrderOfTime() {
    CellLayout layout = layout(twoSlots().rawData(new DataSource.Pattern(DATA)));

    assertThat(sent(layout, 0, 0, 6)).containsExactly(DATA.substring(176, 264));
  }

  @Test
  void aPrachOf5MsHasAWholeBlockInEachSubFrame() {
    CellLayout layout = layout(prach(5));

    for (int tti = -2; tti < 8; tti++) {
      int first = Math.floorMod(36 * tti, DATA.length());
      String block = DATA.repeat(2).substring(first, first + 36);
      assertThat(sent(layout, Math.floorDiv(tti, 2), Math.floorMod(tti, 2), 1))
          .containsExactly(interleaved(scrambled(atRateOneHalf(block))));
    }
    // The data and the blocks meet again after 44 sub-frames.
    assertThat(layout.channels().get(1).cycles(TrafficSource.DESCRIBED))
        .extracting(Cycle::frames)
        .containsExactly(22L);
  }

  @Test
  void onlyAPrachHas5MsAndThenForAllItsTransportChannels() {
    assertThatThrownBy(
            () -> layout(twoSlots().transport(List.of(plain(TransportChannel.Kind.DCH, 5, 88)))))
        .hasMessageContaining("cannot be 5 (TS 25.222 4.2); use 10, 20, 40 or 80");
    assertThatThrownBy(() -> layout(prach(5, 10))).hasMessageContaining("cannot be 10");
    assertThatThrownBy(() -> layout(prach(10, 5))).hasMessageContaining("cannot be 5");
  }

  /** The generators 561 and 753, and eight bits of tail. */
  private static String atRateOneHalf(String bits) {
    StringBuilder out = new StringBuilder();
    int register = 0;
    for (int i = 0; i < bits.length() + 8; i++) {
      register = register >> 1 | (i < bits.length() ? bits.charAt(i) - '0' : 0) << 8;
      out.append(Integer.bitCount(register & 0561) % 2)
          .append(Integer.bitCount(register & 0753) % 2);
    }
    return out.toString();
  }

  /** Taps 11, 13, 14 and 16, with p_1 = 1. */
  private static String scrambled(String bits) {
    int[] p = new int[16 + bits.length()];
    StringBuilder out = new StringBuilder();
    for (int k = 16; k < p.length; k++) {
      p[k] = k == 16 ? 1 : p[k - 11] ^ p[k - 13] ^ p[k - 14] ^ p[k - 16];
      out.append((bits.charAt(k - 16) - '0') ^ p[k]);
    }
    return out.toString();
  }

  private static String interleaved(String bits) {
    StringBuilder out = new StringBuilder();
    for (int column : COLUMNS) {
      for (int i = column; i < bits.length(); i += COLUMNS.length) {
        out.append(bits.charAt(i));
      }
    }
    return out.toString();
  }

  /** The bits alternate between the codes, and the second fills backwards. */
  private static List<String> onTwoCodes(String bits) {
    StringBuilder first = new StringBuilder();
    StringBuilder second = new StringBuilder();
    for (int i = 0; i < bits.length(); i++) {
      (i % 2 == 0 ? first : second).append(bits.charAt(i));
    }
    return List.of(first.toString(), second.reverse().toString());
  }

  private static List<String> sent(CellLayout layout, long frame, int subFrame, int timeSlot) {
    ChannelBits bits = new ChannelBits(layout.channels().get(1), TrafficSource.DESCRIBED);
    return layout.bursts(frame, 7 * subFrame + timeSlot).stream()
        .map(burst -> PlainFrame.text(bits.data(frame, burst.physicalChannel())))
        .toList();
  }

  private static TddChannelBuilder twoSlots() {
    return TddChannelBuilder.of("a", Kind.DPCH).code(4, 16, 1).code(4, 16, 2).code(6, 16, 1);
  }

  private static TddChannelBuilder prach(Integer... ttisMs) {
    return TddChannelBuilder.of("a", Kind.PRACH)
        .code(1, 16, 1)
        .transport(
            List.of(ttisMs).stream().map(ms -> plain(TransportChannel.Kind.RACH, ms, 36)).toList());
  }

  private static TransportChannel plain(TransportChannel.Kind kind, int ttiMs, int blockBits) {
    return new TransportChannel(
        "t" + ttiMs,
        kind,
        ttiMs,
        List.of(new TransportFormat(1, blockBits)),
        0,
        kind == TransportChannel.Kind.RACH
            ? TransportChannel.Coding.CONVOLUTIONAL_HALF
            : TransportChannel.Coding.NONE,
        1,
        new DataSource.Pattern(DATA),
        TransportChannel.Listed.NONE,
        Origin.BUILT_IN);
  }

  private static CellLayout layout(TddChannelBuilder channel) {
    return CellLayout.of(TddCellBuilder.tdd128().channel(channel.build()).build(), Tdd128.RULES);
  }
}
