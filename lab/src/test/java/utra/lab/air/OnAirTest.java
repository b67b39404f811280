package utra.lab.air;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static utra.lab.air.FakeRadio.FRAME_SAMPLES;
import static utra.lab.air.FakeRadio.RATE_HZ;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Edition;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.core.Scenario;
import utra.core.Sfn;
import utra.core.UtraException;
import utra.io.Recordings;
import utra.sdr.RadioSettings;
import utra.sdr.safety.Clearance;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Isolated("runs against the clock")
class OnAirTest {
  private static final int FIRST_SFN = 4090;
  private static final Scenario FULL = Scenario.builder().cell(37).preset("full-load").build();

  private final FakeRadio radio = new FakeRadio();
  private final PipedOutputStream lines = new PipedOutputStream();
  private Heard heard = new Heard();
  private Scenario scenario = FULL;
  private OptionalLong frames = OptionalLong.empty();
  private OptionalDouble dbm = OptionalDouble.empty();
  private double backoffDb = 12;
  private double frequencyHz = 1910e6;
  private boolean selfTest;
  private Path calibration;
  private OnAir job;

  /** The port gives -60 dBm at a gain of 0, and a dB more for each dB. */
  @BeforeEach
  void calibrate(@TempDir Path folder) throws IOException {
    calibration = folder.resolve("calibration.toml");
    Files.writeString(
        calibration,
        """
        version = 1
        backoff_db = 12
        radio = "fake:1"
        [[sweep]]
        frequency_mhz = 1910
        gain_db = [0, 40]
        level_dbm = [-60, -20]
        """);
  }

  @AfterEach
  void stop() {
    if (job != null) {
      job.stop();
    }
  }

  @Test
  void aRadioGetsTheBytesOfAFileAtItsLowestGain() throws IOException {
    frames = OptionalLong.of(12);
    radio.runFree();
    AirSummary summary = start().join().orElseThrow();
    assertThat(Arrays.mismatch(radio.bytes.toByteArray(), file())).isEqualTo(-1);
    assertThat(radio.committed && radio.closed).isTrue();
    assertThat(radio.settings.gainDb()).isEmpty();
    assertThat(radio.gainsDb).isEmpty();
    assertThat(heard.level).isEqualTo(new Level(0, 12, OptionalDouble.of(-60), true));
    assertThat(heard.starts).containsExactly(new Sfn(FIRST_SFN));
    assertThat(summary.frames()).isEqualTo(12);
    assertThat(summary.stopped()).isFalse();
    assertThat(summary.last().sfn()).isEqualTo(new Sfn(5));
    assertThat(summary.latency().medianSeconds()).isPositive();
  }

  /** At the largest back-off the beacon is one code in I and in Q, and rounding moves its level. */
  @ParameterizedTest
  @CsvSource({"0, YEAR_2000, 1, 14, 12, 0.1", "127, FINAL, 2, 6, 36, 1"})
  void theSelfTestFindsTheCell(
      int cell, Edition edition, int schCase, int slot, double backoff, double toleranceDb)
      throws IOException {
    scenario =
        Scenario.builder().cell(cell).edition(edition).schCase(schCase).schSlot(slot).build();
    backoffDb = backoff;
    frames = OptionalLong.of(1);
    selfTest = true;
    start().join();
    assertThat(heard.selfTest.orElseThrow().cell()).isEqualTo(cell);
    assertThat(heard.selfTest.orElseThrow().rscpDbfs())
        .isCloseTo(-3 - backoff, within(toleranceDb));
  }

  @Test
  void aFailedSelfTestSendsNothing() {
    backoffDb = 80;
    selfTest = true;
    assertThatThrownBy(() -> start().join()).hasMessageContaining("self-test did not find cell 37");
    assertThat(radio.bytes.size()).isZero();
    assertThat(radio.closed).isTrue();
  }

  @Test
  void aStopSwitchesOffWithoutPlayingTheQueue() throws Exception {
    CompletableFuture<Optional<AirSummary>> run = start();
    radio.playTo(101L * FRAME_SAMPLES + 5);
    AirStatus status = heard.statuses.take();
    assertThat(status.sfn().value()).isBetween(93, 95);
    job.stop();
    AirSummary summary = run.join().orElseThrow();
    assertThat(summary.frames()).isEqualTo(101);
    assertThat(summary.stopped()).isTrue();
    assertThat(radio.committed).isFalse();
    assertThat(radio.closed).isTrue();
  }

  @Test
  void aStopBeforeTheStartSendsNothing() {
    job = new OnAir(request());
    job.stop();
    assertThat(job.run(() -> radio, Optional.empty(), heard)).isEmpty();
    assertThat(radio.bytes.size()).isZero();
    assertThat(radio.closed).isTrue();
  }

