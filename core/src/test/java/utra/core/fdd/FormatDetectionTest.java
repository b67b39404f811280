package utra.core.fdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.UtraException;
import utra.core.fdd.FddChannel.Basics;
import utra.core.fdd.PayloadChannel.Slots;
import utra.core.plan.DataSource;
import utra.core.plan.Origin;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportChannel.Coding;
import utra.testing.TestTransports;

/**
 * The restrictions of TS 25.212 4.3.1 and 4.3.1a, each at its limit and just past it. A transport
 * channel is written as its TTI in frames, block size, CRC, code, and the blocks of each TTI in
 * turn. Formats 8 and 9 hold 510 and 480 bits; format 2 holds 240, and has no TFCI either.
 */
class FormatDetectionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          9 flexible | 1 20 0 turbo 0 1 2; 1 20 0 conv 1 | TFCI ONE_FORMAT
          8 flexible | 1 20 0 turbo 1 | ONE_FORMAT
          8 fixed | 1 20 8 conv 1 2; 4 20 8 turbo 0 3; 1 20 0 conv 1 | EXPLICIT SINGLE_FORMAT ONE_FORMAT
          8 two-codes | 1 20 8 turbo 0 1 | SINGLE_FORMAT
          2 two-codes | 1 20 8 conv 1 2 | EXPLICIT
          8 fixed | 2 20 0 conv 0 0 1; 2 20 12 conv 1 2 3; 2 20 0 turbo 0 1 2; 4 100 12 conv 0 1 | GUIDED:1 EXPLICIT GUIDED:1 SINGLE_FORMAT
          8 fixed | 1 8 8 conv 1 2; 2 8 8 conv 1 2; 4 8 8 conv 1 2 | EXPLICIT EXPLICIT EXPLICIT
          8 fixed | 1 8 8 conv 1 2; 2 8 8 conv 1 2; 4 8 8 conv 1 2; 4 8 8 conv 2 1 | EXPLICIT EXPLICIT EXPLICIT GUIDED:2
          8 fixed | 1 1 8 conv 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 | EXPLICIT
          8 fixed | 4 244 8 conv 1 2 | EXPLICIT
          8 fixed | 1 1 8 conv 1 2; 2 1 8 conv 0 1; 4 1 8 conv 0 1; 8 1 8 conv 0 1; 8 1 8 conv 0 0 1 1; 8 1 8 conv 0 0 0 0 1 1 1 1 | EXPLICIT SINGLE_FORMAT SINGLE_FORMAT SINGLE_FORMAT SINGLE_FORMAT SINGLE_FORMAT
          1 uplink | 2 200 16 turbo 0 1 2; 2 20 0 conv 0 1 1 | EXPLICIT GUIDED:0
          """)
  void whatTheStandardAllowsIsAccepted(String carrier, String transport, String methods) {
    assertThat(
            detection(carrier, transport).stream()
                .map(one -> one.method() + (one.guide() < 0 ? "" : ":" + one.guide()))
                .collect(Collectors.joining(" ")))
        .isEqualTo(methods);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          8 two-codes | 1 20 8 conv 1 2 | 1020 bits a frame blindly (TS 25.212 4.3.1)
          8 fixed | 1 1 8 conv 1 2; 2 1 8 conv 0 1; 4 1 8 conv 0 1; 8 1 8 conv 0 1; 8 1 8 conv 0 0 1 1; 8 1 8 conv 0 0 0 0 1 1 1 1; 8 1 8 conv 0 1 1 | 128 combinations blindly
          8 flexible | 1 20 8 conv 1 2 | flexible (TS 25.212 4.3.1)
          8 fixed | 1 20 8 turbo 1 2 | no convolutional code
          8 fixed | 1 20 0 conv 1 2 | nor a guiding channel (TS 25.212 4.3.1)
          8 fixed | 1 20 8 conv 0 1 2 | a format of no blocks
          8 fixed | 1 8 8 conv 1 2; 2 8 8 conv 1 2; 4 8 8 conv 1 2; 8 8 8 conv 1 2 | 4 channels with no guide
          8 fixed | 4 245 8 conv 1 2 | several code blocks
          8 fixed | 1 1 8 conv 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 | 17 formats
          8 fixed | 1 8 8 conv 1 2; 1 8 0 conv 1 2; 2 8 8 conv 1 2; 2 8 0 conv 1 2 | nor a guiding channel
          8 fixed | 1 8 8 conv 1 1 2 2; 2 8 0 conv 1 2 | t1 has neither
          8 fixed | 1 8 8 conv 1 1 2; 1 8 0 conv 1 2 3 | t1 has neither
          8 fixed | 1 8 8 conv 0 1; 1 8 0 conv 0 1 | t1 has neither
          8 fixed | 1 20 0 conv 0 1 | nor a guiding channel (TS 25.212 4.3.1a)
          8 flexible | 1 20 8 conv 0 1 | flexible (TS 25.212 4.3.1a)
          1 uplink | 1 20 0 conv 0 1 | t0 has neither
          """)
  void anythingElseIsRefusedWithItsReason(String carrier, String transport, String reason) {
    assertThatThrownBy(() -> detection(carrier, transport))
        .isInstanceOf(UtraException.class)
        .hasMessageContainingAll("no TFCI", reason);
  }

  private static List<FormatDetection> detection(String carrier, String transport) {
    List<TransportChannel> channels = new ArrayList<>();
    for (String one : transport.split("; ", -1)) {
      String[] words = one.split(" ", -1);
      channels.add(
          TestTransports.channel(
              "t" + channels.size(),
              TransportChannel.Kind.DCH,
              Integer.parseInt(words[0]),
              Integer.parseInt(words[1]),
              Stream.of(words).skip(4).map(Integer::valueOf).toList(),
              Integer.parseInt(words[2]),
              words[3].equals("turbo") ? Coding.TURBO : Coding.CONVOLUTIONAL_HALF,
              256,
              new DataSource.Pn9(),
              Origin.BUILT_IN));
    }
    Basics basics = Basics.of("a", -10);
    Slots slots = Slots.of(Integer.parseInt(carrier.substring(0, 1)));
    FddPayload payload = new FddPayload.Coded(channels, carrier.endsWith("flexible"));
    FddChannel channel =
        carrier.endsWith("uplink")
            ? new FddUplinkDpch(
                basics, slots, FddUplinkDpch.Dpdchs.of(1), false, FddChannel.DOWN_AND_UP, payload)
            : new FddDownlinkDpch(
                basics,
                slots,
                carrier.endsWith("two-codes") ? List.of(40, 41) : List.of(40),
                DownlinkChannel.Beam.CELL_WIDE,
                FddChannel.DOWN_AND_UP,
                payload);
    return FddLayout.of(FddCells.placed("cell", 0, FddCellContent.of(0, List.of(channel))))
        .channels()
        .stream()
        .filter(plan -> plan.name().equals("a"))
        .findFirst()
        .orElseThrow()
        .detection();
  }
}
