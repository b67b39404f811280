package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static utra.rx.search.Signals.RATE_HZ;
import static utra.rx.search.Signals.cf32;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.SampleFormat;
import utra.core.UtraException;
import utra.rx.CellSearch;
import utra.rx.result.SearchResult;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** Inputs that hold no cell, or are no input at all. */
class NoCellTest {
  private static final int SAMPLES = 400_000;

  @Test
  void noiseFailsAtTheFirstStep() {
    Simulation noise = Simulation.builder(RATE_HZ, 0.06).noiseDbfs(-23).seed(3).build();

    SearchResult result = CellSearch.builder().build().search(noise.open());

    assertThat(result.cells()).isEmpty();
    // The recording is twice as wide as the 3.84 MHz that the noise is set in.
    assertThat(result.diagnosis().orElseThrow()).contains("Step 1", "-20.0 dBFS", "--max-ppm 100");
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
