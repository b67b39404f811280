package utra.lab.session;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static utra.lab.session.Waits.OFF;
import static utra.lab.session.Waits.ON;
import static utra.lab.session.Waits.assertHas;
import static utra.lab.session.Waits.refusal;
import static utra.lab.session.Waits.result;
import static utra.lab.session.Waits.set;
import static utra.lab.session.Waits.settings;
import static utra.lab.session.Waits.until;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Mode;
import utra.core.UtraException;
import utra.lab.duplex.DuplexRadios;
import utra.lab.instrument.GeneratorCommand;
import utra.lab.instrument.GeneratorState.Output;
import utra.lab.instrument.Hardware.Duplex;
import utra.lab.instrument.UeCommand;
import utra.lab.uetest.UeTestChoice;
import utra.lab.uetest.UeTestKind;
import utra.sdr.Radio;
import utra.sdr.safety.Clearance;

class SessionSafetyTest extends SessionFixture {
  private static final UeCommand START_TEST =
      new UeCommand.StartTest(UeTestChoice.of(UeTestKind.ACCESS));

  private final SpiedRadio radio = new SpiedRadio(Duplex.FULL);

  @Test
  void itStartsOffAtTheLowestGainAndWarmsUpWithTheRadioOff() {
    Instrument instrument = open(on(radio).clearance(SHIELDED).warmUp());
    until(radio::isReceiving);
    assertEquals(Output.OFF, settings(instrument).output());
    assertEquals(0, settings(instrument).level().gainDb());
    assertFalse(settings(instrument).level().calibrated());
    CompletableFuture<Void> on = instrument.apply(ON);
    set(instrument, OFF);
    result(on);
    assertFalse(radio.isSending());
  }

  @Test
  void withoutTheUsersWordNothingKeysTheRadio() {
    Instrument instrument = open(on(radio).clearance(new Clearance(false, true)));
    assertFalse(instrument.state().hardware().maySend());
    assertHas("--shielded", refusal(instrument, ON));
    set(instrument, new GeneratorCommand.Reset(), line("gain 20"));
    assertHas("--shielded", refusal(instrument, ON));
    assertHas(
        "--shielded",
        assertThrows(UtraException.class, () -> instrument.apply(START_TEST)).getMessage());
    assertTrue(radio.isReceiving());
    assertEquals(List.of(), radio.sinks);
  }

  @Test
  void aCarrierOutOfBandCanBeSetOnlyWhileOffAndIsNeverSent() {
    Instrument instrument = open(radio);
    GeneratorCommand outside = new GeneratorCommand.SetFrequency(1575.42e6);
    set(instrument, outside);
    assertHas("outside every tdd384 band", refusal(instrument, ON));
    assertThrows(UtraException.class, () -> instrument.apply(START_TEST));
    assertEquals(List.of(), radio.sinks);

    set(instrument, new GeneratorCommand.SetUarfcn(9550, Optional.of("a")), ON);
    assertHas("outside every tdd384 band", refusal(instrument, outside));
    assertHas("has no frequency", refusal(instrument, new GeneratorCommand.SetFrequency(4e9)));
    assertEquals(1, radio.sinks.size());
    assertEquals(1910e6, radio.lastSink().settings.frequencyHz());
    assertTrue(radio.isSending());
  }

  @Test
  void aCellsOffsetCannotLeaveTheBand() {
    Instrument instrument = open(radio);
    set(instrument, new GeneratorCommand.SetFrequency(2022.6e6), ON);
    GeneratorCommand load = new GeneratorCommand.LoadCellText("[[cell]]\noffset_hz = 1.4e6", "");
    assertHas("outside every tdd384 band", refusal(instrument, load));
    set(instrument, OFF, load);
    assertHas("outside every tdd384 band", refusal(instrument, ON));
  }

  @Test
  void anyFrequencyAtTheStartAllowsOneOutOfBand() {
    Instrument instrument = open(on(radio).clearance(new Clearance(true, true)));
    set(instrument, new GeneratorCommand.SetFrequency(434e6), ON);
    set(instrument, new GeneratorCommand.SetMode(Mode.FDD));
    assertEquals(434e6, radio.lastSink().settings.frequencyHz());
  }

  @Test
  void offHasTakenEffectWhenTheCallReturns() {
    Instrument instrument = open(radio);
    for (GeneratorCommand off : List.of(OFF, new GeneratorCommand.Reset())) {
      set(instrument, ON);
      assertTrue(radio.isSending());
      CompletableFuture<Void> done = instrument.apply(off);
      assertFalse(radio.isSending());
      assertEquals(Output.OFF, settings(instrument).output());
      result(done);
    }
    assertEquals(1, radio.opens.get());
  }

  @Test
  void offDuringAStartLetsNoSampleOut() {
    Instrument instrument = open(radio);
    radio.mayStart = new CompletableFuture<>();
    CompletableFuture<Void> on = instrument.apply(ON);
    until(() -> radio.starting);
    assertEquals(Output.STARTING, settings(instrument).output());
    CompletableFuture<Void> off = instrument.apply(OFF);
    radio.mayStart.complete(null);
    result(CompletableFuture.allOf(on, off));
    assertFalse(radio.isSending());
    assertEquals(0, radio.lastSink().samples.get());
    assertEquals(Optional.empty(), settings(instrument).failure());
  }

  @Test
  void offEndsAUeTestsTransmissionAtOnce() {
    Instrument instrument = open(radio);
    CompletableFuture<Void> test = instrument.apply(START_TEST);
    until(radio::isSending);
    assertEquals(Output.UE_TEST, settings(instrument).output());
    CompletableFuture<Void> off = instrument.apply(OFF);
    assertFalse(radio.isSending());
    result(off);
    until(test::isDone);
    until(radio::isReceiving);
    assertEquals(Output.OFF, settings(instrument).output());
    assertEquals(1, radio.opens.get());
  }

  @Test
  void closeLeavesTheRadioOffAndTakesNoMoreCommands() {
    Instrument instrument = open(radio);
    set(instrument, ON);
    instrument.close();
    assertFalse(radio.open || radio.isSending() || radio.isReceiving());
    assertEquals(Output.OFF, settings(instrument).output());
    assertHas("closed", refusal(instrument, ON));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRadioThatFailsSwitchesOffSaysWhyAndCanBeTriedAgain(boolean inSending) {
    Instrument instrument = open(radio);
    set(instrument, ON);
    radio.writesFail = inSending;
    radio.readsFail = !inSending;
    until(() -> settings(instrument).output() == Output.OFF && !radio.isSending());
    assertHas("unplugged", settings(instrument).failure().orElseThrow().problem());

    radio.writesFail = true;
    radio.readsFail = false;
    CompletionException again = assertThrows(CompletionException.class, () -> set(instrument, ON));
    assertHas("unplugged", again.getCause().getMessage());

    radio.writesFail = false;
    set(instrument, ON);
    assertEquals(Optional.empty(), settings(instrument).failure());
    assertTrue(radio.isSending() && radio.isReceiving());
  }

  @Test
  void aFailedOpeningClosesTheOtherRadio() {
    Supplier<Radio> absent =
        () -> {
          throw UtraException.badInput("there is no such radio", "plug it in");
        };
    assertThrows(
        UtraException.class,
        () -> open(on(radio).radios(new DuplexRadios(radio::opened, Optional.of(absent)))));
    assertEquals(1, radio.opens.get());
    assertFalse(radio.open);
  }
}
