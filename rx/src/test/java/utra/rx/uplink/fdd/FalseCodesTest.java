package utra.rx.uplink.fdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.uplink.fdd.DpchReceiverTest.assertSent;
import static utra.rx.uplink.fdd.DpchReceiverTest.mean;
import static utra.rx.uplink.fdd.DpchReceiverTest.names;
import static utra.rx.uplink.fdd.DpchReceiverTest.receive;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.rx.uplink.MeasuredSlot;
import utra.rx.uplink.UplinkModulation;
import utra.rx.uplink.fdd.DpchSignal.Channel;
import utra.rx.uplink.fdd.DpchSignal.Ue;

/** Faults that look like codes must stay in the EVM. */
class FalseCodesTest {
  private final Ue ue = new Ue();

  @ParameterizedTest
  @CsvSource({"64, 10e3", "64, 30e3", "64, 250e3", "4, 30e3"})
  void aRippleOfPhaseIsErrorAndNoCode(int sf, double hz) {
    ue.slots = 8;
    ue.evm = 0.005;
    ue.dataOfFrame = frame -> List.of(new Channel(sf, sf / 4, false, 15));
    double radiansASlot = 2 * Math.PI * hz * DpchSignal.SLOT_SECONDS;
    ue.radiansAtSlot = slot -> 0.22 * Math.sqrt(2) * Math.sin(radiansASlot * slot);
    List<MeasuredSlot> slots = receive(DpchSignal.of(ue).open(), ue.code, 0.1);

    assertThat(slots).hasSize(ue.slots);
    assertThat(slots)
        .allSatisfy(
            slot -> assertThat(names(slot)).containsExactly("256/0 Q", sf + "/" + sf / 4 + " I"));
    assertThat(mean(slots, UplinkModulation::evm)).isCloseTo(0.22, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"0.05, 8", "0.22, 2", "0.22, 15"})
  void anIqImageIsErrorAndNoCode(double image, double controlGain) {
    ue.slots = 8;
    ue.evm = 0.02;
    ue.offsetHz = 0;
    ue.radiansAtSlot = slot -> 0;
    ue.controlGain = controlGain;
    List<MeasuredSlot> slots = receive(DpchSignal.of(ue).imbalance(image).open(), ue.code, 0.1);

    assertSent(slots, ue);
    assertThat(slots)
        .allSatisfy(slot -> assertThat(names(slot)).containsExactly("256/0 Q", "64/16 I"));
    assertThat(mean(slots, UplinkModulation::evm))
        .isCloseTo(Math.hypot(image, ue.evm), within(0.003));
  }
}
