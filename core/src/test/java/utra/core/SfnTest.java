package utra.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class SfnTest {
  @Test
  void wrapsAt4096InBothDirections() {
    assertThat(Sfn.ofFrame(4095).value()).isEqualTo(4095);
    assertThat(Sfn.ofFrame(4096).value()).isZero();
    assertThat(Sfn.ofFrame((1L << 40) + 6).value()).isEqualTo(6);
    assertThat(Sfn.ofFrame(-1)).isEqualTo(new Sfn(4095)).matches(Sfn::isOdd);
  }

  @Test
  void refusesAValueOutOfRange() {
    assertThatThrownBy(() -> new Sfn(4096))
        .hasMessage("SFN 4096 is out of range; use a value from 0 to 4095");
    assertThatThrownBy(() -> new Sfn(-1)).isInstanceOf(UtraException.class);
  }
}
