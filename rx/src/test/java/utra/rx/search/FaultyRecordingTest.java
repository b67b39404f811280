package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.Analysis;
import utra.rx.result.Drop;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.rx.result.Trial;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** Recordings as people have them give the cells of a clean one. */
class FaultyRecordingTest {
  private static final double WIDE_RATE_HZ = 15.36e6;
  private static final double START_SECONDS = 0.002;
  private static final int CELL = 37;

  @ParameterizedTest
  @CsvSource({
    "TDD384, 0, true",
    "FDD, 0, true",
    "TDD128, 0, true",
    "TDD384, -3.4e6, false",
    "FDD, 4e6, true",
    "TDD128, 2.4e6, true"
  })
  void aCellIsFoundWhereItLiesAndNotAtItsImage(Mode mode, double carrierHz, boolean swapped) {
    float[] iq = recording(mode, carrierHz - 3000, WIDE_RATE_HZ, 0.03);
    // The gain of I leaves an image 14 dB down, and its DC is 20 dB above the cell.
    byte[] bytes = Signals.cf32(iq.length / 2, i -> unbalanced(iq, swapped ? i ^ 1 : i));
    List<Trial> trials = new ArrayList<>();

    FoundCell cell = Signals.only(quick().trials(trials::add).build().search(wide(bytes)));

    assertIsTheCell(cell);
    assertThat(cell.mode()).isEqualTo(mode);
    assertThat(cell.iqSwapped()).isEqualTo(swapped);
    assertThat(cell.frequencyOffsetHz())
        .isCloseTo((swapped ? -1 : 1) * (carrierHz - 3000), within(30.0));
    assertThat(trials)
        .filteredOn(trial -> trial.cells().contains(CELL))
        .last()
        .extracting(Trial::hypothesis)
        .asString()
        .contains(
            String.format(Locale.ROOT, "%+.3f MHz", (swapped ? -carrierHz : carrierHz) / 1e6 + 0));
  }

  @Test
  void aSwappedCellOffTheCentreIsDecodedAndMeasured() {
    float[] iq = recording(Mode.TDD384, 1.2e6, WIDE_RATE_HZ, 0.04);
    byte[] bytes = Signals.cf32(iq.length / 2, i -> iq[i ^ 1] + 0.5);

    Analysis analysis =
        Analyzer.builder()
            .search(quick().build())
            .expect(scenario(Mode.TDD384))
            .build()
            .analyze(wide(bytes));

    assertThat(Signals.only(analysis.search()).iqSwapped()).isTrue();
    assertThat(analysis.differences()).isEmpty();
    assertThat(analysis.cells().get(0).figures())
        .filteredOn(figure -> figure.id().equals("evm_percent"))
        .singleElement()
        .satisfies(evm -> assertThat(evm.value().orElseThrow()).isLessThan(3));
  }

  @Test
  void aStatedSwapIsTheOnlyOrderTried() {
    float[] iq = recording(Mode.TDD128, 0, 2.56e6, 0.03);
    CellSearch search = quick().swapIq(true).build();
    Function<Integer, SampleSource> source =
        swap ->
            Signals.source(
                Signals.cf32(iq.length / 2, i -> iq[i ^ swap]), SampleFormat.CF32, 2.56e6);

    assertThat(Signals.only(search.follow(source.apply(1), report -> {})).iqSwapped()).isTrue();
    assertThat(search.search(source.apply(0)).diagnosis().orElseThrow()).contains("--swap-iq");
    assertThat(quick().swapIq(false).build().search(source.apply(1)).cells()).isEmpty();
  }

  @Test
  void aSwappedCellOffTheCentreIsFollowedThroughDroppedSamples() {
    double rateHz = 2.56e6;
    int droppedSamples = 1280;
    float[] iq = recording(Mode.TDD128, 400e3, rateHz, 0.8);
    byte[] bytes =
        Signals.cf32(
            iq.length / 2 - droppedSamples,
            i -> iq[(i < 0.3 * 2 * rateHz ? i : i + 2 * droppedSamples) ^ 1]);

    SearchResult result =
        quick().build().follow(Signals.source(bytes, SampleFormat.CF32, rateHz), any -> {});
    FoundCell cell = Signals.only(result);

    assertThat(cell.iqSwapped()).isTrue();
    assertThat(cell.timingSeconds()).isCloseTo(START_SECONDS, within(Signals.CHIP_SECONDS));
    assertThat(result.drops()).extracting(Drop::samples).containsExactly((long) droppedSamples);
  }

