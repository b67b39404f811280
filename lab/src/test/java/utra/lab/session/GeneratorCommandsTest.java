package utra.lab.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static utra.lab.session.Waits.OFF;
import static utra.lab.session.Waits.ON;
import static utra.lab.session.Waits.assertHas;
import static utra.lab.session.Waits.refusal;
import static utra.lab.session.Waits.result;
import static utra.lab.session.Waits.set;
import static utra.lab.session.Waits.settings;
import static utra.lab.session.Waits.until;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Mode;
import utra.core.Propagation;
import utra.core.Scenario;
import utra.lab.air.AirRequest;
import utra.lab.air.AirSummary;
import utra.lab.air.Answer;
import utra.lab.air.ControlLines;
import utra.lab.air.LevelRequest;
import utra.lab.air.OnAir;
import utra.lab.air.ReadyTransmission;
import utra.lab.air.TransmitConfiguration;
import utra.lab.band.BandChannel;
import utra.lab.instrument.GeneratorCommand;
import utra.lab.instrument.GeneratorState;
import utra.lab.instrument.Hardware.Duplex;
import utra.sdr.RadioSettings;

class GeneratorCommandsTest extends SessionFixture {
  private final SpiedRadio radio = new SpiedRadio(Duplex.SEND_ONLY);

  @Test
  void linesAndTypedCommandsGiveTheStateAndTheFirstFramesOfTxsOwnLines() {
    List<String> lines =
        List.of("level -40", "noise 6", "cell 0 -3", "channel p-cpich -7", "channel sch off");
    Instrument byLines = open(radio);
    set(byLines, new GeneratorCommand.SetMode(Mode.FDD));
    lines.forEach(line -> set(byLines, line(line)));
    SpiedRadio other = new SpiedRadio(Duplex.SEND_ONLY);
    Instrument typed = open(other);
    set(
        typed,
        new GeneratorCommand.SetMode(Mode.FDD),
        GeneratorCommand.level(-40),
        GeneratorCommand.noise(6),
        GeneratorCommand.cellPower("0", -3),
        GeneratorCommand.channelPower("0/P-CPICH", -7),
        new GeneratorCommand.SwitchChannel("sch", false));
    assertEquals(settings(byLines), settings(typed));
    set(byLines, ON);
    set(typed, ON);

    SpiedRadio ofTx = new SpiedRadio(Duplex.SEND_ONLY);
    sendAsTx(ofTx, settings(typed).tuning().channel().orElseThrow(), lines);
    for (SpiedRadio one : List.of(radio, other)) {
      until(() -> one.lastSink().firstFrames.size() == SpiedRadio.KEPT_FRAMES);
      assertArrayEquals(
          ofTx.lastSink().firstFrames.toArray(), one.lastSink().firstFrames.toArray());
      // Full scale is 0 dBm at a gain of 47, and Ior 12 dB under it.
      assertEquals(19, one.lastSink().gainDb);
    }
  }

  @Test
  void aLiveChangeIsOnAirWhenItsFutureCompletesAndTakesNoRestart() {
    Instrument instrument = open(radio);
    set(instrument, new GeneratorCommand.SetMode(Mode.FDD), ON);
    double beforeDb = lastFrameDb();
    set(
        instrument,
        GeneratorCommand.cellPower("0", -6),
        new GeneratorCommand.SwitchCell("0", false));
    until(() -> lastFrameDb() == Double.NEGATIVE_INFINITY);
    set(instrument, new GeneratorCommand.SwitchCell("0", true));
    assertEquals(beforeDb - 6, lastFrameDb(), 0.2);
    set(instrument, line("backoff 15"));
    assertEquals(beforeDb - 9, lastFrameDb(), 0.2);
    set(instrument, line("gain 10"));
    until(() -> radio.lastSink().gainDb == 10);
    assertEquals(-52, settings(instrument).level().dbm());
    assertEquals(1, radio.sinks.size());

    set(instrument, new GeneratorCommand.SetCell(9));
    assertEquals(2, radio.sinks.size());
    assertEquals(beforeDb - 9, decibels(radio.lastSink().firstFrames.get(0)), 0.2);
    assertEquals(10, radio.lastSink().gainDb);
    assertEquals(-6, settings(instrument).cells().get(0).powerDb());
  }

