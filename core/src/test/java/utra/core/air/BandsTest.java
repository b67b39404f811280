package utra.core.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static utra.core.air.LinkDirection.DOWNLINK;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Mode;
import utra.core.air.Bands.Band;
import utra.core.air.Bands.RfChannel;
import utra.testing.SharedFolder;

class BandsTest {
  private static final Optional<Mode> ANY = Optional.empty();
  private static final Optional<Mode> FDD = Optional.of(Mode.FDD);
  private static final Optional<Mode> TDD = Optional.of(Mode.TDD384);

  @Test
  void fddBandsAreThePrintedOnes() throws IOException {
    Path page = SharedFolder.file("standard/fdd.md");
    List<MatchResult> rows =
        Pattern.compile("(?m)^\\| (\\d+)[^|]*\\| (-?\\d+) \\| (\\d+)-(\\d+)[^|]*\\|")
            .matcher(Files.readString(page))
            .results()
            .toList();
    assertThat(rows).hasSize(20);
    for (MatchResult row : rows) {
      int first = Integer.parseInt(row.group(3));
      int last = Integer.parseInt(row.group(4));
      double offsetHz = Integer.parseInt(row.group(2)) * 1e6;
      List<RfChannel> general =
          Bands.inBand(FDD, row.group(1)).stream()
              .filter(channel -> channel.frequencyHz() % 200e3 == 0)
              .toList();
      assertThat(general).hasSize(last - first + 1);
      for (int n = first; n <= last; n++) {
        RfChannel channel = general.get(n - first);
        assertThat(channel.uarfcn()).isEqualTo(n);
        assertThat(channel.frequencyHz()).isEqualTo(offsetHz + n * 200e3);
        assertThat(channel.confirmed()).isEqualTo(!row.group().contains("unconfirmed"));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a, 1900, 1920", "a, 2010, 2025", "b, 1850, 1910", "b, 1930, 1990",
    "c, 1910, 1930", "d, 2570, 2620", "e, 2300, 2400", "f, 1880, 1920"
  })
  void aTddCarrierFitsBetweenThePrintedEdges(String name, int lowMhz, int highMhz) {
    assertThat(Bands.at(ANY, Optional.of(name), (lowMhz + 5) * 1e6))
        .extracting(RfChannel::band)
        .endsWith(new Band("tdd128", name, lowMhz * 1e6 + 0.8e6, highMhz * 1e6 - 0.8e6, true));
    assertThat(Bands.at(TDD, Optional.of(name), (lowMhz + 5) * 1e6))
        .extracting(RfChannel::band)
        .containsExactly(
            new Band(
                "tdd384",
                name,
                lowMhz * 1e6 + 2.4e6,
                highMhz * 1e6 - 2.4e6,
                name.compareTo("e") < 0));
  }

  /** TS 25.102 5.4.4. */
  @ParameterizedTest
  @CsvSource({
    "TDD384, a, 9512-9588 10062-10113",
    "TDD384, b, 9262-9538 9662-9938",
    "TDD384, c, 9562-9638",
    "TDD384, d, 12862-13088 2112-2337/25",
    "TDD128, a, 9504-9596 10054-10121",
    "TDD128, b, 9254-9546 9654-9946",
    "TDD128, c, 9554-9646",
    "TDD128, d, 12854-13096",
    "TDD128, e, 11504-11996",
    "TDD128, f, 9404-9596"
  })
  void tddBandsAreThePrintedOnes(Mode mode, String name, String ranges) {
    List<Integer> printed = new ArrayList<>();
    for (String range : ranges.split(" ", -1)) {
      int[] n = Arrays.stream((range + "/1").split("[-/]")).mapToInt(Integer::parseInt).toArray();
      for (int uarfcn = n[0]; uarfcn <= n[1]; uarfcn += n[2]) {
        printed.add(uarfcn);
      }
    }
    List<RfChannel> channels = Bands.inBand(Optional.of(mode), name);

    assertThat(channels).extracting(RfChannel::uarfcn).containsExactlyInAnyOrderElementsOf(printed);
    assertThat(Bands.warnings(channels)).isEmpty();
  }

  @Test
  void bandsEAndFAreOnlyFor128McpsAndWarnAt384() {
    assertThat(Bands.ofUarfcn(DOWNLINK, ANY, Optional.empty(), 11600).band().describe())
        .isEqualTo("tdd128 band e");
    assertThat(Bands.at(TDD, 1910e6)).extracting(one -> one.band().name()).containsExactly("a");
    assertThat(Bands.warnings(Bands.inBand(ANY, "f"))).isEmpty();
    assertThat(Bands.objection(DOWNLINK, TDD, 2320e6)).isEmpty();
    assertThat(Bands.objection(DOWNLINK, TDD, 2290e6).orElseThrow().cure()).contains("band a");
    for (List<RfChannel> channels :
        List.of(
            Bands.at(TDD, 2320e6),
            List.of(Bands.ofUarfcn(DOWNLINK, TDD, Optional.empty(), 11600)),
            Bands.inBand(TDD, "f"))) {
      assertThat(Bands.warnings(channels))
          .singleElement()
          .asString()
          .contains("only for 1.28 Mcps")
          .endsWith("a, b, c, d");
    }
  }

  @ParameterizedTest
  @CsvSource({"d, 2112, 2572.5", "d, 2337, 2617.5", "2, 412, 1932.5", "5, 1007, 871.5"})
  void additionalChannelsLieOffTheRaster(String band, int uarfcn, double mhz) {
    assertThat(Bands.ofUarfcn(DOWNLINK, ANY, Optional.of(band), uarfcn).frequencyHz())
        .isEqualTo(mhz * 1e6);
  }

  @Test
  void everyChannelIsFoundAgainByItsFrequency() {
    for (BandPlan.Numbering numbering : BandPlan.ALL) {
      List<Integer> numbers = numbering.uarfcns();
      for (int i = 0; i < numbers.size(); i += 1 + numbers.size() / 16) {
        RfChannel channel = numbering.channel(numbers.get(i));
        Band band = channel.band();
        Optional<String> name = band.standard() ? Optional.empty() : Optional.of(band.name());
        assertThat(Bands.at(band.standard() ? ANY : TDD, name, channel.frequencyHz()))
            .contains(channel);
      }
    }
  }

  @Test
  void aCarrierThatCrossesTheEdgeIsOutside() {
    assertThat(Bands.at(FDD, 2112.4e6)).hasSize(3);
    assertThat(Bands.at(FDD, 2112.39e6)).isEmpty();
    assertThat(Bands.at(TDD, 2022.61e6)).isEmpty();
    assertThat(Bands.at(TDD, Double.NaN)).isEmpty();
  }

  @Test
  void aChannelSaysWhereItIs() {
    assertThat(Bands.ofUarfcn(DOWNLINK, ANY, Optional.empty(), 10700).describe())
        .isEqualTo("fdd band 1, UARFCN 10700, 2140 MHz");
    assertThat(Bands.at(TDD, 2017.35e6).get(0).describe())
        .isEqualTo("tdd384 band a, UARFCN 10087 - 50 kHz, 2017.35 MHz");
  }

  @ParameterizedTest
  @CsvSource({
    "A, a",
    "band c, c",
    "b, b",
    "I, 1",
    "1, 1",
    "Band 1, 1",
    "B8, 8",
    "iv, 4",
    "XIX, 19",
    "band-XXVI, 26",
    "x, 10",
    "20, 20"
  })
  void namesAreForgiving(String typed, String name) {
    assertThat(Bands.inBand(ANY, typed)).allMatch(channel -> channel.band().name().equals(name));
  }

  @Test
  void aRangeSkipsTheNumbersBetweenBands() {
    assertThat(Bands.inRange(TDD, 9637, 9663))
        .extracting(RfChannel::uarfcn)
        .containsExactly(9637, 9638, 9662, 9663);
  }

  @Test
  void whatNamesNoChannelIsRefused() {
    assertThatThrownBy(() -> Bands.inBand(TDD, "1")).hasMessageEndingWith("a, b, c, d");
    assertThatThrownBy(() -> Bands.inBand(ANY, "")).hasMessageContaining("no band ''");
    assertThatThrownBy(() -> Bands.ofUarfcn(DOWNLINK, TDD, Optional.empty(), 10700))
        .hasMessageContaining("fdd band 1");
    assertThatThrownBy(() -> Bands.ofUarfcn(DOWNLINK, FDD, Optional.empty(), 10840))
        .hasMessageContaining("UARFCN 10838");
    assertThatThrownBy(() -> Bands.ofUarfcn(DOWNLINK, ANY, Optional.empty(), 2237))
        .hasMessageContaining("2597.5 MHz in tdd384 band d and 2622.4 MHz in fdd band 7");
    assertThatThrownBy(() -> Bands.inRange(ANY, 9600, 9500)).hasMessageContaining("backwards");
    assertThatThrownBy(() -> Bands.inRange(ANY, 1, 9)).hasMessageContaining("not in any band");
  }

  @ParameterizedTest
  @CsvSource({
    "1.9e6, did you mean 1900 MHz?",
    "2140, did you mean 2140 MHz?",
    "2.14, did you mean 2140 MHz?",
    "2140e9, did you mean 2140 MHz?",
    "10700, did you mean --uarfcn 10700?",
    "1.7e6, check the unit",
    "2170e6, 'UARFCN 10838, 2167.6 MHz'"
  })
  void aFrequencyOutsideEveryBandIsQuestioned(double hz, String cure) {
    assertThat(Bands.objection(DOWNLINK, ANY, hz).orElseThrow().cure()).contains(cure);
    assertThat(Bands.objection(DOWNLINK, ANY, 2140e6)).isEmpty();
  }
}
