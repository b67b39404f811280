package utra.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static utra.io.Samples.PATTERN;
import static utra.io.Samples.assertRefused;
import static utra.io.Samples.encode;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.testing.SharedFolder;

class BlueTest {
  @TempDir Path folder;

  /** The samples follow the header, and the extended header starts at 1024. */
  private static ByteBuffer blue(String orders, String format, byte[] data) {
    ByteBuffer file = ByteBuffer.allocate(1536);
    file.order(orders.startsWith("IEEE") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    file.put(0, ("BLUE" + orders).getBytes(ISO_8859_1)).putInt(24, 2).putInt(28, 48);
    file.putDouble(32, 512).putDouble(40, data.length);
    file.putInt(48, 1000).put(52, format.getBytes(ISO_8859_1));
    file.putDouble(264, 1 / 7.68e6).putInt(272, 1).put(512, data).position(1024);
    file.putInt(24).putShort((short) 21).put((byte) 7).put("AabcCOMMENT".getBytes(ISO_8859_1));
    file.position(1048).putInt(24).putShort((short) 16).put((byte) 7).put((byte) 'D');
    return file.putDouble(2.14e9).put("RF_FREQ".getBytes(ISO_8859_1));
  }

  private static ByteBuffer plain() {
    return blue("EEEIEEEI", "CF", encode(PATTERN, "cf32"));
  }

  private Recordings.Reader reader(ByteBuffer file) throws IOException {
    return Recordings.reader(Files.write(folder.resolve("a.tmp"), file.array()));
  }

  @ParameterizedTest
  @CsvSource({
    "EEEIEEEI, CB, ci8",
    "EEEIEEEI, CO, cu8",
    "IEEEIEEE, CI, ci16_be",
    "IEEEEEEI, CL, ci32",
    "EEEIIEEE, CF, cf32_be",
    "EEEIEEEI, CD, cf64"
  })
  void theHeaderAndTheSamplesEachHaveTheirByteOrder(String orders, String format, String datatype)
      throws IOException {
    Samples read = Samples.of(reader(blue(orders, format, encode(PATTERN, datatype))));
    assertThat(read.values()).isEqualTo(PATTERN);
    assertThat(read.rateHz()).isEqualTo(7.68e6);
    assertThat(read.frequencyHz()).hasValue(2.14e9);
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void eitherFileOfADetachedPairNamesIt() throws IOException {
    Recordings.Reader header = reader(plain().putInt(12, 1).putDouble(32, 0));
    assertRefused(header, "a.det", "does not exist");
    Path data = Files.write(folder.resolve("a.det"), encode(PATTERN, "cf32"));
    assertThat(Samples.of(header).values()).isEqualTo(PATTERN);
    assertThat(Samples.of(data).values()).isEqualTo(PATTERN);
  }

  @Test
  void rowsAreReadOnlyIfTheyJoin() throws IOException {
    ByteBuffer rows = plain().putInt(48, 2000).putInt(276, 8);
    assertThat(Samples.of(reader(rows.putDouble(288, 8 / 7.68e6))).values()).isEqualTo(PATTERN);
    assertRefused(reader(rows.putDouble(288, 1e-3)), "type 2000");
  }

  @Test
  void whatIsNoComplexSignalIsRefused() throws IOException {
    assertRefused(reader(plain().put(52, (byte) 'S')), "real samples");
    assertRefused(reader(plain().putInt(272, 3)), "not time");
    assertRefused(reader(plain().putDouble(32, Double.NaN)), "outside the file");
  }

  @Test
  void damagedKeywordsLeaveTheSamples() throws IOException {
    Samples read = Samples.of(reader(plain().putInt(1024, 0)));
    assertThat(read.values()).isEqualTo(PATTERN);
    assertThat(read.warnings()).contains("extended header", "damaged");
  }

  @Test
  void aFileFromXMidasGivesItsTruth() {
    double[] pulse = new double[400];
    pulse[200] = 128;
    pulse[201] = 128;
    assertThat(Samples.of(SharedFolder.file("cases/real/pulse_cx.tmp")).values()).isEqualTo(pulse);
  }
}
