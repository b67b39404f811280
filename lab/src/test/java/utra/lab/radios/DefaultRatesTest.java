package utra.lab.radios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Scenario;
import utra.lab.air.AirRequest;
import utra.lab.air.LevelRequest;
import utra.lab.air.TransmitConfiguration;
import utra.lab.live.ReceiveRequest;
import utra.lab.live.Reception;
import utra.sdr.Capabilities.Chain;
import utra.sdr.RadioSettings;
import utra.sdr.safety.Clearance;

class DefaultRatesTest {
  private final List<String> notes = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({
    "2-20,      28e6, 15.36e6, 3e6,",
    "2.5 10,     9e6,    10e6,   0, Using 10 MS/s",
    "3 6,        9e6,     6e6,   0, Using 6 MS/s",
    "1 2-10.66,  8e6,    10e6,   0, Using 10 MS/s",
    "4 50,      50e6,    50e6, 3e6, Using 50 MS/s",
    "0.9-3.2,   28e6,   3.2e6,   0, only a carrier of tdd128"
  })
  void aReceiverTakesTheBestThatItHas(
      String rates, double bandHz, double rateHz, double offsetHz, String note) {
    Reception reception =
        receiving(OptionalDouble.empty()).on(Offers.of(rates, bandHz), notes::add);
    assertThat(reception.sampleRateHz()).isEqualTo(rateHz);
    assertThat(reception.tuneOffsetHz()).isEqualTo(offsetHz);
    assertThat(notes).hasSize(note == null ? 0 : 1).allMatch(text -> text.contains(note));
  }

  @Test
  void aRateThatWasGivenIsLeftForTheDriverToJudge() {
    ReceiveRequest request = receiving(OptionalDouble.of(15.36e6));
    assertThat(request.on(Offers.of("10", 9e6), notes::add).sampleRateHz()).isEqualTo(15.36e6);
    assertThat(sending().on(Offers.of("10", 9e6)).radio().sampleRateHz()).isEqualTo(15.36e6);
  }

  @ParameterizedTest
  @CsvSource({"2-20, 15.36e6", "1-10, 7.68e6", "1-6, 6e6", "4 25, 25e6"})
  void aTransmitterTakesWholeSamplesAChipIfItCan(String rates, double rateHz) {
    AirRequest fitted = sending().withRateAsDefault().on(Offers.of(rates, 28e6));
    assertThat(fitted.radio().sampleRateHz()).isEqualTo(rateHz);
    assertThat(fitted.configuration().sampleRateHz()).isEqualTo(rateHz);
  }

  @Test
  void aRadioThatHoldsNoCarrierIsRefused() {
    assertThatThrownBy(() -> sending().withRateAsDefault().on(Offers.of("1-4", 28e6)))
        .hasMessageContaining("needs 5 MS/s, and this radio has 1 to 4 MS/s");
    assertThatThrownBy(
            () -> receiving(OptionalDouble.empty()).on(Offers.of("0.768", 1e6), notes::add))
        .hasMessageContaining("0.768 MS/s");
  }

  @Property(tries = 200)
  void theBestRateIsOneThatTheRadioHasAndEnoughIfAnyIs(
      @ForAll @IntRange(min = 1, max = 100) int single,
      @ForAll @IntRange(min = 1, max = 100) int from,
      @ForAll @IntRange(max = 100) int span) {
    String rates = single / 4.0 + " " + from / 4.0 + "-" + (from + span) / 4.0;
    Chain chain = Offers.of(rates, 28e6).receiver().orElseThrow();
    double bestHz = chain.bestRateHz(15.36e6, 5e6, 3.84e6);
    assertThat(chain.hasRate(bestHz)).isTrue();
    assertThat(bestHz >= 5e6).isEqualTo(Math.max(single, from + span) >= 20);
  }

  private static ReceiveRequest receiving(OptionalDouble rateHz) {
    return new ReceiveRequest(RadioSettings.builder(), rateHz, OptionalDouble.empty());
  }

  private static AirRequest sending() {
    return new AirRequest(
        new TransmitConfiguration(
            Scenario.builder().build(),
            0,
            OptionalLong.empty(),
            15.36e6,
            12,
            OptionalDouble.empty()),
        RadioSettings.builder().build(1.9e9, 15.36e6),
        new Clearance(true, false),
        new LevelRequest(OptionalDouble.empty(), 0, Optional.empty()),
        false);
  }
}
