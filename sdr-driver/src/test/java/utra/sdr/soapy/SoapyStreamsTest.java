package utra.sdr.soapy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static utra.sdr.soapy.FakeStream.RATE_HZ;
import static utra.sdr.soapy.FakeStream.ints;
import static utra.sdr.soapy.FakeStream.waitUntil;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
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
    receiver.scriptTransfers(0, 1);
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
  void aTransmitterThatIsStoppedWhileItStartsEndsOff() {
    stream.onActivate =
        () -> {
          receiver.script.add(new Read(SoapyStream.STREAM_ERROR, 0, OptionalLong.empty()));
          waitUntil(() -> stream.deactivated.getCount() == 0);
        };
    RadioSink sink = radio.transmit(SETTINGS);
    radio.receive(SETTINGS);
    assertThatThrownBy(() -> write(sink, 15_000)).hasMessageContaining("stream broke");
    assertSwitchedOff();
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
}
