package utra.sdr.soapy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static utra.sdr.soapy.FakeStream.RATE_HZ;
import static utra.sdr.soapy.FakeStream.TRANSFER;
import static utra.sdr.soapy.FakeStream.ints;
import static utra.sdr.soapy.FakeStream.waitUntil;

import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.natives.soapy.SoapyStream;
import utra.sdr.Radio;
import utra.sdr.RadioSettings;
import utra.sdr.RadioSource;
import utra.sdr.SampleTiming;
import utra.sdr.soapy.FakeStream.Read;

/** A receiver alone. Sample n has the value n + 1, so that every shift shows. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SoapySourceTest {
  private static final RadioSettings SETTINGS = RadioSettings.builder().build(2e9, RATE_HZ);

  private final FakeSoapy soapy = new FakeSoapy();
  private final FakeStream receiver = soapy.receiver;
  private final Radio radio = soapy.radio("");

  @AfterEach
  void close() {
    radio.close();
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
    receiver.scriptTransfers(0, 10);
    receiver.script.add(new Read(code, 30_000, OptionalLong.empty()));
    receiver.scriptTransfers(35_000, transfersAfter);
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
    receiver.scriptTransfers(0, 20);
    RadioSource source = radio.receive(SETTINGS);
    waitUntil(() -> !source.warnings().isEmpty() && receiver.script.isEmpty());
    assertThat(source.warnings()).anyMatch(line -> line.contains(words));
    receiver.scriptTransfers(10_000, 400);
    assertThatThrownBy(source::confirmRate).hasMessageContaining(words);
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
    receiver.scriptTransfers(0, 1);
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
}
