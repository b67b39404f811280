package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.UtraException;

class ValuesTest {
  private final Values.Hertz hertz = new Values.Hertz();

  @ParameterizedTest
  @CsvSource({
    "15360000,15.36e6",
    "15.36e6,15.36e6",
    "15.36M,15.36e6",
    "15.36 MS/s,15.36e6",
    "10Msps,1e7",
    "7680kHz,7.68e6",
    "1.9GHz,1.9e9",
    "+.9ghz,9e8"
  })
  void numbersTakeUnits(String text, double hz) {
    assertThat(hertz.convert(text)).isEqualTo(hz);
  }

  @Property(seed = "2")
  void aPrefixAddsNoRoundingError(@ForAll @LongRange(min = 1, max = 100_000_000_000L) long hz) {
    assertThat(hertz.convert(BigDecimal.valueOf(hz, 6).toPlainString() + "M")).isEqualTo(hz);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "M", "NaN", "Infinity", "1e999", "0x10", "10d", "15,36M", "12dB"})
  void anythingElseIsRefused(String text) {
    assertThatThrownBy(() -> hertz.convert(text))
        .isInstanceOf(UtraException.class)
        .hasMessageContainingAll("'" + text + "'", "15.36M");
  }
}