  @Test
  void aRefusedCommandChangesNothingAndLeavesTheSignalRunning() {
    Instrument instrument = open(radio);
    set(instrument, ON);
    List.of(
            GeneratorCommand.level(10),
            GeneratorCommand.level(Double.NaN),
            GeneratorCommand.cellPower("nobody", 0),
            new GeneratorCommand.SwitchChannel("nothing", true),
            new GeneratorCommand.SetCell(128),
            new GeneratorCommand.SetCell(-1),
            new GeneratorCommand.SetPreset(Optional.of("tm1")),
            new GeneratorCommand.SetFrequency(Double.NaN),
            new GeneratorCommand.SetFrequency(Double.POSITIVE_INFINITY),
            new GeneratorCommand.SetUarfcn(10700, Optional.empty()),
            line("gain 48"),
            new GeneratorCommand.LoadCellText("[[cell]]\ncell = 999", "mine"),
            new GeneratorCommand.LoadCellFile("cell.toml"))
        .forEach(command -> refusal(instrument, command));
    List<Answer> answers = new CopyOnWriteArrayList<>();
    String lines = "louder\nlevel -50" + " ".repeat(200) + "\n";
    LineControl.start(instrument, new ByteArrayInputStream(lines.getBytes(UTF_8)), answers::add);
    until(() -> answers.size() == 2);
    assertTrue(answers.stream().allMatch(Answer.Refused.class::isInstance));
    set(instrument, new GeneratorCommand.SetMode(Mode.TDD384), new GeneratorCommand.SetCell(0));
    assertEquals(1, radio.sinks.size());
    assertTrue(radio.isSending());
  }

  @Test
  void aBurstOfCommandsIsOneRestart() {
    Instrument instrument = open(radio);
    radio.mayStart = new CompletableFuture<>();
    List<CompletableFuture<Void>> all = new ArrayList<>(List.of(instrument.apply(ON)));
    until(() -> radio.starting);
    for (int step = 0; step <= 20; step++) {
      all.add(instrument.apply(new GeneratorCommand.SetFrequency(1905e6 + step * 200e3)));
      all.add(instrument.apply(GeneratorCommand.level(-50 + step)));
    }
    radio.mayStart.complete(null);
    all.forEach(Waits::result);
    assertEquals(2, radio.sinks.size());
    assertEquals(1909e6, radio.lastSink().settings.frequencyHz());
    assertEquals(29, radio.lastSink().gainDb);
  }

  @Test
  void aModeMovesTheCarrierOnlyIfItMustAndResetGoesBack() {
    Instrument instrument = open(InstrumentSetup.builder());
    GeneratorState first = settings(instrument);
    set(instrument, new GeneratorCommand.SetFrequency(2015e6), GeneratorCommand.noise(3));
    set(instrument, new GeneratorCommand.SetMode(Mode.TDD128));
    assertEquals(2015e6, settings(instrument).tuning().frequencyHz());
    set(instrument, new GeneratorCommand.SetMode(Mode.FDD));
    assertEquals("1", settings(instrument).tuning().channel().orElseThrow().band());
    assertEquals(new GeneratorState.Noise(true, 3), settings(instrument).noise());
    set(instrument, new GeneratorCommand.Reset());
    GeneratorState last = settings(instrument);
    assertEquals(
        List.of(first.tuning(), first.level(), first.noise(), first.cells()),
        List.of(last.tuning(), last.level(), last.noise(), last.cells()));
  }

  @Test
  void theStateHasEachChannelsPowerAndCodes() {
    Instrument instrument = open(InstrumentSetup.builder());
    set(
        instrument,
        new GeneratorCommand.SetMode(Mode.FDD),
        new GeneratorCommand.SetPreset(Optional.of("tm1")));
    GeneratorState.Cell cell = settings(instrument).cells().get(0);
    // TS 25.141 table 6.1.
    assertEquals(
        new GeneratorState.Channel("p-cpich", "0/p-cpich", true, OptionalDouble.of(-10), true),
        cell.channels().get(0));
    assertTrue(
        cell.codes()
            .contains(
                new GeneratorState.Code(
                    OptionalInt.empty(), false, "p-ccpch", "p-ccpch", 256, 1, 2)));
    assertEquals(512, cell.leaves());
  }

