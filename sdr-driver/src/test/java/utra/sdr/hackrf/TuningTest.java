package utra.sdr.hackrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static utra.sdr.RadioSettings.builder;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.UtraException;
import utra.sdr.Capabilities;
import utra.sdr.Radio;
import utra.sdr.RadioSettings;
import utra.sdr.RadioSink;
import utra.sdr.VirtualClock;

class TuningTest {
  private static final Board BOARD =
      new Board(new FakeHackRf().identity(), "", 2, "fake", "absent");

  private final FakeHackRf fake = new FakeHackRf();

  private static Map<String, String> applied(RadioSettings settings) {
    return new HackRfTuning(Direction.RECEIVE, settings, BOARD).applied(0);
  }

  /** The lines not marked are those of hackrf_transfer -t -f 1900000000 -s 15360000 -x 20. */
  @Test
  void sendsWhatTheMakersToolDoesAndTheStatedExtras() {
    try (Radio radio = fake.openRadio();
        RadioSink sink = radio.transmit(builder().gainDb(20).build(1900e6, 15.36e6))) {
      sink.write(new byte[2], 1);
      sink.commit();
    }
    assertThat(fake.requestsButPolls())
        .containsExactly(
            "1 0000 0000", // extra
            "14 0000 0000", // extra
            "15 0000 0000", // extra
            "44 0000 0000", // extra
            "6 0000 0000 0060ea0001000000",
            "7 9680 0098",
            "29 0000 0000",
            "16 0000 0000 6c07000000000000",
            "17 0000 0000", // extra
            "23 0000 0000", // extra
            "21 0000 0014",
            "42 8000 124f", // extra
            "1 0002 0000",
            "1 0000 0000",
            "1 0000 0000");
  }

  @Test
  void receivesWithTheVgaSetBeforeTheLna() {
    RadioSettings settings =
        builder().lnaDb(15).vgaDb(21).amplifier(true).filterHz(7.5e6).build(1900e6, 15.36e6);
    try (Radio radio = fake.openRadio()) {
      radio.receive(settings);
    }
    assertThat(fake.requestsButPolls())
        .containsSequence("7 9680 0098", "7 cfc0 006a", "29 0000 0000")
        .containsSequence("17 0001 0000", "23 0000 0000", "20 0000 0014", "19 0000 0008")
        .endsWith("1 0001 0000", "1 0000 0000", "1 0000 0000");
  }

  /** 1900 MHz is 6c07, and the second word is the hertz. */
  @ParameterizedTest
  @CsvSource({
    "5, 0x0109, true",
    "5, 0x0110, true",
    "5, 0x0112, false",
    "2, 0x0110, false",
    "4, 0x0109, false"
  })
  void onlyAProThatSkipsRetunesIsTunedAgainOnceItIsOn(int board, int api, boolean again) {
    fake.boardId = board;
    fake.api = api;
    try (Radio radio = fake.openRadio()) {
      radio.receive(builder().build(1900e6, 8e6));
    }
    String tune = "16 0000 0000 6c07000000000000";
    String detune = "16 0000 0000 6c07000001000000";
    assertThat(fake.requests.stream().filter(line -> line.matches("16 .*|1 0001 .*")))
        .containsExactlyElementsOf(
            again ? List.of(detune, "1 0001 0000", tune) : List.of(tune, "1 0001 0000"));
  }

