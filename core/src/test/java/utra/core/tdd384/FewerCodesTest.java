package utra.core.tdd384;

import static org.assertj.core.api.Assertions.assertThat;
import static utra.core.plan.TransportChannel.Kind.DCH;
import static utra.core.tdd384.Cells.cell;
import static utra.core.tdd384.Cells.down;
import static utra.core.tdd384.Cells.layout;
import static utra.core.tdd384.Cells.transport;
import static utra.core.tdd384.Cells.up;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import utra.core.tdd.CellLayout;
import utra.core.tdd.TddChannel.Code;
import utra.testing.TddChannelBuilder;

/**
 * TS 25.222 4.2.7: a frame may use fewer codes than are allocated, and the puncturing limit keeps
 * their number small. A block takes about 100 coded bits a frame, and a code holds 244.
 */
class FewerCodesTest {
  @Test
  void unlessItIsAskedForEveryFrameFillsAllCodes() {
    CellLayout layout = layout(cell(varying(threeCodes(), 1)));

    assertThat(ttis(layout)).containsOnly("1:16/1 1:16/2 2:16/1");
    assertThat(layout.warnings()).isEmpty();
  }

  @Test
  void aFrameTakesTheFewestCodesThatKeepToThePuncturingLimit() {
    CellLayout layout = layout(cell(varying(threeCodes(), 1).fewerCodes(true)));

    assertThat(ttis(layout)).containsExactly("1:16/1", "1:16/1 1:16/2", "1:16/1 1:16/2 2:16/1");
    assertThat(layout.warnings()).singleElement().asString().contains("a guess (TS 25.222 4.2.7)");
    assertThat(ttis(layout(cell(varying(threeCodes(), 0.72).fewerCodes(true)))))
        .containsExactly("1:16/1", "1:16/1", "1:16/1 1:16/2");
  }

  @Test
  void theCodesOfTheTfciAndTheBeaconAreAlwaysSent() {
    TddChannelBuilder lateTfci =
        down("a", 1, 1).code(new Code(2, 16, 1, OptionalInt.empty(), true)).code(2, 16, 2);
    TddChannelBuilder beacon = down("a", 1, 1).code(8, 16, 1).code(9, 16, 1);

    assertThat(ttis(layout(cell(varying(lateTfci, 1).fewerCodes(true)))))
        .startsWith("1:16/1 2:16/1");
    assertThat(
            ttis(layout(cell(varying(beacon, 1).fewerCodes(true)).sync(new SchSettings(2, 0, 0)))))
        .startsWith("1:16/1 8:16/1");
  }

  @Test
  void theUplinkLowersItsSpreadingFactorBeforeItAddsACode() {
    TddChannelBuilder channel = up("a").code(1, 8, 1).code(2, 8, 1).variableSf(true);

    assertThat(ttis(layout(cell(varying(channel, 1).fewerCodes(true)))))
        .containsExactly("1:16/2", "1:8/1", "1:8/1 2:8/1");
  }

  private static TddChannelBuilder threeCodes() {
    return down("a", 1, 1, 2).code(2, 16, 1);
  }

  private static TddChannelBuilder varying(TddChannelBuilder channel, double puncturingLimit) {
    return channel
        .tfciBits(8)
        .transport(List.of(transport(DCH, 1, 3, 6)))
        .puncturingLimit(puncturingLimit);
  }

  /** The channel's bursts in each of three TTIs, as slot:SF/code. */
  private static List<String> ttis(CellLayout layout) {
    return IntStream.of(0, 2, 4)
        .mapToObj(
            frame ->
                IntStream.range(0, 15)
                    .boxed()
                    .flatMap(slot -> layout.bursts(frame, slot).stream())
                    .filter(burst -> burst.channel() == 1)
                    .map(burst -> burst.slot() + ":" + burst.sf() + "/" + burst.code())
                    .collect(Collectors.joining(" ")))
        .toList();
  }
}
