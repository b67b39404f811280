package utra.sdr.soapy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.SampleFormat;
import utra.natives.soapy.SoapyChannel.Format;
import utra.natives.soapy.SoapyChannel.Quantity;
import utra.natives.soapy.SoapyDevice.Direction;
import utra.sdr.Radio;
import utra.sdr.RadioSettings;
import utra.sdr.RadioSink;

class SoapySettingsTest {
  private final FakeSoapy soapy = new FakeSoapy();
  private final RadioSettings.Builder settings = RadioSettings.builder();

  @Test
  void openingSwitchesEverythingOff() {
    try (Radio radio = soapy.radio("driver=fake, antenna=b,clock=external")) {
      assertThat(soapy.gains.values()).containsOnly(0.0);
      assertThat(soapy.settings)
          .containsEntry("biastee_tx", "false")
          .containsEntry("biastee_rx", "false")
          .containsEntry("clock", "external");
      assertThat(soapy.openedWith).isEqualTo("driver=fake");
      assertThat(radio.info().spec()).isEqualTo("soapy:driver=fake,serial=a1");
      assertThat(transmit(radio).applied())
          .containsEntry("gain", "0 dB")
          .containsEntry("amplifier", "off")
          .containsEntry("port", "B");
    }
    assertThat(soapy.closed).isTrue();
  }

  @Test
  void whatWasAskedForIsOnOnlyWhileTheStreamLives() {
    settings.gainDb(40).amplifier(true).antennaPower(true);
    try (Radio radio = soapy.radio("")) {
      RadioSink sink = transmit(radio);
      soapy.stream.pace = sink.sampleRateHz() / FakeStream.RATE_HZ;
      int samples = (int) (sink.sampleRateHz() / 10);
      sink.write(new byte[4 * samples], samples);
      assertThat(soapy.gains).containsEntry("TX VGA", 40.0).containsEntry("TX AMP", 14.0);
      assertThat(soapy.settings)
          .containsEntry("biastee_tx", "true")
          .containsEntry("biastee_rx", "false");
      sink.close();
      sink.setGainDb(20);
      assertThat(soapy.gains.values()).containsOnly(0.0);
      assertThat(soapy.settings.values()).containsOnly("false");
    }
  }

  @Test
  void withNoAmplifierTheModuleSharesTheGainOut() {
    soapy.hasAmplifier = false;
    try (Radio radio = soapy.radio("")) {
      assertThat(soapy.gains).containsEntry("TX PAD", 0.0).containsEntry("TX IAMP", -12.0);
      try (RadioSink sink = transmit(radio)) {
        assertThat(sink.gainRange()).isEqualTo(new RadioSink.GainRange(-12, 64, 1));
        sink.setGainDb(30.5);
        assertThat(sink.applied()).containsEntry("gain", "30.5 dB");
      }
      settings.amplifier(true);
      assertThatThrownBy(() -> transmit(radio)).hasMessageContaining("no amplifier");
    }
  }

  @Test
  void everyReceiveGainIsMetWithinAStepWithoutTheAmplifier() {
    Gains gains = new Gains(soapy.channel(Direction.RX, 0), Direction.RX, new GainRules() {});
    for (int db = 0; db <= 102; db++) {
      gains.setForReceiving(settings.gainDb(db).build(1e9, 1e6));
      assertThat(soapy.gains.get("RX LNA") + soapy.gains.get("RX VGA")).isEqualTo(db - db % 2);
      assertThat(soapy.gains.get("RX AMP")).isZero();
    }
  }

  @Test
  void theHackRfModuleSwitchesItsAmplifierThroughTheWholeGain() {
    Gains gains = new Gains(soapy.channel(Direction.TX, 0), Direction.TX, new HackRfModule());
    gains.planForSending(settings.amplifier(true).build(1e9, 1e6));
    gains.putInForce();
    assertThat(soapy.gains).containsEntry("TX ", 24.0).containsEntry("TX VGA", 0.0);
    gains.setLowest();
    assertThat(soapy.gains.values()).containsOnly(0.0);
  }

