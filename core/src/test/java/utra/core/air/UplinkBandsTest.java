package utra.core.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static utra.core.air.LinkDirection.DOWNLINK;
import static utra.core.air.LinkDirection.UPLINK;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Mode;
import utra.core.air.Bands.RfChannel;

class UplinkBandsTest {
  private static final Optional<Mode> FDD = Optional.of(Mode.FDD);
  private static final Optional<String> ANY_BAND = Optional.empty();

  @ParameterizedTest
  @CsvSource({
    "1, 1920, 1980, 9612, 9888, ''",
    "2, 1850, 1910, 9262, 9538, 12 37 62 87 112 137 162 187 212 237 262 287",
    "3, 1710, 1785, 937, 1288, ''",
    "4, 1710, 1755, 1312, 1513, 1662 1687 1712 1737 1762 1787 1812 1837 1862",
    "5, 824, 849, 4132, 4233, 782 787 807 812 837 862",
    "6, 830, 840, 4162, 4188, 812 837",
    "7, 2500, 2570, 2012, 2338, 2362 2387 2412 2437 2462 2487 2512 2537 2562 2587 2612 2637 2662 2687",
    "8, 880, 915, 2712, 2863, ''",
    "9, 1749.9, 1784.9, 8762, 8912, ''",
    "10, 1710, 1770, 2887, 3163, 3187 3212 3237 3262 3287 3312 3337 3362 3387 3412 3437 3462",
    "11, 1427.9, 1447.9, 3487, 3562, ''",
    "12, 699, 716, 3617, 3678, 3707 3732 3737 3762 3767",
    "13, 777, 787, 3792, 3818, 3842 3867",
    "14, 788, 798, 3892, 3918, 3942 3967",
    "19, 830, 845, 312, 363, 387 412 437",
    "20, 832, 862, 4287, 4413, ''",
    "21, 1447.9, 1462.9, 462, 512, ''",
    "22, 3410, 3490, 4437, 4813, ''",
    "25, 1850, 1915, 4887, 5188, 6067 6092 6117 6142 6167 6192 6217 6242 6267 6292 6317 6342 6367",
    "26, 814, 849, 5537, 5688, 5712 5737 5762 5767 5787 5792 5812 5817 5837 5842 5862"
  })
  void hasThePrintedNumbersWithinThePrintedEdges(
      String band, double lowMhz, double highMhz, int first, int last, String additional) {
    List<RfChannel> channels = Bands.inBand(UPLINK, FDD, band);
    IntStream extra =
        Arrays.stream(additional.split(" ")).filter(n -> !n.isEmpty()).mapToInt(Integer::parseInt);

    assertThat(channels.stream().map(RfChannel::uarfcn).sorted())
        .isEqualTo(
            IntStream.concat(IntStream.rangeClosed(first, last), extra).sorted().boxed().toList());
    assertThat(channels.get(0).frequencyHz() / 1e6 - lowMhz).isBetween(2.39, 2.51);
    assertThat(highMhz - channels.get(channels.size() - 1).frequencyHz() / 1e6)
        .isBetween(2.39, 2.51);
    assertThat(channels.stream().map(RfChannel::partner)).isEqualTo(Bands.inBand(FDD, band));
  }

  @Test
  void findsWhereAUeAnswers() {
    assertThat(Bands.uplinkOf(Mode.FDD, ANY_BAND, 2140e6).orElseThrow().describe())
        .isEqualTo("fdd band 1 uplink, UARFCN 9750, 1950 MHz");
    assertThat(Bands.uplinkOf(Mode.FDD, Optional.of("4"), 2140e6).orElseThrow().frequencyHz())
        .isEqualTo(1740e6);
    assertThat(Bands.uplinkOf(Mode.FDD, ANY_BAND, 806.03e6).orElseThrow().frequencyHz())
        .isEqualTo(847.03e6);
    assertThat(Bands.uplinkOf(Mode.TDD384, ANY_BAND, 2017.4e6).orElseThrow().describe())
        .isEqualTo("tdd384 band a, UARFCN 10087, 2017.4 MHz");
    assertThat(Bands.uplinkOf(Mode.FDD, ANY_BAND, 100e6)).isEmpty();
  }

  @Test
  void readsANumberOfBothDirectionsAsAsked() {
    assertThat(Bands.ofUarfcn(DOWNLINK, FDD, ANY_BAND, 1312).frequencyHz()).isEqualTo(1837.4e6);
    assertThat(Bands.ofUarfcn(UPLINK, FDD, ANY_BAND, 1312).frequencyHz()).isEqualTo(1712.4e6);
  }

  @Test
  void namesTheCureForANumberOfTheOtherDirection() {
    assertThatThrownBy(() -> Bands.ofUarfcn(DOWNLINK, FDD, ANY_BAND, 9612))
        .hasMessageContainingAll("add --uplink", "--uarfcn 10562");
    assertThatThrownBy(() -> Bands.ofUarfcn(UPLINK, FDD, ANY_BAND, 10700))
        .hasMessageContainingAll("leave out --uplink", "--uarfcn 9750");
  }
}
