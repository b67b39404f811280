package utra.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static utra.io.Samples.PATTERN;
import static utra.io.Samples.assertRefused;
import static utra.io.Samples.encode;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.SampleSource;
import utra.io.samples.StreamSource;

class WavTest {
  private static final byte[] DATA = encode(PATTERN, "ci16");

  /** Two channels of 16 bits at 8 MS/s. */
  private static final String LAYOUT = "0200 00127a00 0048e801 0400 1000";

  @TempDir Path folder;

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  private static byte[] chunk(String id, long length, byte[] body) {
    return ByteBuffer.allocate(8 + body.length + body.length % 2)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(id.getBytes(ISO_8859_1))
        .putInt((int) length)
        .put(body)
        .array();
  }

  private static byte[] chunk(String id, byte[] body) {
    return chunk(id, body.length, body);
  }

  private static byte[] pcm() {
    return chunk("fmt ", hex("0100" + LAYOUT));
  }

  private Path wav(String kind, byte[]... chunks) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write((kind + "\0\0\0\0WAVE").getBytes(ISO_8859_1));
    for (byte[] chunk : chunks) {
      out.write(chunk);
    }
    return Files.write(folder.resolve("a.wav"), out.toByteArray());
  }

  @Test
  void anExtensibleHeaderAndOtherChunksAreUnderstood() throws IOException {
    byte[] format = hex("feff" + LAYOUT + "1600 1000 03000000 0100000000001000800000aa00389b71");
    byte[] spectraVue = hex("00".repeat(32) + "00cf8d7f" + "00".repeat(32));
    Samples read =
        Samples.of(
            wav(
                "RIFF",
                chunk("fmt ", format),
                chunk("odd ", new byte[3]),
                chunk("data", DATA),
                chunk("auxi", spectraVue)));
    assertThat(read.values()).isEqualTo(PATTERN);
    assertThat(read.rateHz()).isEqualTo(8e6);
    assertThat(read.frequencyHz()).hasValue(2.14e9);
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void rf64TakesItsLengthFromDs64() throws IOException {
    byte[] xml =
        "<?xml?><Definition RadioCenterFreq=\"5800000000\"/>".getBytes(Charset.forName("UTF-16LE"));
    byte[] sizes = hex("00".repeat(8) + "60" + "00".repeat(19));
    Samples read =
        Samples.of(
            wav("RF64", chunk("ds64", sizes), pcm(), chunk("data", -1, DATA), chunk("auxi", xml)));
    assertThat(read.values()).isEqualTo(PATTERN);
    assertThat(read.frequencyHz()).hasValue(5.8e9);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 8, 97, Integer.MAX_VALUE})
  void aWrongLengthLosesNothing(int length) throws IOException {
    Samples read = Samples.of(wav("RIFF", pcm(), chunk("data", length, DATA)));
    assertThat(read.values()).isEqualTo(PATTERN);
    assertThat(read.warnings()).contains("states " + length, "holds 96");
  }

  @Test
  void aLengthThatWrappedAt4GiBLosesNothing() throws IOException {
    Path file = wav("RIFF", pcm(), chunk("data", DATA));
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(sparse.length() + (1L << 32));
    }
    try (SampleSource source = Recordings.reader(file).open()) {
      assertThat(StreamSource.samplesOf(source)).hasValue((1L << 30) + 24);
    }
  }

  @Test
  void compressedAudioIsRefused() throws IOException {
    assertRefused(
        Recordings.reader(wav("RIFF", chunk("fmt ", hex("5500" + LAYOUT)), chunk("data", DATA))),
        "no plain PCM");
  }
}