  @Test
  void ppmLowersCarrierAndRate() {
    settings.ppm(2.5);
    try (Radio radio = soapy.radio("")) {
      assertThat(transmit(radio).sampleRateHz()).isEqualTo(15.36e6);
      assertThat(soapy.tuned.get(Quantity.FREQUENCY)).isCloseTo(2e9 - 5000, within(0.1));
      assertThat(soapy.tuned.get(Quantity.SAMPLE_RATE)).isCloseTo(15.36e6 - 38.4, within(0.01));
    }
  }

  @ParameterizedTest
  @CsvSource({"16e6, 5e6, 12e6", "8e6, 5e6, 6e6", "5e6, 5e6, 6e6", "10e6, 8e6, 9e6"})
  void theDefaultFilterPassesTheSignal(double rateHz, double widthHz, double filterHz) {
    try (Radio radio = soapy.radio("")) {
      radio.transmit(settings.signalWidthHz(widthHz).build(2e9, rateHz)).close();
      assertThat(soapy.tuned).containsEntry(Quantity.BANDWIDTH, filterHz);
    }
  }

  @Test
  void whatTheRadioCannotDoIsRefused() {
    soapy.rateRounding = hz -> 100e6 / Math.rint(100e6 / hz);
    try (Radio radio = soapy.radio("")) {
      assertThatThrownBy(() -> transmit(radio)).hasMessageContaining("14.285714 MHz for 15.36 MHz");
      assertThatThrownBy(() -> radio.transmit(settings.build(2e9, 26e6)))
          .hasMessageContaining("25 MHz for 26 MHz")
          .hasMessageContaining("0.01 to 20 MS/s");
      assertThatThrownBy(() -> radio.transmit(settings.build(1.9e6, 10e6)))
          .hasMessageContaining("from 70 MHz to 6000 MHz");
      assertThatThrownBy(() -> radio.transmit(settings.gainDb(48).build(2e9, 10e6)))
          .hasMessageContaining("from 0 to 47");
      assertThatThrownBy(() -> radio.transmit(settings.trigger(true).build(2e9, 10e6)))
          .hasMessageContaining("--trigger");
      assertThat(soapy.stream.active).isFalse();
    }
  }

  @Test
  void argumentsMustMatchOneDevice() {
    assertThatThrownBy(() -> soapy.radio("lime")).hasMessageContaining("KEY=VALUE");
    assertThatThrownBy(() -> soapy.radio("clock=gps")).hasMessageContaining("internal, external");
    assertThat(soapy.closed).isTrue();
    soapy.found = List.of(soapy.found.get(0), Map.of("driver", "fake", "serial", "b2"));
    assertThatThrownBy(() -> soapy.radio("")).hasMessageContaining("soapy:driver=fake,serial=b2");
    soapy.found = List.of();
    assertThatThrownBy(() -> soapy.radio("")).hasMessageContaining("libFake.so");
  }

  @ParameterizedTest
  @CsvSource({
    "CS8, 128, CS8, 0",
    "CS16, 32767, CS16, 0",
    "CS16, 2048, CS16, 4",
    "CS16, 2047, CS16, 4",
    "CS12, 2048, CF32, 0",
    "CS16, 3000, CF32, 0",
    "CF32, 1, CF32, 0"
  })
  void theFormatIsTheDevicesOwn(String name, double fullScale, SampleFormat format, int spareBits) {
    soapy.format = new Format(name, fullScale);
    assertThat(WireFormat.of(soapy.channel(Direction.TX, 0)))
        .isEqualTo(new WireFormat(format, spareBits));
  }

  @Test
  void twelveBitsSpanTheWholeOfCs16() {
    WireFormat wire = new WireFormat(SampleFormat.CS16, 4);
    ByteBuffer buffer = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
    short[] values = {32767, -32768, 8200, -23};
    buffer.asShortBuffer().put(values);
    wire.toDevice(buffer, 2);
    buffer.asShortBuffer().get(values);
    assertThat(values).containsExactly(2047, -2048, 513, -1);
    wire.fromDevice(buffer, 2);
    buffer.asShortBuffer().get(values);
    assertThat(values).containsExactly(32767, -32768, 8208, -16);
  }

  private RadioSink transmit(Radio radio) {
    return radio.transmit(settings.build(2e9, 15.36e6));
  }
}
