package utra.sdr.soapy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static utra.sdr.soapy.FakeStream.RATE_HZ;
import static utra.sdr.soapy.FakeStream.TRANSFER;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.UtraException;
import utra.natives.soapy.SoapyStream;
import utra.sdr.Radio;
import utra.sdr.RadioSettings;
import utra.sdr.RadioSink;
import utra.sdr.RadioSource;
import utra.sdr.soapy.FakeStream.Read;
import utra.sdr.soapy.FakeStream.Write;

/** Sample n has the value n + 1, so that silence and every shift show. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SoapyStreamsTest {
  private static final RadioSettings SETTINGS =
      RadioSettings.builder().gainDb(10).build(2e9, RATE_HZ);

  private final FakeSoapy soapy = new FakeSoapy();
  private final FakeStream stream = soapy.stream;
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
    waitUntil(() -> sink.status().lostSamples() > 2000);
    write(sink, 100_000);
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
    write(sink, 30_000);
    stream.events.add(SoapyStream.UNDERFLOW);
    write(sink, 80_000);
    sink.commit();
    List<Write> starts = stream.writes.stream().filter(one -> one.timeNs().isPresent()).toList();
    assertThat(starts).hasSizeGreaterThan(1);
    long elapsedNs = starts.get(1).timeNs().getAsLong() - starts.get(0).timeNs().getAsLong();
    assertThat(starts.get(1).samples()[0] - 1L).isEqualTo(Math.round(elapsedNs * RATE_HZ / 1e9));
    assertThat(sink.status().lostSamples()).isPositive();
    assertThat(sink.status().lossEstimated()).isFalse();
  }

  @Test
  void withoutTimestampsAnUnderflowIsCountedAndOwnedUpTo() {
    RadioSink sink = radio.transmit(SETTINGS);
    write(sink, 30_000);
    stream.events.add(SoapyStream.UNDERFLOW);
    write(sink, 15_000);
    assertThat(sink.status().shortfalls()).isPositive();
    assertThat(sink.status().lossEstimated()).isTrue();
    assertThat(radio.warnings()).anyMatch(line -> line.contains("timing has slipped"));
  }

  @ParameterizedTest
  @ValueSource(ints = {SoapyStream.TIMEOUT, SoapyStream.STREAM_ERROR})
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
  void aModuleThatHangsIsSwitchedOffButNotFreed() throws InterruptedException {
    RadioSink sink = radio.transmit(SETTINGS);
    write(sink, 15_000);
    stream.hangs = true;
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
    stream.script.add(new Read(100, 1, OptionalLong.of(7_000_000)));
    stream.script.add(new Read(SoapyStream.OVERFLOW, 0, OptionalLong.empty()));
    stream.script.add(new Read(50, 351, OptionalLong.of(10_500_000)));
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
    assertSwitchedOff();
  }

  @Test
  void aGapOfUnknownLengthCountsAsOneSample() {
    for (int result : new int[] {100, SoapyStream.OVERFLOW, 100}) {
      stream.script.add(new Read(result, 1, OptionalLong.empty()));
    }
    RadioSource source = radio.receive(SETTINGS);
    waitUntil(() -> source.status().samples() == 201);
    assertThat(source.status().lossEstimated()).isTrue();
    assertThat(source.warnings()).singleElement().asString().contains("no timestamps");
  }

  @Test
  void aSlowReaderKeepsASecondAndIsToldWhatItMissed() {
    for (int n = 0; n < 200_000; n += TRANSFER) {
      stream.script.add(new Read(TRANSFER, n + 1, OptionalLong.empty()));
    }
    RadioSource source = radio.receive(SETTINGS);
    waitUntil(() -> source.status().samples() == 200_000);
    byte[] bytes = new byte[800_000];
    int kept = source.read(bytes, 200_000);
    assertThat(kept).isBetween(100_000, 120_000);
    assertThat(ints(bytes).getInt(4 * (kept - 1))).isEqualTo(kept);
    stream.script.add(new Read(1, 200_001, OptionalLong.empty()));
    assertThat(source.read(bytes, 10)).isEqualTo(1);
    assertThat(source.lostBeforeLastRead()).isEqualTo(200_000 - kept);
    assertThat(source.status().shortfalls()).isEqualTo(1);
  }

  @Test
  void aSilentReceiverFails() {
    RadioSource source = radio.receive(SETTINGS);
    assertThatThrownBy(() -> source.read(new byte[4], 1)).hasMessageContaining("stopped streaming");
    source.close();
    assertSwitchedOff();
  }

  @ParameterizedTest
  @ValueSource(ints = {-200, 200})
  void theBacklogDoesNotDriftWithTheCrystal(int ppm) {
    Backlog backlog = new Backlog(1e6);
    backlog.startAt(0);
    long nanos = 0;
    for (int chunk = 0; chunk < 360_000; chunk++) {
      long roomNanos = (long) (Math.max(0, chunk - 9) * 1e7 / (1 + ppm / 1e6));
      assertThat(backlog.wrote(10_000, nanos, roomNanos)).isFalse();
      nanos = roomNanos;
    }
    assertThat(backlog.samplesAt(nanos)).isBetween(99_000L, 101_000L);
    assertThat(backlog.wrote(10_000, nanos, nanos + 300_000_000)).isTrue();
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
