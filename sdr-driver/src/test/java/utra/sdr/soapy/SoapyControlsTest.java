package utra.sdr.soapy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static utra.natives.soapy.SoapyDevice.Direction.RX;
import static utra.natives.soapy.SoapyDevice.Direction.TX;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.natives.soapy.SoapyChannel.Range;
import utra.sdr.Capabilities.Chain;
import utra.sdr.Radio;
import utra.sdr.RadioInfo;
import utra.sdr.RadioSettings;

/** The habits of particular modules, and two directions that share a device. */
class SoapyControlsTest {
  private final FakeSoapy soapy = new FakeSoapy();
  private final RadioSettings.Builder settings = RadioSettings.builder();

  @Test
  void aB200GetsDeeperQueuesUnlessTheUserSetsThem() {
    FakeSoapy usrp = new FakeSoapy();
    usrp.found = List.of(Map.of("driver", "uhd", "type", "b200"));
    usrp.radio("driver=uhd,num_send_frames=32").close();
    assertThat(usrp.openedWith).isEqualTo("driver=uhd,num_send_frames=32,num_recv_frames=512");
  }

  @Test
  void aTransmitGainWaitsUntilItIsPutInForce() {
    SoapyControls.SetUpChannel ready =
        controls("fake").setUp(TX, settings.gainDb(40).amplifier(true).build(2e9, 5e6));
    assertThat(ready.applied()).containsEntry("gain", "40 dB").containsEntry("amplifier", "on");
    ready.gains().set(30);
    assertThat(soapy.gains.values()).containsOnly(0.0);
    ready.gains().putInForce();
    assertThat(soapy.gains).containsEntry("TX VGA", 30.0).containsEntry("TX AMP", 14.0);
  }

  @Test
  void oneDirectionLeavesTheOtherAlone() {
    SoapyControls controls = controls("fake");
    RadioSettings both = settings.gainDb(40).antennaPower(true).build(2e9, 5e6);
    controls.setUp(TX, both).gains().putInForce();
    assertThatThrownBy(() -> controls.setUp(RX, settings.build(2e9, 10e6)))
        .hasMessageContaining("at one rate");
    controls.setUp(RX, both);
    controls.quieten(RX);
    assertThat(soapy.ratesSet).containsExactly("RX 5000000", "TX 5000000");
    assertThat(soapy.gains).containsEntry("TX VGA", 40.0);
    assertThat(soapy.settings)
        .containsEntry("biastee_tx", "true")
        .containsEntry("biastee_rx", "false");
  }

  @Test
  void aBiasTeeThatNeverAnswersIsMissingButOneThatStopsHasFailed() {
    SoapyControls sound = controls("bladerf");
    soapy.settingsFail = true;
    assertThatThrownBy(sound::quieten).isInstanceOf(UncheckedIOException.class);
    SoapyControls x40 = controls("bladerf");
    assertThat(x40.explains("bladerf_set_bias_tee(0, false) returned -8")).isTrue();
    assertThatThrownBy(() -> x40.setUp(RX, settings.antennaPower(true).build(2e9, 5e6)))
        .hasMessageContaining("no antenna power");
  }

  @Test
  void anAirspyGetsOnlyItsListedRatesAlsoBehindSoapyRemote() {
    soapy.rates = listed(10e6, 2.5e6);
    SoapyControls controls = controls(Map.of("driver", "remote", "remote:driver", "airspy"));
    assertThat(receiver(controls).describeRates()).isEqualTo("2.5, 10 MS/s");
    assertThatThrownBy(() -> controls.setUp(RX, settings.build(1e9, 7.68e6)))
        .hasMessageContaining("2.5, 10 MS/s");
    controls.setUp(RX, settings.ppm(0.5).build(1e9, 10e6));
    assertThatThrownBy(() -> controls.setUp(RX, settings.ppm(5).build(1e9, 10e6)))
        .hasMessageContaining("leave out --ppm");
    assertThat(soapy.ratesSet).containsOnly("RX 10000000");
  }

