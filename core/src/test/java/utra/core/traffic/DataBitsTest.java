package utra.core.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import utra.core.UtraException;
import utra.core.coding.Bits;
import utra.core.plan.DataSource;

class DataBitsTest {
  private static final DataSource FILE = new DataSource.Bytes("f", new byte[] {(byte) 0x81, 0x3C});

  @Test
  void eachSourceStartsAsItShould() {
    assertThat(bits(new DataSource.Pn9(), 0, 64))
        .isEqualTo(Bits.text(Bits.ofHex("FF83DF1732094ED1")));
    assertThat(bits(new DataSource.Pn15(), 0, 64))
        .isEqualTo(Bits.text(Bits.ofHex("FFFE000400180050")));
    assertThat(bits(new DataSource.Pattern("110"), -1, 7)).isEqualTo("0110110");
    assertThat(bits(FILE, -4, 24)).isEqualTo(Bits.text(Bits.ofHex("C813C8")));
  }

  @Test
  void pn15RunsOnAcrossItsPeriod() {
    assertThat(DataBits.of(new DataSource.Pn15()).periodBits()).hasValue(32_767);
    byte[] bits = Bits.of(bits(new DataSource.Pn15(), -100, 200));
    for (int n = 15; n < bits.length; n++) {
      assertThat((int) bits[n]).isEqualTo(bits[n - 15] ^ bits[n - 14]);
    }
  }

  @Property(seed = "1", tries = 100)
  void piecesJoinUp(@ForAll int place, @ForAll @IntRange(max = 5000) int cut) {
    long first = place * 4097L;
    for (DataSource source :
        List.of(
            new DataSource.Pn9(),
            new DataSource.Random(3),
            new DataSource.Pattern("10011"),
            FILE)) {
      assertThat(bits(source, first, cut) + bits(source, first + cut, 5000 - cut))
          .isEqualTo(bits(source, first, 5000));
    }
  }

  @Test
  void randomBitsAreBalancedAndDependOnTheSeed() {
    String bits = bits(new DataSource.Random(1), -5000, 10_000);
    assertThat(bits.replace("0", "").length()).isBetween(4800, 5200);
    assertThat(bits).doesNotContain(bits(new DataSource.Random(2), 0, 64));
    assertThat(DataBits.of(new DataSource.Random(1)).periodBits()).isEmpty();
  }

  @Test
  void aSourceWithNoBitsIsRefused() {
    for (DataSource source :
        List.of(
            new DataSource.Pattern(""),
            new DataSource.Pattern("012"),
            new DataSource.Bytes("f", new byte[0]))) {
      assertThatThrownBy(() -> DataBits.of(source)).isInstanceOf(UtraException.class);
    }
  }

  private static String bits(DataSource source, long first, int count) {
    byte[] bits = new byte[count + 3];
    DataBits.of(source).fill(first, count, bits, 3);
    return Bits.text(bits).substring(3);
  }
}
