package utra.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static utra.io.Samples.FOREIGN;
import static utra.io.Samples.PATTERN;
import static utra.io.Samples.assertRefused;
import static utra.io.Samples.encode;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.SampleSink;

/** What SDRangel, GNU Radio, a PortaPack, Spike and a bladeRF record. */
class RadioProgramFilesTest {
  private static final String SPIKE =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <SignalHoundIQFile Version="1.0">
        <DataType>Complex Short</DataType>
        <CenterFrequency>2140000000.000</CenterFrequency>
        <SampleRate>7680000</SampleRate>
        <ScaleFactor>10</ScaleFactor>
        <IQFileName>../other.iq</IQFileName>
        <SampleCount>24</SampleCount>
      </SignalHoundIQFile>
      """;

  @TempDir Path folder;

  private static Samples assertTruth(Path file) {
    Samples read = Samples.of(file);
    assertThat(read.values()).isEqualTo(PATTERN);
    assertThat(read.rateHz()).isEqualTo(7.68e6);
    assertThat(read.frequencyHz()).hasValue(2.14e9);
    return read;
  }

  private static byte[] sdriq(int bits) {
    ByteBuffer file =
        ByteBuffer.allocate(32 + (bits == 16 ? 96 : 192)).order(ByteOrder.LITTLE_ENDIAN);
    file.putInt(7_680_000).putLong(2_140_000_000L).putLong(1_700_000_000).putInt(bits).putInt(0);
    CRC32 crc = new CRC32();
    crc.update(file.array(), 0, 28);
    file.putInt((int) crc.getValue());
    double[] values = DoubleStream.of(PATTERN).map(v -> bits == 16 ? v : v / 256).toArray();
    return file.put(encode(values, bits == 16 ? "ci16" : "ci32")).array();
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 24})
  void sdrangelsCrcShowsItsFileUnderAnyName(int bits) throws IOException {
    assertThat(assertTruth(Files.write(folder.resolve("a.cs16"), sdriq(bits))).warnings())
        .isEmpty();
  }

  @Test
  void aDamagedSdrangelHeaderIsSaid() throws IOException {
    byte[] bytes = sdriq(16);
    bytes[12]++;
    assertThat(assertTruth(Files.write(folder.resolve("a.sdriq"), bytes)).warnings())
        .contains("CRC");
    assertRefused(Recordings.reader(Files.write(folder.resolve("a.sdriq"), sdriq(32))), "16 or 24");
  }

  @ParameterizedTest
  @ValueSource(strings = {"inline.meta", "detached.meta", "detached.meta.hdr"})
  void gnuRadiosHeadersAreLeftOut(String name) {
    assertThat(assertTruth(FOREIGN.resolve(name)).warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "retuned.meta, 9e8, 48, centre changes",
    "overflow.meta, 2.14e9, 96, timing may break"
  })
  void aBreakStartsASegment(String name, double hz, int values, String warning) {
    Samples whole = Samples.of(FOREIGN.resolve(name));
    assertThat(whole.values()).hasSize(values);
    assertThat(whole.warnings()).contains("2 segments", warning);
    Samples second = Samples.of(Recordings.reader(FOREIGN.resolve(name)).capture(1));
    assertThat(second.values()).isEqualTo(PATTERN);
    assertThat(second.frequencyHz()).hasValue(hz);
  }

  @Test
  void aFlowGraphThatWasKilledLosesNothing() throws IOException {
    byte[] bytes = Files.readAllBytes(FOREIGN.resolve("inline.meta"));
    int lastLength = new String(bytes, ISO_8859_1).lastIndexOf("bytes") + 6;
    ByteBuffer.wrap(bytes).putLong(lastLength, 0);
    assertThat(assertTruth(Files.write(folder.resolve("a.dat"), bytes)).warnings())
        .contains("no length");
  }

  @ParameterizedTest
  @CsvSource({"A.C16, A.TXT, ci16, UTF-8", "a.c8, a.TXT, ci8, UTF-16", "a.C16, a.txt, ci16, UTF-8"})
  void eitherOfAPortaPacksFilesNamesIt(String data, String text, String datatype, Charset charset)
      throws IOException {
    String lines = "center_frequency=2140000000\r\nsample_rate=7680000\r\nlatitude=1.5\r\n";
    Files.writeString(folder.resolve(text), lines, charset);
    assertTruth(Files.write(folder.resolve(data), encode(PATTERN, datatype)));
    assertTruth(folder.resolve(text));
  }

  @Test
  void aPortaPacksCaptureAloneNeedsItsRate() throws IOException {
    Path data = Files.write(folder.resolve("A.C16"), encode(PATTERN, "ci16"));
    Files.writeString(folder.resolve("A.TXT"), "my notes");
    assertRefused(Recordings.reader(data), "--rate");
  }

  @Test
  void spikesXmlDescribesOnlyTheFileOfItsOwnName() throws IOException {
    Files.write(folder.resolve("other.iq"), encode(PATTERN, "ci16"));
    Path inner = Files.createDirectory(folder.resolve("inner"));
    Path xml = Files.writeString(inner.resolve("a.xml"), SPIKE);
    assertRefused(Recordings.reader(xml), "a.iq", "does not exist");
    Path data = Files.write(inner.resolve("a.iq"), encode(PATTERN, "ci16"));
    assertTruth(xml);
    assertThat(assertTruth(data).warnings()).contains("--full-scale -20.00");
    Files.writeString(xml, SPIKE.replace("?>", "?><!DOCTYPE SignalHoundIQFile SYSTEM 'a.dtd'>"));
    assertRefused(Recordings.reader(data), "DTD");
  }

  @Test
  void twelveBitsAreFullScale() throws IOException {
    Path file = folder.resolve("a.sc16q11");
    Files.write(file, encode(DoubleStream.of(PATTERN).map(v -> v / 16).toArray(), "ci16"));
    Samples read = Samples.of(Recordings.reader(file).sampleRateHz(1e6));
    assertThat(read.values()).isEqualTo(PATTERN);
    assertThat(read.warnings()).isEmpty();
    Files.write(file, encode(PATTERN, "ci16"));
    assertThat(Samples.of(Recordings.reader(file).sampleRateHz(1e6)).warnings())
        .contains("beyond the 12 bits", "--format cs16");
  }

  @Test
  void everyCodeIsRoundedToTheNearestOfTwelveBitsWithNoBias() throws IOException {
    Path file = folder.resolve("a.sc16q11");
    try (SampleSink sink = Recordings.writer(file).sampleRateHz(1e6).open()) {
      double[] all = IntStream.range(-32768, 32768).mapToDouble(code -> code / 256.0).toArray();
      sink.write(encode(all, "ci16"), 32768);
      sink.commit();
    }
    ByteBuffer codes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    int[] errors =
        IntStream.range(-32768, 32768).map(code -> 16 * codes.getShort() - code).toArray();
    int[] unclipped = Arrays.copyOf(errors, errors.length - 32);
    assertThat(IntStream.of(unclipped).map(Math::abs).max()).hasValue(8);
    assertThat(IntStream.of(unclipped).sum()).isZero();
    assertThat(codes.getShort(codes.limit() - 2)).isEqualTo((short) 2047);
  }
}
