package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static utra.rx.search.Signals.RATE_HZ;
import static utra.rx.search.Signals.cf32;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.io.Recordings;
import utra.rx.CellSearch;
import utra.rx.content.Air;
import utra.rx.result.SearchResult;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;
import utra.testing.SharedFolder;

/** Inputs that hold no cell, or are no input at all. */
class NoCellTest {
  private static final int SAMPLES = 400_000;

  @Test
  void noiseIsNamed() {
    Simulation noise = Simulation.builder(RATE_HZ, 0.06).noiseDbfs(-23).seed(3).build();

    SearchResult result = CellSearch.builder().build().search(noise.open());

    assertThat(result.cells()).isEmpty();
    assertThat(result.diagnosis())
        .contains(
            "The recording holds noise alone. Try: --deep, for a cell that lies under the noise.");
  }

  @Test
  void aDiagnosisCanBeDeclined() {
    Simulation noise = Simulation.builder(2.56e6, 0.011).noiseDbfs(-20).build();

    assertThat(narrowly().diagnose(false).build().search(noise.open()).diagnosis()).isEmpty();
  }

  @Test
  void theLevelIsNamedWhereItMatters() {
    Simulation faint =
        Simulation.builder(2.56e6, 0.011).noiseDbfs(-38).format(SampleFormat.CS8).build();

    assertThat(diagnosis(narrowly(), faint.open())).contains("noise alone", "more gain", "-39.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cases/uplink | a 3.84 Mcps signal at .0.0. MHz, with no downlink pilot",
        "cases/preambles | a 3.84 Mcps signal at .0.0. MHz, in bursts, with no downlink",
        "captures/lte-hackrf | an OFDM carrier.* 18.0 MHz wide at .0.0. MHz.* 15 kHz.*another freq"
      })
  void recordingsFromElsewhereAreNamed(String name, String words) {
    Path file = SharedFolder.file(name + ".sigmf-meta");

    assertThat(diagnosis(narrowly(), Recordings.reader(file).open())).containsPattern(words);
  }

  @ParameterizedTest
  @CsvSource({"2.56e6, low by a factor of 3.", "7.68768e6, high by a factor of 1.001."})
  void theRateThatIsAdvisedIsTheTrueOne(double statedHz, String words) {
    Scenario cell = Scenario.builder().mode(Mode.FDD).cell(7).build();
    Simulation air =
        Simulation.builder(RATE_HZ, 0.014)
            .add(Signals.heard(cell, 0, -15, 5))
            .noiseDbfs(-30)
            .build();
    SampleSource source = Signals.source(Signals.bytes(air.open()), SampleFormat.CF32, statedHz);

    assertThat(diagnosis(narrowly(), source))
        .contains("frame of a 3.84 Mcps one", words)
        .endsWith("Try: --rate 7.68M.");
  }

  @Tag("long")
  @Test
  void aSettingThatRulesOutACellIsWhatToChange() {
    byte[] chips = new Air(RATE_HZ, 0.011, 1).chips(3.84e6, 0, any -> true).noise(9, 4e6).cf32();
    byte[] fast = new Air(RATE_HZ, 0.011, 1).chips(3.8403e6, 0, any -> true).noise(9, 4e6).cf32();

    assertThat(diagnosis(narrowly(), cf32Source(chips, RATE_HZ))).contains("leaving out --mode");
    assertThat(diagnosis(narrowly().cell(Mode.FDD, 3), cf32Source(chips, RATE_HZ)))
        .contains("no pilot of fdd cell 3", "leaving out --cell");
    assertThat(diagnosis(narrowly().cell(Mode.FDD, 3), cf32Source(fast, RATE_HZ)))
        .contains("--max-ppm 100");
  }

  @Tag("long")
  @Test
  void anUplinkIsPointedToItsAnalysis() {
    byte[] chips = new Air(RATE_HZ, 0.011, 1).chips(3.84e6, 0, any -> true).noise(9, 4e6).cf32();

    assertThat(diagnosis(CellSearch.builder(), cf32Source(chips, RATE_HZ)))
        .contains("no downlink pilot", "analyze --expect");
  }

  @Test
  void noiseAtALowRateMayBePartOfACarrier() {
    byte[] noise = new Air(2.4e6, 0.02, 1).noise(0, 2.4e6).cf32();

    assertThat(diagnosis(narrowly(), cf32Source(noise, 2.4e6)))
        .contains("part of a carrier", "Try: a rate of 3.84 MS/s or more");
  }

