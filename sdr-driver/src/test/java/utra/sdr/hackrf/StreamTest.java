package utra.sdr.hackrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.UtraException;
import utra.sdr.Radio;
import utra.sdr.RadioSettings;
import utra.sdr.RadioSink;
import utra.sdr.RadioSource;
import utra.sdr.hackrf.Usb.Fault;

@Timeout(60)
class StreamTest {
  private static final RadioSettings SETTINGS =
      RadioSettings.builder().build(2e9, FakeHackRf.RATE_HZ);
  private static final int FRAME_BYTES = 40_000;
  private static final int MS = 4000;

  private final FakeHackRf fake = new FakeHackRf();

  @AfterEach
  void nothingIsLeftBehind() {
    assertThat(fake.openLinks).isZero();
    assertThat(fake.openPipes).isZero();
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("utra-hackrf"));
  }

  /** Each four bytes hold their place in the stream, plus one. */
  private static boolean write(RadioSink sink, int frames) {
    ByteBuffer frame = ByteBuffer.allocate(FRAME_BYTES);
    for (int start = 0; start < frames * FRAME_BYTES; start += FRAME_BYTES) {
      for (int at = 0; at < FRAME_BYTES; at += 4) {
        frame.putInt(at, start + at + 1);
      }
      if (!sink.write(frame.array(), FRAME_BYTES / 2)) {
        return false;
      }
    }
    return true;
  }

  /** Checks that whatever was played came at its own time, and gives the silence within it. */
  private long silentBytes(int frames) {
    ByteBuffer played = ByteBuffer.wrap(fake.played.toByteArray());
    long silent = 0;
    for (int at = 0; at < frames * FRAME_BYTES; at += 4) {
      if (played.getInt(at) == 0) {
        silent += 4;
      } else if (played.getInt(at) != at + 1) {
        throw new AssertionError("at byte " + at + " came byte " + (played.getInt(at) - 1));
      }
    }
    assertThat(played.getInt(frames * FRAME_BYTES - 4)).isNotZero();
    return silent;
  }

  private void awaitPolls(int polls) {
    while (fake.polls < polls) {
      LockSupport.parkNanos(1_000_000);
    }
  }

  private void onceRunning(Runnable action) {
    new Thread(
            () -> {
              awaitPolls(3);
              action.run();
            })
        .start();
  }

  @Test
  void goesOnAirOnlyWithAFullQueueAndRidesOutAPause() {
    try (Radio radio = fake.openRadio()) {
      radio.transmit(SETTINGS).close();
      try (RadioSink unfilled = radio.transmit(SETTINGS)) {
        write(unfilled, 21);
      }
      assertThat(fake.requests).doesNotContain("1 0002 0000");

      RadioSink sink = radio.transmit(SETTINGS);
      fake.pauses.put(0, 200 * MS);
      write(sink, 30);
      sink.commit();

      assertThat(fake.mode).isZero();
      assertThat(silentBytes(30)).isZero();
      assertThat(sink.status().shortfalls()).isZero();
      assertThat(sink.status().samples()).isEqualTo(15 * FRAME_BYTES);
    }
  }

  @Test
  void keepsExactTimingThroughALongUnderrunAndThenAShorterOne() {
    fake.pauses.put(3, 400 * MS);
    fake.pauses.put(30, 250 * MS);
    try (Radio radio = fake.openRadio()) {
      RadioSink sink = radio.transmit(SETTINGS);
      write(sink, 220);
      sink.commit();

      assertThat(sink.status().shortfalls()).isEqualTo(2);
      assertThat(sink.status().lostSamples()).isEqualTo(silentBytes(220) / 2);
      assertThat(sink.status().lossEstimated()).isFalse();
      assertThat(radio.warnings()).isEmpty();
    }
  }

  @Test
  void saysSoWhenALossIsOnlyEstimated() {
    fake.pauses.put(3, 800 * MS);
    fake.pauses.put(20, 250 * MS);
    try (Radio radio = fake.openRadio()) {
      RadioSink sink = radio.transmit(SETTINGS);
      write(sink, 220);

      assertThat(sink.status().lossEstimated()).isTrue();
      assertThat(radio.warnings()).singleElement().asString().contains("estimate");
    }
  }

  @Test
  void placesAndSizesEachOverrunExactly() {
    fake.pauses.put(3, 400 * MS);
    fake.pauses.put(20, 250 * MS);
    try (Radio radio = fake.openRadio();
        RadioSource source = radio.receive(SETTINGS)) {
      ByteBuffer block = ByteBuffer.allocate(FRAME_BYTES);
      for (long time = 0; time < 1600 * MS; ) {
        int bytes = 2 * source.read(block.array(), FRAME_BYTES / 2);
        time += 2 * source.lostBeforeLastRead();
        assertThat(block.getInt(0)).isEqualTo(time);
        time += bytes;
        assertThat(block.getInt(bytes - 4)).isEqualTo(time - 4);
      }
      assertThat(source.status().shortfalls()).isEqualTo(2);
      assertThat(source.status().lostSamples()).isEqualTo(fake.lostBytes / 2);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 5, 6, 7, 8})
  void aRadioUnpluggedJustAfterAnOverrunGivesAllItsSamplesFirst(int step) {
    fake.pauses.put(3, 400 * MS);
    fake.unplugStep = step;
    try (Radio radio = fake.openRadio();
        RadioSource source = radio.receive(SETTINGS)) {
      ByteBuffer block = ByteBuffer.allocate(FRAME_BYTES);
      long time = 0;
      for (long got = 0; fake.requestFault == null || got < fake.completedBytes; ) {
        int bytes = 2 * source.read(block.array(), FRAME_BYTES / 2);
        time += 2 * source.lostBeforeLastRead();
        assertThat(block.getInt(0)).isEqualTo(time);
        time += bytes;
        got += bytes;
        if (got == fake.completedBytes) {
          awaitUnpluggingOrMoreThan(got);
        }
      }
      assertThatExceptionOfType(UtraException.class)
          .isThrownBy(() -> source.read(block.array(), 1))
          .withMessageContaining("unplugged");
    }
  }

  @Test
  void aRadioUnpluggedDuringItsStartGivesItsSamplesFirst() {
    fake.unplugSlot = 3;
    try (Radio radio = fake.openRadio();
        RadioSource source = radio.receive(SETTINGS)) {
      ByteBuffer block = ByteBuffer.allocate((int) fake.completedBytes);
      assertThat(2 * source.read(block.array(), block.capacity() / 2))
          .isPositive()
          .isEqualTo(block.capacity());
      assertThat(IntStream.range(0, block.capacity() / 4))
          .allMatch(n -> block.getInt(4 * n) == 4 * n);
      assertThatExceptionOfType(UtraException.class)
          .isThrownBy(() -> source.read(block.array(), 1))
          .withMessageContaining("unplugged");
    }
  }

  @Test
  void aRadioUnpluggedBeforeAnySampleDoesNotStart() {
    fake.unplugSlot = 0;
    try (Radio radio = fake.openRadio()) {
      assertThatExceptionOfType(UtraException.class)
          .isThrownBy(() -> radio.receive(SETTINGS))
          .withMessageContaining("unplugged");
    }
  }

  private void awaitUnpluggingOrMoreThan(long bytes) {
    while (fake.requestFault == null && fake.completedBytes == bytes) {
      LockSupport.parkNanos(1_000_000);
    }
  }

  @Test
  void aRadioThatRunsSlowFailsBothWays() {
    fake.pace = 0.5;
    try (Radio radio = fake.openRadio()) {
      RadioSink sink = radio.transmit(SETTINGS);
      assertThatExceptionOfType(UtraException.class)
          .isThrownBy(() -> write(sink, 300))
          .withMessageMatching(".*carries only (1|0\\.9\\d*|1\\.0\\d*) MS/s.*");
      assertThat(fake.mode).isZero();
      RadioSource source = radio.receive(SETTINGS);
      byte[] block = new byte[FRAME_BYTES];
      assertThatExceptionOfType(UtraException.class)
          .isThrownBy(() -> IntStream.range(0, 600).forEach(n -> source.read(block, 20_000)))
          .withMessageContaining("carries only");
    }
  }

  @Test
  void itRefusesToSendAndReceiveAtOnce() {
    try (Radio radio = fake.openRadio()) {
      radio.transmit(SETTINGS);
      assertThatExceptionOfType(UtraException.class)
          .isThrownBy(() -> radio.receive(SETTINGS))
          .withMessageContaining("second radio");
    }
  }

  private void assertWriterFails(Runnable fault, String words) {
    try (Radio radio = fake.openRadio()) {
      RadioSink sink = radio.transmit(SETTINGS);
      onceRunning(fault);
      assertThatExceptionOfType(UtraException.class)
          .isThrownBy(() -> write(sink, 2000))
          .withMessageContaining(words);
    }
  }

  @Test
  void unpluggingFailsABlockedWriter() {
    assertWriterFails(
        () -> {
          fake.requestFault = Fault.GONE;
          fake.failTransfers(Fault.OTHER);
        },
        "unplugged");
  }

  @Test
  void aStallFailsABlockedWriter() {
    assertWriterFails(() -> fake.failTransfers(Fault.STALLED), "stalled");
    assertThat(fake.mode).isZero();
  }

  @Test
  void aSilentRadioFailsABlockedWriter() {
    assertWriterFails(() -> fake.frozen = true, "stopped taking samples");
    assertThat(fake.mode).isZero();
  }

  @Test
  void aFailureInTheEventThreadSwitchesOffWithNoHelpFromTheWriter() {
    try (Radio radio = fake.openRadio()) {
      RadioSink sink = radio.transmit(SETTINGS);
      write(sink, 23);
      assertThat(fake.mode).isEqualTo(2);
      fake.throwsInEvents = true;
      while (fake.mode != 0) {
        LockSupport.parkNanos(1_000_000);
      }
      assertThatExceptionOfType(UtraException.class)
          .isThrownBy(sink::commit)
          .withMessageContaining("thrown on purpose");
    }
  }

  @Test
  void aRadioThatCannotBeSwitchedOffIsReported() {
    Radio radio = fake.openRadio();
    write(radio.transmit(SETTINGS), 23);
    fake.requestFault = Fault.TIMEOUT;
    assertThatExceptionOfType(UtraException.class)
        .isThrownBy(radio::close)
        .withMessageContaining("may still be transmitting");
  }

  @Test
  void closingFromAnotherThreadEndsWriterAndReaderQuietly() {
    fake.frozen = true;
    try (Radio radio = fake.openRadio()) {
      RadioSource source = radio.receive(SETTINGS);
      onceRunning(source::close);
      assertThat(source.read(new byte[2], 1)).isEqualTo(-1);

      fake.polls = 0;
      RadioSink sink = radio.transmit(SETTINGS);
      onceRunning(radio::close);
      assertThat(write(sink, 100)).isFalse();
      assertThat(fake.mode).isZero();
    }
  }

  @Test
  void waitsForATriggerLongerThanForASilentRadio() {
    fake.frozen = true;
    try (Radio radio = fake.openRadio()) {
      RadioSink sink = radio.transmit(RadioSettings.builder().trigger(true).build(2e9, 2e6));
      CompletableFuture<Boolean> written = CompletableFuture.supplyAsync(() -> write(sink, 25));
      awaitPolls(50);
      assertThat(sink.status().running()).isFalse();
      fake.frozen = false;

      assertThat(written.join()).isTrue();
      sink.commit();
      assertThat(fake.requests).contains("29 0001 0000");
      assertThat(silentBytes(25)).isZero();
    }
  }

  @Test
  void oldFirmwareWarnsAndWorksWithoutTheCounters() {
    fake.api = 0x0102;
    try (Radio radio = fake.openRadio()) {
      assertThat(radio.warnings()).singleElement().asString().contains("old firmware");
      RadioSink sink = radio.transmit(SETTINGS);
      write(sink, 50);
      sink.commit();
      assertThat(silentBytes(50)).isZero();
    }
  }

  @Test
  void newFirmwareIsFlushedWithItsLargerBuffer() {
    fake.api = 0x0112;
    try (Radio radio = fake.openRadio()) {
      RadioSink sink = radio.transmit(SETTINGS);
      sink.write(new byte[2], 1);
      sink.commit();
    }
    assertThat(fake.requests).startsWith("1 0000 0000", "61 0000 0000");
    assertThat(fake.submittedBytes).isEqualTo(512 + 65_536);
  }

  @Test
  void theGainChangesWhileOnAir() {
    try (Radio radio = fake.openRadio()) {
      RadioSink sink = radio.transmit(SETTINGS);
      write(sink, 23);
      sink.setGainDb(12.7);
      assertThatExceptionOfType(UtraException.class).isThrownBy(() -> sink.setGainDb(48));

      assertThat(fake.requests).containsSubsequence("21 0000 0000", "1 0002 0000", "21 0000 000c");
      assertThat(sink.applied()).containsEntry("gain", "12 dB");
    }
  }
}
