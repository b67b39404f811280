package utra.lab.instrument.analyser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.SampleFormat;
import utra.core.SampleGap;
import utra.core.SampleSink;
import utra.core.SampleSource;
import utra.core.UtraException;
import utra.io.Recordings;
import utra.lab.instrument.AnalyserCommand.OpenRecording;
import utra.lab.instrument.AnalyserCommand.UseRadio;
import utra.lab.instrument.AnalyserEvent;
import utra.lab.instrument.AnalyserState;
import utra.lab.instrument.SampleOrigin;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.sim.Simulation;

class AnalyserRecordingsTest {
  private static final double RATE_HZ = AnalyserRig.NARROW_RATE_HZ;

  private final AnalyserRig rig = new AnalyserRig();

  @AfterEach
  void close() {
    rig.close();
  }

  private static Path write(Path path, Simulation.Builder signal) {
    byte[] bytes = AnalyserRig.bytes(signal);
    try (SampleSink sink =
        Recordings.writer(path).format(SampleFormat.CF32).sampleRateHz(RATE_HZ).open()) {
      sink.write(bytes, bytes.length / 8);
      sink.commit();
    }
    return path;
  }

  private static OpenRecording open(Path path, OptionalDouble rateHz) {
    return new OpenRecording(path, "mine", Optional.empty(), rateHz, OptionalDouble.empty());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.sigmf-meta", "a.wav", "a.npy"})
  void aShortOneIsShownWholeUntilTheRadioIsBack(String name, @TempDir Path folder) {
    rig.tune(7.68e6);
    rig.apply(
        open(
            write(folder.resolve(name), AnalyserRig.narrow(20, 0.033)),
            OptionalDouble.of(RATE_HZ)));

    AnalyserState state =
        rig.await(now -> now.measurement().isPresent() && now.spectrum().isPresent());

    SearchResult search = state.measurement().orElseThrow().analysis().search();
    assertThat(state.recording()).contains("mine");
    assertThat(state.origin().orElseThrow().levelUnit()).isEqualTo("dBFS");
    assertThat(search.cells()).extracting(FoundCell::codeGroup).containsExactly(5);
    assertThat(search.drops()).isEmpty();
    assertThat(search.signalSeconds()).isCloseTo(0.033, within(0.001));
    assertThat(AnalyserRig.done(rig.analyser.measure()).cell()).isPresent();

    rig.apply(new UseRadio());
    state = rig.await(now -> now.origin().filter(SampleOrigin::simulated).isPresent());
    assertThat(state.recording()).isEmpty();
    assertThat(state.cells()).isEmpty();
  }

  @Test
  void aLongOneIsPlayedAgainAndAgainWithNoDropAtTheJoin(@TempDir Path folder) {
    rig.apply(
        open(
            write(folder.resolve("a.sigmf-meta"), AnalyserRig.narrow(20, 1.303)),
            OptionalDouble.empty()));

    AnalyserState state =
        rig.await(now -> now.cells().stream().anyMatch(cell -> cell.history().size() >= 4));

    assertThat(state.cells()).hasSize(1);
    assertThat(state.cells().get(0).history()).noneMatch(point -> Double.isNaN(point.ecIoDb()));
    assertThat(rig.events)
        .filteredOn(AnalyserEvent.Measured.class::isInstance)
        .flatMap(
            event -> ((AnalyserEvent.Measured) event).measurement().analysis().search().drops())
        .isEmpty();
  }

  @Test
  void aRefusalSaysWhatIsMissingAndChangesNothing(@TempDir Path folder) throws Exception {
    Path raw = write(folder.resolve("a.cf32"), AnalyserRig.narrow(20, 0.005));
    Path unknown = Files.write(folder.resolve("b.bin"), new byte[4096]);
    OptionalDouble rate = OptionalDouble.of(RATE_HZ);

    assertThatThrownBy(() -> rig.apply(open(raw, OptionalDouble.empty())))
        .hasMessage("the sample rate of 'mine' is not known; give it, as in 15.36M");
    assertThatThrownBy(() -> rig.apply(open(unknown, rate)))
        .hasMessageContaining("format of 'mine'")
        .hasMessageNotContaining("--");
    assertThatThrownBy(() -> rig.apply(open(raw, rate))).hasMessageContaining("under 10 ms");
    assertThatThrownBy(() -> rig.apply(open(raw, OptionalDouble.of(48e3))))
        .hasMessageContaining("from 1.28");
    assertThatThrownBy(() -> rig.apply(open(folder, rate))).hasMessageContaining("not a file");
    Path pair =
        Files.writeString(
            folder.resolve("d.sigmf-meta"), "{\"global\": {\"core:datatype\": \"ci8\"}}");
    Files.createDirectory(folder.resolve("d.sigmf-data"));
    assertThatThrownBy(() -> rig.apply(open(pair, rate))).hasMessageContaining("not a file");
    assertThatThrownBy(() -> rig.apply(open(folder.resolve("c.wav"), rate)))
        .isInstanceOf(UtraException.class)
        .hasMessageNotContaining(folder.toString());
    assertThat(rig.analyser.state().recording()).isEmpty();
  }

  @Test
  void theLastSecondIsSavedWithItsCarrierItsGapsAndItsMark(@TempDir Path folder) throws Exception {
    rig.analyser.setWatched(false);
    rig.tune(RATE_HZ);
    byte[] bytes = AnalyserRig.bytes(AnalyserRig.signal(RATE_HZ, 1.5));
    int second = (int) RATE_HZ;
    rig.ring.lost(new SampleGap(second, 100, 100, true));
    rig.ring.write(bytes, bytes.length / 8);
    Path archive = folder.resolve("one.sigmf");

    try (OutputStream out = Files.newOutputStream(archive)) {
      assertThat(rig.analyser.saveLastSecond(out)).isOne();
    }

    assertThat(Files.readString(archive, StandardCharsets.ISO_8859_1))
        .contains("\"utra:simulated\" : true");
    try (SampleSource source = Recordings.reader(archive).open()) {
      byte[] last = Arrays.copyOfRange(bytes, bytes.length - 8 * second, bytes.length);
      assertThat(Arrays.mismatch(AnalyserRig.bytes(source, second), last)).isEqualTo(-1);
      assertThat(source.centreFrequencyHz()).hasValue(AnalyserRig.CARRIER_HZ);
      assertThat(source.gaps()).containsExactly(new SampleGap(second / 2, 100, 100, true));
    }
  }
}