  @Test
  void theSecondTuningWaitsForTheModeButNotForEver() {
    Board pro = new Board(new Usb.Identity(0, 0, 0x0110, true, ""), "", 5, "fake", "absent");
    HackRfTuning tuning = new HackRfTuning(Direction.SEND, builder().build(1900e6, 8e6), pro);
    Firmware firmware = new Firmware(fake, 0x0110);
    fake.mode = Direction.SEND.mode;
    fake.frozen = true;
    fake.idleReadings = 3;
    tuning.finishOnceOn(firmware, new VirtualClock());
    assertThat(fake.requests)
        .map(line -> line.split(" ", -1)[0])
        .containsExactly("41", "41", "41", "41", "16");

    fake.idleReadings = Integer.MAX_VALUE;
    assertThatExceptionOfType(UtraException.class)
        .isThrownBy(() -> tuning.finishOnceOn(firmware, new VirtualClock()))
        .matches(e -> e.kind() == UtraException.Kind.STREAM_FAILED);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "8, 0", "16, 16", "24, 16", "32, 33", "33, 33", "40, 33"})
  void theLnaOfAProHasThreeStates(int askedDb, int givenDb) {
    RadioSettings settings = builder().lnaDb(askedDb).build(2e9, 8e6);
    assertThat(Transceiver.MAX2831.receiveGains(settings).lnaDb()).isEqualTo(givenDb);
  }

  @Property(seed = "3")
  void aProMakesUpForItsLnaWithItsVga(@ForAll @DoubleRange(min = 0, max = 102) double gainDb) {
    Transceiver.ReceiveGains gains =
        Transceiver.MAX2831.receiveGains(builder().gainDb(gainDb).build(2e9, 8e6));
    assertThat(gains.vgaDb()).isEven().isBetween(0, 62);
    assertThat(Math.min(gainDb, 95) - gains.lnaDb() - gains.vgaDb()).isNotNegative().isLessThan(2);
  }

  @ParameterizedTest
  @CsvSource({"2, 47, 102, 0", "5, 31, 95, -16"})
  void aBoardStatesItsOwnRangesAndRefusesWithThem(int board, int txDb, int rxDb, int topDbm) {
    fake.boardId = board;
    try (Radio radio = fake.openRadio()) {
      Capabilities can = radio.capabilities();
      assertThat(can.transmitter().orElseThrow().gains().maxDb()).isEqualTo(txDb);
      assertThat(can.receiver().orElseThrow().gains().maxDb()).isEqualTo(rxDb);
      assertThat(can.nominalLevel()).contains(new Capabilities.NominalLevel(txDb, topDbm, 11));
      assertThatExceptionOfType(UtraException.class)
          .isThrownBy(() -> radio.transmit(builder().gainDb(48).build(2e9, 8e6)))
          .withMessageContaining("0 to " + txDb);
      assertThatExceptionOfType(UtraException.class)
          .isThrownBy(() -> radio.receive(builder().gainDb(103).build(2e9, 8e6)))
          .withMessageContaining("0 to " + rxDb);
    }
  }

  @Property(seed = "3", tries = 200)
  void correctsCarrierAndRate(
      @ForAll @DoubleRange(min = -200, max = 200) double ppm,
      @ForAll @DoubleRange(min = 2e6, max = 20e6) double rateHz) {
    FakeHackRf radio = new FakeHackRf();
    new HackRfTuning(Direction.SEND, builder().ppm(ppm).build(2140e6, rateHz), BOARD)
        .sendTo(new Firmware(radio, radio.api));
    ByteBuffer rate = payload(radio, "6 ");
    ByteBuffer tune = payload(radio, "16 ");
    double crystal = 1 + ppm / 1e6;

    assertThat(rate.getInt(4)).isBetween(1, 31);
    assertThat(crystal * rate.getInt(0) / rate.getInt(4)).isCloseTo(rateHz, within(0.017));
    assertThat(crystal * (1e6 * tune.getInt(0) + tune.getInt(4))).isCloseTo(2140e6, within(0.51));
  }

  private static ByteBuffer payload(FakeHackRf radio, String start) {
    String line = radio.requests.stream().filter(r -> r.startsWith(start)).findAny().orElseThrow();
    byte[] bytes = HexFormat.of().parseHex(line.substring(line.length() - 16));
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  @ParameterizedTest
  @CsvSource({"2.56, 1.75", "3.84, 5", "5.12, 5", "7.68, 5.5", "11.52, 8", "15.36, 10", "19.2, 14"})
  void theDefaultFilterIsTheMakersUnlessThatCutsTheCarrier(double rateMhz, String widthMhz) {
    assertThat(applied(builder().build(2e9, rateMhz * 1e6)))
        .containsEntry("filter", widthMhz + " MHz");
  }

  @Test
  void theDefaultFilterWidensForACarrierOffCentre() {
    assertThat(applied(builder().signalWidthHz(10.7e6).build(2e9, 15.36e6)))
        .containsEntry("filter", "12 MHz");
  }

  @Property(seed = "3")
  void aWholeReceiveGainIsSharedOut(@ForAll @DoubleRange(min = 0, max = 102) double gainDb) {
    Map<String, String> applied = applied(builder().gainDb(gainDb).build(2e9, 8e6));
    int lnaDb = Integer.parseInt(applied.get("LNA").replace(" dB", ""));
    int vgaDb = Integer.parseInt(applied.get("VGA").replace(" dB", ""));

    assertThat(lnaDb).isIn(0, 8, 16, 24, 32, 40);
    assertThat(vgaDb).isEven().isBetween(0, 62);
    assertThat(gainDb - lnaDb - vgaDb).isNotNegative().isLessThan(2);
  }

  @Test
  void aBadSettingIsRefusedBeforeAnythingIsSent() {
    fake.boardId = 1;
    try (Radio radio = fake.openRadio()) {
      fake.requests.clear();
      for (RadioSettings bad :
          List.of(
              builder().build(0.9e6, 8e6),
              builder().build(6001e6, 8e6),
              builder().build(Double.NaN, 8e6),
              builder().build(2e9, 1.9e6),
              builder().build(2e9, 30.72e6),
              builder().gainDb(-1).build(2e9, 8e6),
              builder().gainDb(103).build(2e9, 8e6),
              builder().lnaDb(41).build(2e9, 8e6),
              builder().vgaDb(63).build(2e9, 8e6),
              builder().filterHz(1e6).build(2e9, 8e6),
              builder().antennaPower(true).build(2e9, 8e6))) {
        assertBadInput(() -> radio.receive(bad));
        assertBadInput(() -> radio.transmit(bad));
      }
      assertBadInput(() -> radio.transmit(builder().gainDb(48).build(2e9, 8e6)));
      assertThat(fake.requests).isEmpty();
    }
  }

  private static void assertBadInput(Runnable call) {
    assertThatExceptionOfType(UtraException.class)
        .isThrownBy(call::run)
        .matches(e -> e.kind() == UtraException.Kind.BAD_INPUT);
  }

  @Property(seed = "3")
  void theQueuesHoldWhatTheyPromise(@ForAll @DoubleRange(min = 2e6, max = 20e6) double rateHz) {
    TransferPlan send = TransferPlan.of(Direction.SEND, rateHz);
    TransferPlan receive = TransferPlan.of(Direction.RECEIVE, rateHz);
    double bytesPerMs = rateHz / 500;

    // Least just after a transfer has ended, and most with the radio's own buffer full.
    assertThat(((send.count() - 1) * send.bytes() + 16_384) / bytesPerMs).isGreaterThan(215);
    assertThat((send.count() * send.bytes() + 32_768) / bytesPerMs).isLessThan(240);
    assertThat((receive.count() - 1) * receive.bytes() / bytesPerMs).isGreaterThan(200);
    assertThat(send.count() * send.bytes()).isLessThanOrEqualTo(TransferPlan.MOST_BYTES);
    assertThat(receive.count() * receive.bytes()).isLessThanOrEqualTo(TransferPlan.MOST_BYTES);
  }
}