  @ParameterizedTest
  @CsvSource({"b200, true", "usrp2, false"})
  void aB2xxHasRatesBeyondItsPresentClock(String type, boolean has) {
    soapy.rates = listed(16e6, 8e6, 4e6);
    SoapyControls controls = controls(Map.of("driver", "uhd", "type", type));
    assertThat(receiver(controls).hasRate(30.72e6)).isEqualTo(has);
    assertThat(controls.setUp(RX, settings.build(2e9, 30.72e6)).deviceRateHz()).isEqualTo(30.72e6);
  }

  @Test
  void anUnknownModuleIsAskedWhetherItTakesRatesBetweenItsListedOnes() {
    soapy.rates = listed(5e6, 10e6, 20e6);
    assertThat(receiver(controls("fake")).describeRates()).isEqualTo("5 to 20 MS/s");
    soapy.rateRounding = hz -> 20e6;
    assertThat(receiver(controls("fake")).describeRates()).isEqualTo("5, 10, 20 MS/s");
  }

  @ParameterizedTest
  @CsvSource({"9, 950e6, 9", "9, 1.9e9, 8", "27, 950e6, 20", "27, 1.9e9, 18", "3, 1.9e9, 3"})
  void aHigherGainReducesAnSdrPlayLess(int states, double frequencyHz, double weakestState) {
    soapy.elements = Map.of("IFGR", new Range(20, 59, 0), "RFGR", new Range(0, states, 0));
    SoapyControls controls = controls("sdrplay");
    List<Double> reductionsDb = new ArrayList<>();
    List<Double> lnaStates = new ArrayList<>();
    for (int db = 0; db <= receiver(controls).gains().maxDb(); db++) {
      controls.setUp(RX, settings.gainDb(db).build(frequencyHz, 8e6));
      reductionsDb.add(0, soapy.gains.get("RX IFGR"));
      lnaStates.add(0, soapy.gains.get("RX RFGR"));
    }
    assertThat(reductionsDb).isSorted().startsWith(20.0).endsWith(59.0);
    assertThat(lnaStates).isSorted().startsWith(0.0).endsWith(weakestState);
  }

  @Test
  void gainReductionsAreInvertedUnderAnyDriversName() {
    soapy.elements = Map.of("IFGR", new Range(20, 59, 0), "RFGR", new Range(0, 3, 0));
    controls("fake").setUp(RX, settings.gainDb(42).build(1e9, 8e6));
    assertThat(soapy.gains).containsEntry("RX IFGR", 20.0).containsEntry("RX RFGR", 0.0);
  }

  @Test
  void aPlutoIsOpenedByItsAddressHoweverOftenItIsFound() {
    Map<String, String> byName = Map.of("driver", "plutosdr", "hostname", "pluto");
    Map<String, String> onUsb = Map.of("driver", "plutosdr", "hostname", "pluto", "uri", "usb:1.2");
    soapy.found = List.of(byName, onUsb, byName);
    assertThat(SoapyRadios.list(soapy, "", problem -> {})).hasSize(2);
    try (Radio radio = soapy.radio("driver=plutosdr,hostname=pluto")) {
      assertThat(radio.info().spec()).isEqualTo("soapy:driver=plutosdr,hostname=pluto");
    }
    soapy.found = List.of();
    try (Radio radio = soapy.radio("driver=plutosdr,uri=ip:pluto")) {
      assertThat(radio.info().spec()).isEqualTo("soapy:driver=plutosdr,uri=ip:pluto");
    }
    assertThatThrownBy(() -> soapy.radio("uri=ip:pluto"))
        .hasMessageContaining("no SoapySDR device");
  }

  private SoapyControls controls(String driver) {
    return controls(Map.of("driver", driver));
  }

  private SoapyControls controls(Map<String, String> details) {
    SoapyControls controls =
        new SoapyControls(
            soapy, DeviceArguments.parse(""), new RadioInfo("", "", details), warning -> {});
    controls.quieten();
    return controls;
  }

  private static Chain receiver(SoapyControls controls) {
    return controls.capabilities().receiver().orElseThrow();
  }

  private static List<Range> listed(double... ratesHz) {
    return DoubleStream.of(ratesHz).mapToObj(hz -> new Range(hz, hz, 0)).toList();
  }
}
