package utra.io.toml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.UtraException;

class TypedValuesTest {
  private static BigDecimal number(String text, Unit unit) {
    return TypedValues.number(text, unit, UtraException::badInput).orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"2m", "2 mHz"})
  void aSmallMIsMegaInAnOptionAndRefusedInAKey(String text) {
    assertThat(number(text, Unit.OPTION_HZ)).isEqualByComparingTo("2e6");
    assertThatThrownBy(() -> number(text, Unit.of("offset_hz"))).hasMessageContaining("small m");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2M", "2 MHz", "2mhz", "2000k", "0.002GHz", "2e6"})
  void anyOtherFrequencyIsTheSameInBoth(String text) {
    assertThat(number(text, Unit.OPTION_HZ)).isEqualByComparingTo("2e6");
    assertThat(number(text, Unit.of("offset_hz"))).isEqualByComparingTo("2e6");
  }

  @Property(seed = "1", tries = 200)
  void aPrintedNumberIsTheSameTyped(
      @ForAll @DoubleRange(min = -1e6, max = 1e6) @Scale(6) double value) {
    for (Locale locale : new Locale[] {Locale.ROOT, Locale.GERMANY}) {
      for (String format : new String[] {"%.6f", "%+.4E", "%.0f"}) {
        String text = String.format(locale, format, value);
        assertThat(TypedValues.printed(text).orElseThrow() - number(text, Unit.NONE).doubleValue())
            .isZero();
      }
    }
  }
}