  @Test
  void theMostTellingDwellSpeaksForALongRecording() {
    double rateHz = 2e6;
    byte[] all =
        Signals.bytes(
            cf32Source(new Air(rateHz, 0.1, 1).noise(0, rateHz).cf32(), rateHz),
            cf32Source(new Air(rateHz, 0.1, 2).tone(-312e3, 1).noise(0, rateHz).cf32(), rateHz),
            cf32Source(new Air(rateHz, 0.1, 3).noise(-10, rateHz).cf32(), rateHz));

    assertThat(diagnosis(narrowly(), cf32Source(all, rateHz))).contains("a tone at -0.312 MHz");
  }

  @Test
  void silenceIsNamed() {
    assertThat(search(cf32(SAMPLES, i -> 0), RATE_HZ).diagnosis().orElseThrow()).contains("silent");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1000, 240e3, 960e3, -1_234_567})
  void aToneIsNoCell(double toneHz) {
    double step = 2 * Math.PI * toneHz / RATE_HZ;
    byte[] tone = cf32(SAMPLES, i -> 0.5 * Math.cos(step * (i >> 1) - i % 2 * Math.PI / 2));

    assertThat(search(tone, RATE_HZ).cells()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {3.84e6, -3.82e6})
  void aCellOneChipRateAwayIsNotOnThisCarrier(double offsetHz) {
    SimulatedCell neighbour =
        new SimulatedCell(Signals.plain(37), 0, 0.001, -12, offsetHz, 0, List.of());
    Simulation air = Simulation.builder(15.36e6, 0.06).add(neighbour).noiseDbfs(-45).build();
    CellSearch atCentre = CellSearch.builder().oneCrystal(true).carriersWithinHz(0).build();

    assertThat(atCentre.search(air.open()).cells()).isEmpty();
  }

  @Test
  void clippingIsNamed() {
    Simulation loud =
        Simulation.builder(RATE_HZ, 0.03).noiseDbfs(0).format(SampleFormat.CS8).build();

    SearchResult result = CellSearch.builder().build().search(loud.open());

    assertThat(result.warnings()).singleElement().asString().contains("clipped");
    assertThat(result.diagnosis().orElseThrow()).contains("less gain");
  }

  @Test
  void aFewNansCostOnlyAWarning() {
    Simulation cell =
        Simulation.builder(RATE_HZ, 0.03).add(Signals.heard(Signals.plain(5), 0, -15, 0)).build();
    byte[] bytes = Signals.bytes(cell.open());
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putFloat(8 * 2500, Float.NaN);

    SearchResult result = search(bytes, RATE_HZ);

    assertThat(Signals.only(result).cell()).isEqualTo(5);
    assertThat(result.warnings()).singleElement().asString().contains("NaN");
  }

  @Test
  void badInputsAreRefused() {
    assertRefused(new byte[0], RATE_HZ, "no samples");
    assertRefused(cf32(70_000, i -> 0.1), RATE_HZ, "too short");
    assertRefused(cf32(SAMPLES, i -> Double.NaN), RATE_HZ, "NaN");
    assertRefused(cf32(SAMPLES, i -> 0.1), 1.27e6, "1.28 MS/s for tdd128");
    assertThatThrownBy(() -> CellSearch.builder().maxPpm(101)).hasMessageContaining("0 to 100");
  }

  /** The diagnosis does not depend on how much was searched. */
  private static CellSearch.Builder narrowly() {
    return CellSearch.builder().mode(Mode.TDD128).maxPpm(1).carriersWithinHz(0);
  }

  private static String diagnosis(CellSearch.Builder search, SampleSource source) {
    return search.build().search(source).diagnosis().orElseThrow();
  }

  private static SampleSource cf32Source(byte[] bytes, double rateHz) {
    return Signals.source(bytes, SampleFormat.CF32, rateHz);
  }

  private static void assertRefused(byte[] bytes, double rateHz, String cause) {
    assertThatThrownBy(() -> search(bytes, rateHz))
        .hasMessageContaining(cause)
        .isInstanceOfSatisfying(
            UtraException.class, e -> assertThat(e.kind()).isEqualTo(UtraException.Kind.BAD_INPUT));
  }

  private static SearchResult search(byte[] bytes, double rateHz) {
    return CellSearch.builder().build().search(Signals.source(bytes, SampleFormat.CF32, rateHz));
  }
}