  @Test
  void anIdleOfdmCarrierHidesNoNarrowCell() {
    double rateHz = 10.24e6;
    float[] iq = recording(Mode.TDD128, 4e6, rateHz, 0.03);
    SplittableRandom random = new SplittableRandom(36_211);
    // Pilot symbols of 50 us, four a millisecond, over the lower 7 MHz.
    for (int tone = 0; tone < 70; tone++) {
      double step = 2 * Math.PI * (100e3 * tone - 4.5e6) / rateHz;
      for (int first = 0; first < iq.length / 2; first += 2560) {
        double phase = random.nextDouble(2 * Math.PI);
        for (int i = first; i < Math.min(first + 512, iq.length / 2); i++) {
          iq[2 * i] += (float) (0.07 * Math.cos(phase + step * i));
          iq[2 * i + 1] += (float) (0.07 * Math.sin(phase + step * i));
        }
      }
    }
    byte[] bytes = Signals.cf32(iq.length / 2, i -> iq[i] / 4);

    assertIsTheCell(
        Signals.only(quick().build().search(Signals.source(bytes, SampleFormat.CF32, rateHz))));
  }

  @Test
  void aLoudNeighbourHidesNoCarrier() {
    Simulation air =
        Simulation.builder(WIDE_RATE_HZ, 0.03)
            .add(heard(Mode.TDD384, -45, -2.4e6))
            .add(heard(Mode.FDD, -15, 2.6e6))
            .noiseDbfs(-60)
            .build();

    List<FoundCell> cells = quick().build().search(air.open()).cells();

    assertThat(cells).extracting(FoundCell::mode).containsExactly(Mode.FDD, Mode.TDD384);
    cells.forEach(FaultyRecordingTest::assertIsTheCell);
  }

  @Test
  void junkAtTheStartIsLeftOut() {
    float[] iq = recording(Mode.TDD128, 0, 2.56e6, 0.03);
    byte[] bytes = Signals.cf32(iq.length / 2, i -> i < 4000 ? 1e9 : iq[i]);

    SearchResult result = quick().build().search(Signals.source(bytes, SampleFormat.CF32, 2.56e6));

    assertIsTheCell(Signals.only(result));
    assertThat(result.warnings()).singleElement().asString().contains("first 2000 samples");
  }

  @ParameterizedTest
  @CsvSource({
    "128, 0, CU8, --format cs8",
    "128, 128, CS8, --format cu8",
    "12, 0, CU8, --format cs8",
    "12, 0, CS8, ",
    "4000, 0, CS8, clipped"
  })
  void bytesAreReadAsTheyAre(int scale, int zero, SampleFormat stated, @Nullable String warning) {
    float[] iq = recording(Mode.FDD, 0, Signals.RATE_HZ, 0.03);
    byte[] bytes = new byte[iq.length];
    for (int i = 0; i < iq.length; i++) {
      bytes[i] = (byte) (zero + Math.max(-100, Math.min(100, Math.round(scale * iq[i]))));
    }

    SearchResult result = quick().build().search(Signals.source(bytes, stated, Signals.RATE_HZ));

    assertIsTheCell(Signals.only(result));
    assertThat(result.warnings()).hasSize(warning == null ? 0 : 1);
    assertThat(result.warnings()).allMatch(text -> text.contains(String.valueOf(warning)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aHeaderOfOddLengthIsNamed(int headerBytes) {
    float[] iq = recording(Mode.TDD128, 0, 2.56e6, 0.03);
    ByteBuffer bytes = ByteBuffer.allocate(2 * iq.length + 4).order(ByteOrder.LITTLE_ENDIAN);
    bytes.position(headerBytes);
    for (float value : iq) {
      bytes.putShort((short) (value * Short.MAX_VALUE));
    }

    SearchResult result =
        quick().build().search(Signals.source(bytes.array(), SampleFormat.CS16, 2.56e6));

    assertThat(result.diagnosis().stream().filter(text -> text.contains("odd length")))
        .hasSize(headerBytes);
  }

  private static double unbalanced(float[] iq, int i) {
    return i % 2 == 0 ? 1.5 * iq[i] + 1.5 : iq[i];
  }

  private static void assertIsTheCell(FoundCell cell) {
    assertThat(cell.cell()).isEqualTo(CELL);
    assertThat(cell.sfn()).hasValue(100);
    assertThat(cell.timingSeconds()).isCloseTo(START_SECONDS, within(Signals.CHIP_SECONDS / 4));
  }

  private static CellSearch.Builder quick() {
    return CellSearch.builder().maxPpm(2);
  }

  private static SampleSource wide(byte[] bytes) {
    return Signals.source(bytes, SampleFormat.CF32, WIDE_RATE_HZ);
  }

  private static Scenario scenario(Mode mode) {
    return Scenario.builder().mode(mode).cell(CELL).build();
  }

  private static SimulatedCell heard(Mode mode, double iorDbfs, double offsetHz) {
    return new SimulatedCell(scenario(mode), 100, START_SECONDS, iorDbfs, offsetHz, 0, List.of());
  }

  /** I and Q in turn. */
  private static float[] recording(Mode mode, double offsetHz, double rateHz, double seconds) {
    Simulation air =
        Simulation.builder(rateHz, seconds).add(heard(mode, -15, offsetHz)).noiseDbfs(-60).build();
    FloatBuffer values =
        ByteBuffer.wrap(Signals.bytes(air.open())).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    float[] iq = new float[values.remaining()];
    values.get(iq);
    return iq;
  }
}
