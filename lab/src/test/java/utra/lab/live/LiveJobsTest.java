package utra.lab.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static utra.lab.live.PlayingRadio.CELL_HZ;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.UtraException;
import utra.io.Recordings;
import utra.io.recording.RecordingOutputs;
import utra.io.samples.SignalFacts;
import utra.rx.CellSearch;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.sdr.RadioSettings;

class LiveJobsTest {
  private static final double RATE_HZ = 15.36e6;

  private final PlayingRadio radio = new PlayingRadio();
  private final CellSearch search = CellSearch.builder().mode(Mode.TDD384).oneCrystal(true).build();

  @TempDir Path folder;

  @AfterEach
  void everyStreamWasClosed() {
    assertThat(radio.openStreams).isZero();
  }

  @ParameterizedTest
  @CsvSource({"15.36e6, 3e6", "10e6, 2.4e6", "7.68e6, 0"})
  void tunesOffCentreWhereTheRateAllows(double rateHz, double offsetHz) {
    SearchResult result = live(reception(0, rateHz)).search();

    assertThat(radio.tunings.get(0).frequencyHz()).isEqualTo(CELL_HZ - offsetHz);
    assertThat(result.cells()).extracting(FoundCell::cell).containsExactly(37);
    assertThat(result.cells().get(0).frequencyOffsetHz()).isCloseTo(0, within(10.0));
    assertThat(result.cells().get(0).rscpDbfs()).isCloseTo(-18, within(0.2));
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -17.25, -10})
  void tellsTheCrystalsErrorWhateverCorrectionIsInUse(double ppmInUse) {
    radio.crystalPpm = -17.25;
    LiveSearch live = live(reception(ppmInUse, RATE_HZ));

    assertThat(live.ppmToUse(live.search()).orElseThrow()).isCloseTo(-17.25, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"6, -35, lower the gain", "-37, -50, raise the gain"})
  void advisesOnGain(double iorDbfs, double noiseDbfs, String advice) {
    radio.iorDbfs = iorDbfs;
    radio.noiseDbfs = noiseDbfs;

    assertThat(live(reception(0, RATE_HZ)).search().warnings())
        .singleElement()
        .asString()
        .contains(advice);
  }

  @Test
  void followingKeepsTheTimingThroughAnOverrun() {
    radio.loseAt = 3_000_000;
    radio.lose = 1_234_567;
    List<SearchResult> reports = new ArrayList<>();

    SearchResult last = live(reception(0, RATE_HZ)).follow(OptionalDouble.of(0.5), reports::add);

    assertThat(reports).hasSize(1);
    assertThat(last.cells())
        .singleElement()
        .extracting(FoundCell::timingSeconds)
        .satisfies(seconds -> assertThat(seconds).isCloseTo(0.002, within(3e-8)));
    assertThat(last.warnings()).hasSize(2);
    assertThat(last.warnings().get(0)).contains("overruns: 1", "80.4 ms");
    assertThat(last.warnings().get(1)).contains("gap at", "1234567 samples lost");
    assertThat(last.gaps()).singleElement().matches(gap -> gap.timingHeld());
  }

  /** The last is asked for the carrier next to the cell's. */
  @ParameterizedTest
  @CsvSource({"2.4e6, 0", "15.36e6, 0", "15.36e6, 1.6e6"})
  void findsATdd128CellAndTheCrystalsError(double rateHz, double apartHz) {
    radio.mode = Mode.TDD128;
    radio.crystalPpm = -17.25;
    Reception reception = reception(0, rateHz);
    CellSearch narrow =
        CellSearch.builder()
            .mode(Mode.TDD128)
            .oneCrystal(true)
            .carriersWithinHz(reception.reachHz())
            .build();
    LiveSearch live =
        new LiveSearch(
            radio, CELL_HZ - apartHz, plainly(reception, narrow), List.of(), applied -> {});

    SearchResult result = live.search();

    assertThat(result.cells()).extracting(FoundCell::cell).containsExactly(37);
    assertThat(result.cells().get(0).frequencyOffsetHz())
        .isCloseTo(apartHz + 17.25e-6 * CELL_HZ, within(10.0));
    assertThat(live.ppmToUse(result).orElseThrow()).isCloseTo(-17.25, within(0.01));
  }

  @Test
  void aSearchOfTheNextChannelFindsNoCell() {
    Reception reception = reception(0, RATE_HZ);
    CellSearch.Builder settings = CellSearch.builder().mode(Mode.TDD384).maxPpm(2);
    RadioSearch how =
        RadioSearch.of(reception, settings.carriersWithinHz(reception.reachHz()), Optional.empty());

    assertThat(new LiveSearch(radio, CELL_HZ + 200e3, how, List.of(), any -> {}).search().cells())
        .isEmpty();
  }

  @Test
  void aRadioThatSwapsIAndQIsFoundOut() {
    radio.swapsIq = true;
    radio.crystalPpm = 1.5;
    LiveSearch live = new LiveSearch(radio, CELL_HZ, inEitherOrder(), List.of(), applied -> {});

    SearchResult result = live.search();

    assertThat(result.cells()).extracting(FoundCell::iqSwapped).containsExactly(true);
    assertThat(live.ppmToUse(result).orElseThrow()).isCloseTo(1.5, within(0.01));
  }

  @Test
  void followingEndsWithAReportWhenStoppedBeforeTheRadioStarts() {
    LiveSearch live = live(reception(0, RATE_HZ));
    live.stop();
    radio.beforeTuning = closedAfter(() -> {});
    List<SearchResult> reports = new ArrayList<>();

    SearchResult last = live.follow(OptionalDouble.empty(), reports::add);

    assertThat(reports).containsExactly(last);
    assertThat(last.diagnosis().orElseThrow()).contains("stopped");
  }

  @Test
  void aRecordingWithNoSampleLeavesTheOldOne() throws IOException {
    Path data = Files.writeString(folder.resolve("r.sigmf-data"), "kept");
    radio.closedInStream = 1;

    assertThatThrownBy(() -> record(1)).hasMessageContaining("nothing was written");

    assertThat(data).hasContent("kept");
  }

  @Test
  void aRecordingNeedsNoFlagAndNotesItsOverrun() throws IOException {
    radio.loseAt = 400_000;
    radio.lose = 50_001;
    Instant before = Instant.now().minusMillis(1);

    Recorder.Summary summary = record(0.06);

    assertThat(summary.samples()).isEqualTo(921_600);
    assertThat(summary.overruns()).isEqualTo(1);
    JsonNode meta = new ObjectMapper().readTree(folder.resolve("r.sigmf-meta").toFile());
    assertThat(meta.at("/global/core:hw").asText()).isEqualTo("A \"fake\" radio");
    assertThat(meta.at("/global/utra:radio/LNA").asText()).isEqualTo("16 dB");
    assertThat(meta.at("/captures/0/core:frequency").asDouble()).isEqualTo(CELL_HZ);
    assertThat(Instant.parse(meta.at("/captures/0/core:datetime").asText()))
        .isBetween(before, Instant.now());
    assertThat(meta.at("/annotations")).hasSize(1);
    assertThat(meta.at("/annotations/0/core:sample_start").asLong()).isEqualTo(400_000);
    assertThat(meta.at("/annotations/0/core:sample_count").asLong()).isEqualTo(50_001);
    try (SampleSource source = Recordings.reader(folder.resolve("r.sigmf-meta")).open()) {
      FoundCell cell = search.search(source).cells().get(0);
      assertThat(cell.frequencyOffsetHz()).isCloseTo(0, within(10.0));
      assertThat(cell.rscpDbfs()).isCloseTo(-18, within(0.2));
    }
  }

  @Test
  void whatWasRecordedSurvivesTheRadiosFailure() throws IOException {
    radio.failAt = 1;

    assertThatThrownBy(() -> record(1)).hasMessageContainingAll("unplugged", "were kept");

    assertThat(Files.size(folder.resolve("r.sigmf-data"))).isPositive();
    assertThat(folder.resolve("r.sigmf-meta")).exists();
  }

  private static Runnable closedAfter(Runnable stop) {
    return () -> {
      stop.run();
      throw UtraException.streamFailed("the radio is closed", "open it again", null);
    };
  }

  private Recorder.Summary record(double seconds) {
    Path path = folder.resolve("r.sigmf-meta");
    SignalFacts facts = new SignalFacts(SampleFormat.CS16, RATE_HZ, CELL_HZ, null);
    return new Recorder(radio, reception(0, RATE_HZ), CELL_HZ)
        .run(
            capture -> RecordingOutputs.formatOf(path).write(path, facts.withCapture(capture)),
            OptionalDouble.of(seconds),
            applied -> {});
  }

  private LiveSearch live(Reception reception) {
    return new LiveSearch(radio, CELL_HZ, plainly(reception, search), List.of(), applied -> {});
  }

  private static RadioSearch plainly(Reception reception, CellSearch search) {
    return new RadioSearch(reception, search, Optional.empty());
  }

  private static RadioSearch inEitherOrder() {
    CellSearch.Builder settings = CellSearch.builder().mode(Mode.TDD384).maxPpm(2);
    return RadioSearch.of(reception(0, RATE_HZ), settings.carriersWithinHz(0), Optional.empty());
  }

  private static Reception reception(double ppm, double rateHz) {
    return Reception.of(RadioSettings.builder().ppm(ppm), rateHz, OptionalDouble.empty());
  }
}
