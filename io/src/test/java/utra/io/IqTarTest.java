package utra.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.io.Samples.PATTERN;
import static utra.io.Samples.assertRefused;
import static utra.io.Samples.encode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.testing.SharedFolder;

class IqTarTest {
  private static final String PLAIN = "<Format>complex</Format><DataType>float32</DataType>";

  @TempDir Path folder;

  private static String xml(String elements) {
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?><RS_IQ_TAR_FileFormat fileFormatVersion=\"2\">"
        + "<Samples>24</Samples><Clock unit=\"Hz\">7.68e+006</Clock>"
        + elements
        + "<DataFilename>a.data</DataFilename></RS_IQ_TAR_FileFormat>";
  }

  private Recordings.Reader reader(String xml, byte[] data) throws IOException {
    return packed(List.of(Map.entry("a.xml", xml.getBytes(UTF_8)), Map.entry("a.data", data)));
  }

  private Recordings.Reader packed(List<Map.Entry<String, byte[]>> members) throws IOException {
    Path file = folder.resolve("a.iq.tar");
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, byte[]> member : members) {
        TarArchiveEntry entry = new TarArchiveEntry(member.getKey());
        entry.setSize(member.getValue().length);
        tar.putArchiveEntry(entry);
        tar.write(member.getValue());
        tar.closeArchiveEntry();
      }
    }
    return Recordings.reader(file);
  }

  @ParameterizedTest
  @CsvSource({
    "int8, ci8, 0.0078125, 1",
    "int16, ci16, 3.05176e-05, 1",
    "int16, ci16, 1, 1",
    "int16, ci16, 7.62939453125e-06, 0.25",
    "int32, ci32, 9.313225746154785e-10, 2",
    "float32, cf32, 0.5, 0.5",
    "float64, cf64, 1, 1"
  })
  void eachDataTypeIsScaledToVolts(String type, String datatype, String factor, double gain)
      throws IOException {
    String elements =
        "<Format>complex</Format><DataType>%s</DataType><ScalingFactor unit=\"V\">%s</ScalingFactor>"
            .formatted(type, factor);
    Samples read = Samples.of(reader(xml(elements), encode(PATTERN, datatype)));
    assertThat(read.values()).isEqualTo(DoubleStream.of(PATTERN).map(v -> gain * v).toArray());
    assertThat(read.rateHz()).isEqualTo(7.68e6);
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void theFactorScalesOnlyTheMagnitudeOfAPolarSample() throws IOException {
    double[] polar = new double[PATTERN.length];
    for (int n = 0; n < polar.length; n += 2) {
      polar[n] = Math.hypot(PATTERN[n], PATTERN[n + 1]) / 4;
      polar[n + 1] = 128 * Math.atan2(PATTERN[n + 1], PATTERN[n]);
    }
    String elements =
        "<Format>polar</Format><DataType>float64</DataType><ScalingFactor>4</ScalingFactor>";
    assertThat(Samples.of(reader(xml(elements), encode(polar, "cf64"))).values())
        .containsExactly(PATTERN, within(1e-4));
  }

  @Test
  void channelsTakeTurnsAndRealSamplesHaveNoQ() throws IOException {
    String two = "<DataType>int16</DataType><NumberOfChannels>2</NumberOfChannels>";
    byte[] data = encode(PATTERN, "ci16");
    Samples real = Samples.of(reader(xml("<Format>real</Format>" + two), data).channel(1));
    assertThat(real.values())
        .isEqualTo(
            IntStream.range(0, 48).mapToDouble(k -> k % 2 == 0 ? PATTERN[k + 1] : 0).toArray());
    assertThat(real.warnings()).contains("real samples");
    Samples complex = Samples.of(reader(xml("<Format>complex</Format>" + two), data).channel(1));
    assertThat(complex.values()).hasSize(24).startsWith(PATTERN[2], PATTERN[3], PATTERN[6]);
    assertThat(complex.warnings()).contains("states 192 bytes");
  }

  @Test
  void theMembersComeInAnyOrderAndFolder() throws IOException {
    String user =
        "<UserData><RohdeSchwarz><Clock>1</Clock><SpectrumAnalyzer><CenterFrequency unit=\"Hz\">"
            + "2.14e9</CenterFrequency></SpectrumAnalyzer></RohdeSchwarz></UserData>";
    Samples read =
        Samples.of(
            packed(
                List.of(
                    Map.entry("./d/a.data", encode(PATTERN, "cf32")),
                    Map.entry("./d/preview.xslt", new byte[1]),
                    Map.entry("./d/A.XML", ("\ufeff" + xml(PLAIN + user)).getBytes(UTF_8)))));
    assertThat(read.values()).isEqualTo(PATTERN);
    assertThat(read.rateHz()).isEqualTo(7.68e6);
    assertThat(read.frequencyHz()).hasValue(2.14e9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "?><RS@?><!DOCTYPE a [<!ENTITY e SYSTEM 'a.data'>]><RS@DTD",
        "a.data@&e;@damaged",
        "a.data@../a.data@outside its folder",
        "a.data@/a.data@outside its folder",
        "a.data@b.data@has no",
        "float32@float16@float16",
        "complex@spectrum@spectrum",
        "7.68e+006@fast@Clock",
        "<Format>@<NumberOfChannels>1025</NumberOfChannels><Format>@1024"
      })
  void badXmlIsRefused(String old, String fresh, String fault) throws IOException {
    assertRefused(reader(xml(PLAIN).replace(old, fresh), encode(PATTERN, "cf32")), fault);
  }

  @Test
  void xmlPastALimitIsRefusedWithTheLimit() throws IOException {
    assertRefused(reader(xml(" ".repeat(4 << 20)), new byte[8]), "4 MiB");
    assertRefused(reader(xml("<a>".repeat(64)), new byte[8]), "limit of 64");
  }

  @Test
  void theMakersOwnFileGivesItsTruth() {
    Samples read = Samples.of(SharedFolder.file("cases/real/dummy.iq.tar"));
    assertThat(read.rateHz()).isEqualTo(1e4);
    assertThat(read.values()).containsExactly(0.2f * 128, 0.4f * 128, 0.6f * 128, 0.8f * 128);
  }
}
