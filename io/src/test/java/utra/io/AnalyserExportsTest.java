package utra.io;

import static org.assertj.core.api.Assertions.assertThat;
import static utra.io.Samples.FOREIGN;
import static utra.io.Samples.PATTERN;
import static utra.io.Samples.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.io.samples.HeaderFacts;

/** The text and MAT files in which analysers and MATLAB state a rate beside the samples. */
class AnalyserExportsTest {
  @TempDir Path folder;

  /** A ~ ends a line of the header. */
  private Recordings.Reader reader(String header, String separator, Locale locale)
      throws IOException {
    StringBuilder text = new StringBuilder(header.replace("~", "\r\n"));
    for (int n = 0; n < PATTERN.length; n += 2) {
      text.append(
          String.format(
              locale, "%.7f%s%.7f\r\n", PATTERN[n] / 128, separator, PATTERN[n + 1] / 128));
    }
    return Recordings.reader(Files.writeString(folder.resolve("a.csv"), text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "InputZoom, TRUE~InputCenter, 2140000000~XStart, 0~XDelta, 1.30208333333333e-07~XUnit, Sec~Y~@`, `@en",
        "InputCenter\t2.14E+09~InputRefImped\t50~XDelta\t1.30208E-07~FreqValidMax\t2143000000~Y~@`\t`@en",
        "InputCenter,2140000000,Hz,locked~XDelta,1.302083e-7,checked~Y,,~@,@en",
        "\"InputCenter\";\"2.140.000.000\"~\"XDelta\";\"1,30208333E-07\"~@;@de",
        "SamplingFrequency,7680000~NumberSamples,24~DateTime,2024-01-01T12:00:00~Frequency,2140000000~AcquisitionBandwidth,5000000~@,@en",
        "DataImportExport_MandatoryData;~Format;complex~Ch1_Samples;24~Ch1_Clock[Hz];7,6800000E+006~Ch1_CenterFrequency[Hz];2,1400000E+009~DataImportExport_EndHeaderSection;~A_I;A_Q~@;@de",
        "`# Sample rate: 7.68 MS/s~# Center frequency (GHz) = 2.14~`@,@en"
      })
  void aHeaderGivesTheRateAndTheCentre(String header, String separator, String locale)
      throws IOException {
    Samples read = Samples.of(reader(header, separator, Locale.forLanguageTag(locale)));
    assertThat(read.values()).isEqualTo(PATTERN);
    assertThat(read.rateHz()).isEqualTo(7.68e6);
    assertThat(read.frequencyHz()).hasValue(2.14e9);
    assertThat(read.warnings()).doesNotContain("--rate");
  }

  @Test
  void aDoubtfulHeaderIsSaid() throws IOException {
    assertThat(Samples.of(reader("XDelta,1.30E-07~", ",", Locale.ROOT)).warnings())
        .contains("few digits");
    assertThat(Samples.of(reader("XDelta,1E-07~", ",", Locale.ROOT)).warnings())
        .doesNotContain("few digits");
    assertRefused(reader("XDelta,1E-07~SampleRate,8e6~", ",", Locale.ROOT), "several sample rates");
    assertRefused(reader("Format;polar~fs;8e6~A_I;A_Q~", ";", Locale.ROOT), "magnitude and phase");
  }

  @Property(tries = 200, seed = "1")
  void anIntervalOfSevenDigitsGivesARoundRateExactly(
      @ForAll @IntRange(min = 10, max = 30_000) int tensOfKhz) {
    double rateHz = 1e4 * tensOfKhz;
    HeaderFacts facts = new HeaderFacts(1);
    facts.addLine(String.format(Locale.ROOT, "XDelta,%.6e", 1 / rateHz));
    assertThat(facts.rate().orElseThrow().hz()).isEqualTo(rateHz);
    assertThat(HeaderFacts.rateOf(1 / rateHz)).isEqualTo(rateHz);
    assertThat(HeaderFacts.rateOf((float) (1 / rateHz))).isEqualTo(rateHz);
  }

  @Test
  void aVectorInAStructHasTheRateBesideIt() {
    Samples read = Samples.of(FOREIGN.resolve("struct.mat"));
    assertThat(read.values()).isEqualTo(PATTERN);
    assertThat(read.rateHz()).isEqualTo(7.68e6);
    assertThat(read.frequencyHz()).hasValue(2.14e9);
    assertThat(read.warnings()).contains("waveStruct.waveform");
    Recordings.Reader taps =
        Recordings.reader(FOREIGN.resolve("struct.mat")).iq(List.of("waveStruct.config.taps"));
    assertThat(Samples.of(taps).rateHz()).isEqualTo(3.84e6);
  }

  @Test
  void iAndQMayLieInACell() {
    Samples read = Samples.of(Recordings.reader(FOREIGN.resolve("cell.mat")).sampleRateHz(1e6));
    assertThat(read.values()).isEqualTo(PATTERN);
    assertThat(read.warnings()).contains("runs{2}.I");
  }
}