  @Test
  void anUnderrunIsToldAndTheRunGoesToItsEnd() throws Exception {
    frames = OptionalLong.of(400);
    CompletableFuture<Optional<AirSummary>> run = start();
    radio.playTo(FRAME_SAMPLES);
    radio.underrun(1234);
    for (long frame = 2; heard.drops.isEmpty(); frame++) {
      radio.playTo(frame * FRAME_SAMPLES);
      Thread.sleep(2);
    }
    radio.underrun(66);
    radio.runFree();
    AirSummary summary = run.join().orElseThrow();
    assertThat(heard.drops).containsExactly(1234L, 66L);
    assertThat(summary.frames()).isEqualTo(400);
    assertThat(summary.last().underruns()).isEqualTo(2);
    assertThat(summary.last().droppedSamples()).isEqualTo(1300);
  }

  @Test
  void aChangeStartsAtTheFrameOfItsAnswerWithin300Milliseconds() throws Exception {
    frames = OptionalLong.of(60);
    CompletableFuture<Optional<AirSummary>> run = start();
    long arrival = 10L * FRAME_SAMPLES + FRAME_SAMPLES / 2;
    radio.playTo(arrival);
    assertThat(send("cell 38 off")).isInstanceOf(Answer.Refused.class);
    Answer.Accepted answer = (Answer.Accepted) send("cell 37 off");
    lines.close();
    radio.runFree();
    assertThat(run.join().orElseThrow().frames()).isEqualTo(60);

    int border = (int) answer.frame() * FRAME_SAMPLES;
    assertThat((border - arrival) / RATE_HZ).isBetween(0.235, 0.28);
    assertThat(answer.sfn()).isEqualTo(Sfn.ofFrame(FIRST_SFN + answer.frame()));
    byte[] sent = radio.bytes.toByteArray();
    int pulseBytes = 2 * 2 * 13;
    assertThat(Arrays.mismatch(sent, file())).isBetween(2 * border - pulseBytes, 2 * border + 4);
    int rest = sent.length - 2 * border - pulseBytes;
    assertThat(Arrays.mismatch(sent, sent.length - rest, sent.length, new byte[rest], 0, rest))
        .isEqualTo(-1);
  }

  @Test
  void aTypedCommandIsTakenOnlyOnAir() throws Exception {
    ControlCommand quieter = new ControlCommand.SetBackoff(18);
    assertThatThrownBy(() -> new OnAir(request()).apply(quieter))
        .hasMessageContaining("nothing is on air");
    frames = OptionalLong.of(40);
    CompletableFuture<Optional<AirSummary>> run = start();
    radio.playTo(FRAME_SAMPLES);
    AppliedChange change = job.apply(quieter);
    assertThatThrownBy(() -> job.apply(new ControlCommand.SetCellPower("38", 0)))
        .hasMessageContaining("there is no cell '38'");
    radio.runFree();
    run.join();
    assertThat(change.level().orElseThrow().dbm()).hasValue(-66);
    assertThat(powerDb(change.frame()) - powerDb(change.frame() - 1)).isCloseTo(-6, within(0.1));
    assertThatThrownBy(() -> job.apply(quieter)).hasMessageContaining("nothing is on air");
  }

  @Test
  void theGainRisesAfterItsFrameHasStartedAndFallsBefore() throws Exception {
    dbm = OptionalDouble.of(-50);
    start();
    radio.playTo(FRAME_SAMPLES);
    Answer.Accepted up = (Answer.Accepted) send("level -30.5");
    assertThat(up.level()).contains(new Level(30, 12.5, OptionalDouble.of(-30.5), true));
    radio.playTo(up.frame() * FRAME_SAMPLES);
    radio.awaitTheGainsWatch();
    assertThat(radio.gainsDb).containsExactly(10.0);
    radio.playTo((up.frame() + 1) * FRAME_SAMPLES);
    FakeRadio.await(() -> radio.gainsDb.size() == 2);

    Answer.Accepted down = (Answer.Accepted) send("level -55");
    radio.playTo((down.frame() - 2) * FRAME_SAMPLES);
    radio.awaitTheGainsWatch();
    assertThat(radio.gainsDb).containsExactly(10.0, 30.0);
    radio.playTo((down.frame() - 1) * FRAME_SAMPLES);
    FakeRadio.await(() -> radio.gainsDb.size() == 3);
    assertThat(radio.gainsDb).containsExactly(10.0, 30.0, 5.0);
    assertThat(powerDb(up.frame() + 1) - powerDb(up.frame() - 1)).isCloseTo(-0.5, within(0.1));
  }

