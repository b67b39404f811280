package utra.sdr.soapy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class DeviceArgumentsTest {
  @Test
  void ourKeysHaveAnyCaseAndTheModulesKeepTheirs() {
    assertThat(DeviceArguments.parse("Channel=1, ANTENNA = TX/RX, refClk=10e6, Timed=False"))
        .isEqualTo(
            new DeviceArguments(
                Map.of("refClk", "10e6"), 1, Optional.of("TX/RX"), Optional.empty(), false));
  }

  @Test
  void aValueNeedsAKey() {
    assertThatThrownBy(() -> DeviceArguments.parse("driver=lime, =1"))
        .hasMessageContaining("not KEY=VALUE");
  }
}