  @ParameterizedTest
  @EnumSource
  void fadingKeepsAPresetsChannelsAndEachCodeHasItsSwitch(Mode mode) {
    Instrument instrument = open(InstrumentSetup.builder());
    set(instrument, new GeneratorCommand.SetMode(mode));
    for (String preset : List.of("full-load", "ul-rmc-12.2")) {
      set(
          instrument,
          new GeneratorCommand.SetFading(Propagation.STATIC),
          new GeneratorCommand.SetPreset(Optional.of(preset)));
      String plain = instrument.cellFiles().text();
      set(instrument, new GeneratorCommand.SetFading(Propagation.VA30));
      assertEquals(Propagation.VA30, settings(instrument).signal().fading());
      assertEquals(Optional.of(preset), settings(instrument).signal().preset());
      assertTrue(instrument.cellFiles().text().startsWith(plain));
      assertHas("va30", instrument.cellFiles().text());
      GeneratorState.Cell cell = settings(instrument).cells().get(0);
      List<String> names = cell.channels().stream().map(GeneratorState.Channel::name).toList();
      cell.codes().forEach(code -> assertTrue(names.contains(code.channel()), code.label()));
    }
  }

  @Test
  void fadingIsOnAir() {
    Instrument instrument = open(radio);
    set(instrument, new GeneratorCommand.SetMode(Mode.FDD), ON);
    double steadyDb = lastFrameDb();
    set(instrument, new GeneratorCommand.SetFading(Propagation.PA3));
    until(() -> lastFrameDb() < steadyDb - 3);
    until(() -> lastFrameDb() > steadyDb + 1);
  }

  @Test
  void aCalibrationHoldsOnlyWhereItWasMeasured(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("calibration.toml");
    Files.writeString(
        file,
        """
        version = 1
        backoff_db = 12
        [[sweep]]
        frequency_mhz = 2140
        gain_db = [0, 40]
        level_dbm = [-50, -10]
        """);
    LevelRequest level = new LevelRequest(OptionalDouble.of(-60), 30, Optional.of(file));
    Instrument instrument = open(on(radio).first(request(2140e6, 10700, level)));
    assertEquals(
        new GeneratorState.OutputLevel(-60, -104, -40, true, 20, 12, 30),
        settings(instrument).level());
    Files.writeString(file, "It is read only at the start.");
    GeneratorCommand elsewhere = new GeneratorCommand.SetFrequency(2120e6);
    set(instrument, ON);
    refusal(instrument, elsewhere);
    set(instrument, OFF, elsewhere);
    assertFalse(settings(instrument).level().calibrated());
    refusal(instrument, ON);
  }

  /** With the lines given before the run, so that they are in its first frame. */
  private static void sendAsTx(SpiedRadio radio, BandChannel channel, List<String> lines) {
    LevelRequest level = new LevelRequest(OptionalDouble.of(-40), 0, Optional.empty());
    OnAir job = new OnAir(request(channel.frequencyHz(), channel.uarfcn(), level));
    ReadyTransmission ready = job.prepareWarm(radio.opened(), warning -> {}).orElseThrow();
    lines.forEach(line -> job.apply(ControlLines.parse(line)));
    CompletableFuture<AirSummary> run = CompletableFuture.supplyAsync(ready.run());
    until(() -> radio.lastSink().firstFrames.size() == SpiedRadio.KEPT_FRAMES);
    job.stop();
    result(run);
  }

  private static AirRequest request(double frequencyHz, int uarfcn, LevelRequest level) {
    Scenario scenario = Scenario.builder().mode(Mode.FDD).uarfcn(uarfcn).build();
    return new AirRequest(
        new TransmitConfiguration(
            scenario, 0, OptionalLong.empty(), 7.68e6, 12, OptionalDouble.empty()),
        RadioSettings.builder().build(frequencyHz, 7.68e6),
        SHIELDED,
        level,
        false);
  }

  private double lastFrameDb() {
    return decibels(radio.lastSink().lastFrame);
  }

  private static double decibels(byte[] frame) {
    return 10
        * Math.log10(
            IntStream.range(0, frame.length).mapToLong(i -> (long) frame[i] * frame[i]).sum());
  }
}