  @ParameterizedTest
  @CsvSource({"write", "gain", "listener"})
  void aFailureInAnyThreadClosesTheRadio(String where) throws Exception {
    RuntimeException failure = new IllegalStateException(where);
    heard =
        new Heard() {
          @Override
          public void onAir(Sfn first) {
            if (where.equals("listener")) {
              throw failure;
            }
          }
        };
    CompletableFuture<Optional<AirSummary>> run = start();
    radio.playTo(0);
    radio.writeFailure = where.equals("write") ? failure : null;
    radio.gainFailure = where.equals("gain") ? failure : null;
    send("gain 3");
    radio.runFree();
    assertThatThrownBy(run::join).cause().isSameAs(failure);
    assertThat(radio.closed).isTrue();
    assertThat(radio.committed).isFalse();
  }

  @Test
  void aCalibrationIsNeverStretched() throws IOException {
    frequencyHz = 1915e6;
    frames = OptionalLong.of(1);
    start().join();
    assertThat(heard.level.calibrated()).isFalse();
    assertThat(heard.warnings).first().asString().contains("only 1910 MHz", "uncalibrated");

    dbm = OptionalDouble.of(-50);
    assertThatThrownBy(() -> new OnAir(request())).hasMessageContaining("covers only 1910 MHz");
    frequencyHz = 1910e6;
    dbm = OptionalDouble.of(-19);
    assertThatThrownBy(() -> new OnAir(request())).hasMessageContaining("use -84 to -20 dBm");
  }

  /** The calibration does not cover 1915 MHz. */
  @ParameterizedTest
  @CsvSource({
    "1910, -80, 12, level -80, add an attenuator",
    "1910, , 40, backoff 40, rounding to cs8",
    "1910, , 40, gain 5, rounding to cs8",
    "1915, , 12, level -50, levels are uncalibrated"
  })
  void aControlLineDrawsTheWarningOfTheStart(
      double mhz, Double levelDbm, double backoff, String line, String words) throws Exception {
    frequencyHz = mhz * 1e6;
    dbm = levelDbm == null ? OptionalDouble.empty() : OptionalDouble.of(levelDbm);
    backoffDb = backoff;
    start();
    radio.playTo(0);
    assertThat(send(line).warnings())
        .singleElement()
        .isIn(heard.warnings)
        .asString()
        .contains(words);
    assertThat(job.apply(new ControlCommand.SetBackoff(12)).warnings())
        .hasSize(mhz == 1910 ? 0 : 1);
    assertThat(job.apply(new ControlCommand.SetBackoff(40)).warnings())
        .anyMatch(text -> text.matches("rounding to cs8 .* at -40 dBFS.*"));
  }

  @Test
  void anotherRadiosCalibrationSetsNoLevel() throws IOException {
    Files.writeString(calibration, Files.readString(calibration).replace("fake:1", "fake:2"));
    dbm = OptionalDouble.of(-50);
    assertThatThrownBy(() -> start().join())
        .hasCauseInstanceOf(UtraException.class)
        .hasMessageContaining("is of the radio 'fake:2'");
    assertThat(radio.settings).isNull();
    assertThat(radio.closed).isTrue();
  }

  private AirRequest request() {
    return new AirRequest(
        new TransmitConfiguration(
            scenario, FIRST_SFN, frames, RATE_HZ, backoffDb, OptionalDouble.empty()),
        RadioSettings.builder().build(frequencyHz, RATE_HZ),
        new Clearance(true, false),
        new LevelRequest(dbm, 0, Optional.of(calibration)),
        selfTest);
  }

  private CompletableFuture<Optional<AirSummary>> start() throws IOException {
    PipedInputStream input = new PipedInputStream(lines);
    job = new OnAir(request());
    return CompletableFuture.supplyAsync(
        () -> job.run(() -> radio, Optional.of(input), heard), work -> new Thread(work).start());
  }

  private Answer send(String line) throws IOException, InterruptedException {
    lines.write((line + "\n").getBytes(UTF_8));
    lines.flush();
    return heard.answers.take();
  }

  private byte[] file() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (SampleSink sink =
        Recordings.writer(bytes).format(SampleFormat.CS8).sampleRateHz(RATE_HZ).open()) {
      request().configuration().transmitter().run(sink);
    }
    return bytes.toByteArray();
  }

  private double powerDb(long frame) {
    byte[] sent = radio.bytes.toByteArray();
    double sum = 0;
    for (int i = 0; i < 2 * FRAME_SAMPLES; i++) {
      sum += Math.pow(sent[(int) frame * 2 * FRAME_SAMPLES + i], 2);
    }
    return 10 * Math.log10(sum);
  }
}
