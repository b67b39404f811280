package utra.io.wav;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;
import utra.core.SampleFormat;

class WavWriterTest {
  /** With the rest of the header, one more sample would not fit into the RIFF length. */
  private static final long LONGEST_BYTES = 0xffff_fffcL - 160;

  @Test
  void aFileTurnsIntoRf64AsItsLengthOutgrows32Bits() {
    ByteBuffer plain = WavWriter.header(SampleFormat.CS16, 8e6, 0, LONGEST_BYTES);
    assertThat(plain.getInt(4)).isEqualTo(0xffff_fffc);
    assertThat(ISO_8859_1.decode(plain).toString()).startsWith("RIFF").doesNotContain("ds64");

    ByteBuffer large = WavWriter.header(SampleFormat.CS16, 8e6, 0, LONGEST_BYTES + 4);
    assertThat(large.getLong(20)).isEqualTo(1L << 32);
    assertThat(large.getLong(28)).isEqualTo(LONGEST_BYTES + 4);
    assertThat(ISO_8859_1.decode(large).toString())
        .startsWith("RF64\377\377\377\377WAVEds64")
        .endsWith("data\377\377\377\377")
        .hasSize(plain.limit());
  }
}
