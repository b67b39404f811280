package utra.sdr.soapy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static utra.sdr.soapy.FakeStream.RATE_HZ;
import static utra.sdr.soapy.FakeStream.TRANSFER;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.UtraException;
import utra.natives.soapy.SoapyStream;
import utra.sdr.Radio;
import utra.sdr.RadioSettings;
import utra.sdr.RadioSink;
import utra.sdr.RadioSource;
import utra.sdr.SampleTiming;
import utra.sdr.soapy.FakeStream.Read;
import utra.sdr.soapy.FakeStream.Write;

/** Sample n has the value n + 1, so that silence and every shift show. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SoapyStreamsTest {
  private static final RadioSettings SETTINGS =
      RadioSettings.builder().gainDb(10).build(2e9, RATE_HZ);

  private final FakeSoapy soapy = new FakeSoapy();
  private final FakeStream stream = soapy.stream;
  private final FakeStream receiver = soapy.receiver;
  private final Radio radio = soapy.radio("");
  private int written;

  @AfterEach
  void close() {
    stream.release.release(1000);
    radio.close();
  }

  @Test
  void aShortSignalGoesOutWholeAtTheCommit() {
    stream.events.add(SoapyStream.UNDERFLOW);
    RadioSink sink = radio.transmit(SETTINGS);
    write(sink, 1234);
    assertThat(stream.active).isFalse();
    sink.commit();
    List<Integer> sent = stream.sent();
    assertThat(sent.subList(0, 1234)).isEqualTo(IntStream.rangeClosed(1, 1234).boxed().toList());
    assertThat(sent.subList(1234, sent.size())).containsOnly(0);
    assertThat(sink.status().samples()).isEqualTo(1234);
    assertThat(sink.status().shortfalls()).as("an underflow before the first sample").isZero();
    assertSwitchedOff();
  }

  @Test
  void aLateWriterLosesSamplesButNotItsTiming() {
    RadioSink sink = radio.transmit(SETTINGS);
    write(sink, 15_000);
    soapy.clock.flowing = true;
    waitUntil(() -> sink.status().lostSamples() > 2000);
    soapy.clock.flowing = false;
    write(sink, 100_000 + (int) sink.status().lostSamples());
    sink.commit();
    List<Integer> sent = stream.sent().subList(0, written);
    assertThat(IntStream.range(0, written).filter(n -> sent.get(n) != 0 && sent.get(n) != n + 1))
        .isEmpty();
    assertThat(sent.get(written - 1)).isEqualTo(written);
    assertThat(sent.stream().filter(value -> value == 0).count())
        .isEqualTo(sink.status().lostSamples());
    assertThat(sink.status().shortfalls()).isPositive();
  }

  @Test
  void withTimestampsAnUnderflowResumesOnTheSameTimeline() {
    soapy.hasClock = true;
    RadioSink sink = radio.transmit(SETTINGS);
    write(sink, 40_000);
    stream.events.add(SoapyStream.UNDERFLOW);
    write(sink, 80_000);
    sink.commit();
    List<Write> starts = stream.writes.stream().filter(one -> one.timeNs().isPresent()).toList();
    assertThat(starts).hasSizeGreaterThan(1);
    long elapsedNs = starts.get(1).timeNs().getAsLong() - starts.get(0).timeNs().getAsLong();
    assertThat(starts.get(1).samples()[0] - 1L).isEqualTo(Math.round(elapsedNs * RATE_HZ / 1e9));
    assertThat(sink.status().lostSamples()).isPositive();
    assertThat(sink.status().lossEstimated()).isFalse();
    assertThat(sink.timing())
        .contains(new SampleTiming(starts.get(0).timeNs().getAsLong(), RATE_HZ));
  }

  @Test
  void withoutTimestampsAnUnderflowIsCountedAndOwnedUpTo() {
    RadioSink sink = radio.transmit(SETTINGS);
    write(sink, 40_000);
    stream.events.add(SoapyStream.UNDERFLOW);
    write(sink, 40_000);
    assertThat(sink.status().shortfalls()).isPositive();
    assertThat(sink.status().lossEstimated()).isTrue();
    assertThat(radio.warnings()).anyMatch(line -> line.contains("timing has slipped"));
  }

  @ParameterizedTest
  @ValueSource(ints = {SoapyStream.TIMEOUT, SoapyStream.STREAM_ERROR, 3})
  void aTransmitterThatVanishesFails(int code) {
    RadioSink sink = radio.transmit(SETTINGS);
    write(sink, 15_000);
    stream.writeError = code;
    soapy.gone = true;
    assertThatThrownBy(() -> write(sink, 50_000))
        .isInstanceOf(UtraException.class)
        .hasMessageContaining("cable");
    waitUntil(() -> stream.closed);
    assertThat(stream.active).isFalse();
  }

  @Test
  void aPlutoWhosePushesFailSlowlyFails() {
    RadioSink sink = radio.transmit(SETTINGS);
    write(sink, 15_000);
    stream.writeErrorNanos = 50_000_000;
    stream.writeError = 3;
    assertThatThrownBy(() -> write(sink, 50_000)).hasMessageContaining("stream broke");
    assertSwitchedOff();
  }

  @Test
  void aModuleThatHangsIsSwitchedOffButNotFreed() throws InterruptedException {
    RadioSink sink = radio.transmit(SETTINGS);
    write(sink, 15_000);
    stream.hangs = true;
    soapy.clock.flowing = true;
    assertThatThrownBy(() -> write(sink, 50_000)).hasMessageContaining("hangs");
    stream.deactivated.await();
    radio.close();
    assertThat(soapy.closed).isFalse();
  }

  @Test
  void closingTheRadioEndsTheTransmissionQuietly() {
    RadioSink sink = radio.transmit(SETTINGS);
    write(sink, 15_000);
    radio.close();
    assertThat(write(sink, 1)).isFalse();
    assertSwitchedOff();
  }

  @Test
  void aTransmitterThatDoesNotStopIsReported() {
    write(radio.transmit(SETTINGS), 15_000);
    stream.staysOn = true;
    assertThatThrownBy(radio::close).hasMessageContaining("may still be transmitting");
    assertThat(soapy.gains).containsEntry("TX VGA", 0.0);
  }

  @Test
  void timestampsSizeAGapAndNoReadSpansIt() {
    receiver.script.add(new Read(100, 1, OptionalLong.of(7_000_000)));
    receiver.script.add(new Read(SoapyStream.OVERFLOW, 250, OptionalLong.empty()));
    receiver.script.add(new Read(50, 351, OptionalLong.of(10_500_000)));
    RadioSource source = radio.receive(SETTINGS);
    waitUntil(() -> source.status().samples() == 400);
    byte[] bytes = new byte[4000];
    assertThat(source.read(bytes, 1000)).isEqualTo(100);
    assertThat(source.lostBeforeLastRead()).isZero();
    assertThat(source.read(bytes, 20)).isEqualTo(20);
    assertThat(source.lostBeforeLastRead()).isEqualTo(250);
    assertThat(source.read(bytes, 1000)).isEqualTo(30);
    assertThat(source.lostBeforeLastRead()).isZero();
    assertThat(ints(bytes).getInt()).isEqualTo(371);
    assertThat(source.warnings()).isEmpty();
    source.close();
    assertThat(source.read(bytes, 1)).isEqualTo(-1);
    assertThat(receiver.closed).isTrue();
  }

  @Test
  void aReceiversTimingLastsUntilItSlips() {
    receiver.script.add(new Read(100, 1, OptionalLong.of(7_000_000)));
    receiver.script.add(new Read(100, 101, OptionalLong.of(8_000_000)));
    RadioSource source = radio.receive(SETTINGS);
    waitUntil(() -> source.status().samples() == 200);
    assertThat(source.timing()).contains(new SampleTiming(7_000_000, RATE_HZ));
    receiver.script.add(new Read(100, 201, OptionalLong.of(0)));
    waitUntil(() -> source.status().samples() == 300);
    assertThat(source.timing()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({SoapyStream.OVERFLOW + ", 1", SoapyStream.TIMEOUT + ", 4"})
  void anUnpluggedRadioGivesAllItsSamplesAndTheGapAmongThemFirst(int code, int transfersAfter) {
    script(0, 10);
    receiver.script.add(new Read(code, 30_000, OptionalLong.empty()));
    script(35_000, transfersAfter);
    receiver.script.add(new Read(SoapyStream.STREAM_ERROR, 0, OptionalLong.empty()));
    RadioSource source = radio.receive(SETTINGS);
    waitUntil(() -> receiver.closed);
    byte[] bytes = new byte[40_000];

    assertThat(source.read(bytes, 10_000)).isEqualTo(5000);
    assertThat(source.read(bytes, 10_000)).isEqualTo(transfersAfter * TRANSFER);
    assertThat(ints(bytes).getInt()).isEqualTo(35_001);
    assertThat(source.lostBeforeLastRead()).isCloseTo(30_000, within(20L));
    assertThatThrownBy(() -> source.read(bytes, 1)).hasMessageContaining("stream broke");
    assertThat(source.status().lossEstimated()).isTrue();
    assertThat(source.warnings()).singleElement().asString().contains("no timestamps");
  }

  @ParameterizedTest
  @CsvSource({"0.9, carries only 0.09 MS/s", "1.3, runs at 0.13 MS/s"})
  void aShortCaptureAtAWrongRateIsNotConfirmed(double pace, String words) {
    receiver.pace = pace;
    script(0, 20);
    RadioSource source = radio.receive(SETTINGS);
    waitUntil(() -> !source.warnings().isEmpty() && receiver.script.isEmpty());
    assertThat(source.warnings()).anyMatch(line -> line.contains(words));
    script(10_000, 400);
    assertThatThrownBy(source::confirmRate).hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource({"0.33, false, 0.033", "0.9, true, 0.09", "0.98, false, 0.098", "1.1, false, 0.11"})
  void aShortTransmissionAtAWrongRateFails(double pace, boolean timed, String megaSamples) {
    stream.pace = pace;
    soapy.hasClock = timed;
    RadioSink sink = radio.transmit(SETTINGS);
    assertThatThrownBy(
            () -> {
              write(sink, 50_000);
              sink.commit();
            })
        .hasMessageContaining(" " + megaSamples + " MS/s");
    assertSwitchedOff();
  }

  @Test
  void aStallThatNoModuleReportsIsAnEstimatedUnderrun() {
    stream.onWrite = () -> soapy.clock.stall(stream.writes.size() == 200 ? 500_000_000 : 0);
    RadioSink sink = radio.transmit(SETTINGS);
    write(sink, 200_000);
    sink.commit();
    assertThat(sink.status().shortfalls()).isOne();
    assertThat(sink.status().lostSamples()).isCloseTo(30_000, within(100L));
    assertThat(sink.status().lossEstimated()).isTrue();
  }

  @Test
  void aClockOnAWrongScaleIsNotUsed() {
    soapy.hasClock = true;
    soapy.clockPace = 3.84;
    RadioSink sink = radio.transmit(SETTINGS);
    write(sink, 15_000);
    assertThat(stream.writes).isNotEmpty().allMatch(write -> write.timeNs().isEmpty());
    assertThat(sink.timing()).isEmpty();
    assertThat(radio.warnings()).anyMatch(line -> line.contains("clock"));
  }

  @Test
  void theStreamOpensLateAndTheGainWaitsForTheFirstSample() {
    AtomicReference<Double> firstGainDb = new AtomicReference<>();
    stream.onWrite = () -> firstGainDb.compareAndSet(null, soapy.gains.get("TX VGA"));
    RadioSink sink = radio.transmit(SETTINGS);
    sink.setGainDb(20);
    assertThat(sink.applied()).containsEntry("gain", "20 dB");
    assertThat(stream.arguments).isNull();
    write(sink, 15_000);
    assertThat(firstGainDb).hasValue(0.0);
    assertThat(soapy.gains).containsEntry("TX VGA", 20.0);
    assertThat(stream.arguments).containsEntry("bufferLength", "9000");
  }

  @Test
  void aDeepModuleIsCountedAndOwnedUpTo() {
    stream.bufferNanos = 500_000_000;
    RadioSink sink = radio.transmit(SETTINGS);
    write(sink, 100_000);
    assertThat(sink.status().queuedSeconds()).isBetween(0.49, 0.53);
    assertThat(radio.warnings()).anyMatch(line -> line.contains("300 ms"));
  }

  @Test
  void endingOneDirectionLeavesTheOtherAlone() {
    RadioSink sink = radio.transmit(SETTINGS);
    RadioSource first = radio.receive(SETTINGS);
    write(sink, 15_000);
    first.close();
    assertThat(write(sink, 1000)).isTrue();
    assertThat(soapy.gains).containsEntry("TX VGA", 10.0);

    RadioSource second = radio.receive(SETTINGS);
    sink.close();
    assertSwitchedOff();
    script(0, 1);
    assertThat(second.read(new byte[4], 1)).isOne();
  }

  @Test
  void aReceiverThatFailsSwitchesTheTransmitterOff() {
    RadioSink sink = radio.transmit(SETTINGS);
    radio.receive(SETTINGS);
    write(sink, 15_000);
    receiver.script.add(new Read(SoapyStream.STREAM_ERROR, 0, OptionalLong.empty()));
    assertSwitchedOff();
    assertThatThrownBy(() -> write(sink, 1)).hasMessageContaining("stream broke");
  }

  @Test
  void closingTheRadioEndsBothDirections() {
    RadioSink sink = radio.transmit(SETTINGS);
    radio.receive(SETTINGS);
    write(sink, 15_000);
    radio.close();
    assertSwitchedOff();
    assertThat(receiver.closed).isTrue();
    assertThat(soapy.closed).isTrue();
  }

  @Test
  void aHalfDuplexRadioRefusesASecondStream() {
    soapy.fullDuplex = false;
    RadioSink sink = radio.transmit(SETTINGS);
    assertThatThrownBy(() -> radio.receive(SETTINGS)).hasMessageContaining("second radio");
    assertThat(write(sink, 15_000)).isTrue();
  }

  @Test
  void aSlowReaderKeepsASecondAndIsToldWhatItMissed() {
    for (int n = 0; n < 200_000; n += TRANSFER) {
      receiver.script.add(new Read(TRANSFER, n + 1, OptionalLong.empty()));
    }
    RadioSource source = radio.receive(SETTINGS);
    waitUntil(() -> source.status().samples() == 200_000);
    byte[] bytes = new byte[800_000];
    int kept = source.read(bytes, 200_000);
    assertThat(kept).isBetween(110_000, 111_000);
    assertThat(ints(bytes).getInt(4 * (kept - 1))).isEqualTo(kept);
    receiver.script.add(new Read(1, 200_001, OptionalLong.empty()));
    assertThat(source.read(bytes, 10)).isEqualTo(1);
    assertThat(source.lostBeforeLastRead()).isEqualTo(200_000 - kept);
    assertThat(source.status().shortfalls()).isEqualTo(1);
  }

  @Test
  void aSilentReceiverFails() {
    soapy.clock.flowing = true;
    RadioSource source = radio.receive(SETTINGS);
    assertThatThrownBy(() -> source.read(new byte[4], 1)).hasMessageContaining("stopped streaming");
    source.close();
    assertThat(receiver.active).isFalse();
  }

  @Test
  void aReceiverMayTakeASecondToStart() {
    for (int i = 0; i < 10; i++) {
      receiver.script.add(new Read(SoapyStream.TIMEOUT, 10_000, OptionalLong.empty()));
    }
    script(0, 1);
    RadioSource source = radio.receive(SETTINGS);
    assertThat(source.read(new byte[4 * TRANSFER], TRANSFER)).isEqualTo(TRANSFER);
    assertThat(source.status().shortfalls()).isZero();
  }

  @Test
  void tinyReadsAreJoinedButNotAcrossAGap() {
    for (int n = 0; n < 2030; n += 7) {
      receiver.script.add(new Read(7, n + 1, OptionalLong.empty()));
    }
    receiver.script.add(new Read(SoapyStream.OVERFLOW, 5000, OptionalLong.empty()));
    receiver.script.add(new Read(7, 7031, OptionalLong.empty()));
    receiver.script.add(new Read(SoapyStream.STREAM_ERROR, 0, OptionalLong.empty()));
    RadioSource source = radio.receive(SETTINGS);
    waitUntil(() -> receiver.closed);
    byte[] bytes = new byte[40_000];

    assertThat(source.read(bytes, 10_000)).isEqualTo(2030);
    assertThat(IntStream.range(0, 2030)).allMatch(n -> ints(bytes).getInt(4 * n) == n + 1);
    assertThat(source.read(bytes, 10_000)).isEqualTo(7);
    assertThat(ints(bytes).getInt()).isEqualTo(7031);
    assertThat(source.lostBeforeLastRead()).isCloseTo(5000, within(20L));
  }

  private void script(int firstSample, int transfers) {
    for (int i = 0; i < transfers; i++) {
      receiver.script.add(new Read(TRANSFER, firstSample + i * TRANSFER + 1, OptionalLong.empty()));
    }
  }

  private boolean write(RadioSink sink, int samples) {
    byte[] bytes = new byte[4 * samples];
    ByteBuffer buffer = ints(bytes);
    while (buffer.hasRemaining()) {
      buffer.putInt(++written);
    }
    return sink.write(bytes, samples);
  }

  private void assertSwitchedOff() {
    waitUntil(() -> stream.closed);
    assertThat(stream.active).isFalse();
    assertThat(soapy.gains).containsEntry("TX VGA", 0.0);
  }

  private static ByteBuffer ints(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static void waitUntil(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      LockSupport.parkNanos(1_000_000);
    }
  }
}
