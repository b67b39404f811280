package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.UtraException;
import utra.lab.impair.RadioChannel;
import utra.lab.option.Quantity;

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
    "15.36m,15.36e6",
    "2140mHz,2.14e9",
    "15.36MS,15.36e6",
    "5 ks/s,5e3",
    "15_360_000,15.36e6",
    "+.9ghz,9e8"
  })
  void numbersTakeUnits(String text, double hz) {
    assertThat(hertz.convert(text)).isEqualTo(hz);
  }

  @Test
  void aValueMayBePastedFromADocument() {
    assertThat(hertz.convert("\u00a07.68\u202fMHz")).isEqualTo(7.68e6);
    assertThat(new Values.Dbm().convert("−62.5 dBm")).isEqualTo(-62.5);
    assertThat(new Values.Decibels().convert("–12 dBFS")).isEqualTo(-12);
    assertThat(new Values.Seconds().convert("500 µs")).isEqualTo(500e-6);
    assertThat(new Values.Speed().convert("120 km/h")).isEqualTo(120);
    assertThat(new Values.FixedPath().convert("2000ns:−3dB:90°"))
        .isEqualTo(new RadioChannel.OwnPath(2, -3, 90));
  }

  @ParameterizedTest
  @CsvSource({"8, 8", "2k, 2000", "1.5m, 1500000", "1G, 1000000000", "1e3, 1000", "0xAAAA, 43690"})
  void aCountTakesAPrefix(String text, long count) {
    assertThat(Quantity.COUNT.parse(text).longValueExact()).isEqualTo(count);
  }

  @Test
  void aUnitOrPrefixOfAnotherQuantityIsRefused() {
    assertThatThrownBy(() -> new Values.Degrees().convert("3km/h")).hasMessageContaining("deg");
    assertThatThrownBy(() -> new Values.Speed().convert("3deg")).hasMessageContaining("km/h");
    assertThatThrownBy(() -> new Values.Speed().convert("0.1k")).hasMessageContaining("km/h");
    assertThatThrownBy(() -> new Values.Ppm().convert("1e999")).hasMessageContaining("ppm");
  }

  @Test
  void aDecimalCommaIsNamed() {
    assertThatThrownBy(() -> new Values.Seconds().convert("2,5s")).hasMessageContaining("comma");
    Values.DecibelList list = new Values.DecibelList();
    for (String text : List.of("0:0,5:10", "-3:0,5:0", "1,0:2,5:10", "-1,5:1:3")) {
      assertThatThrownBy(() -> list.convert(text)).hasMessageContaining("decimal comma");
    }
    assertThat(list.convert("0:1:1,5:6,8").values()).containsExactly(0.0, 1.0, 5.0, 6.0, 8.0);
  }

  @Property(seed = "2")
  void aPrefixAddsNoRoundingError(@ForAll @LongRange(min = 1, max = 100_000_000_000L) long hz) {
    assertThat(hertz.convert(BigDecimal.valueOf(hz, 6).toPlainString() + "M")).isEqualTo(hz);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "M", "NaN", "Infinity", "1e999", "0x", "10d", "15,36M", "12dB"})
  void anythingElseIsRefused(String text) {
    assertThatThrownBy(() -> hertz.convert(text))
        .isInstanceOf(UtraException.class)
        .hasMessageContainingAll("'" + text + "'", "15.36M");
  }
}
