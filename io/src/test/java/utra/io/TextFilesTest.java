package utra.io;

import static org.assertj.core.api.Assertions.assertThat;
import static utra.io.Samples.PATTERN;
import static utra.io.Samples.assertRefused;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFilesTest {
  @TempDir Path folder;

  /** The row is a format of the index, I and Q. A tilde is a line feed. */
  private static String table(String titles, String row, String locale) {
    StringBuilder text = new StringBuilder(titles);
    for (int n = 0; n < PATTERN.length / 2; n++) {
      text.append(
          String.format(
              Locale.forLanguageTag(locale),
              row.replace("I", "%2$.7f").replace("Q", "%3$.7f").replace("N", "%1$d"),
              n,
              PATTERN[2 * n] / 128,
              PATTERN[2 * n + 1] / 128));
    }
    return text.toString().replace('~', '\n');
  }

  private Recordings.Reader reader(String text) throws IOException {
    return Recordings.reader(Files.writeString(folder.resolve("a.csv"), text)).sampleRateHz(8e6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "``@I,Q~@en",
        "``@I;Q~@de",
        "``@I\tQ~@de",
        "``@` I   Q~`@de",
        "``@I, Q~@de",
        "``@I|Q~@en",
        "``@I:Q~@en",
        "``@\"I\",\"Q\"~@de",
        "``@(I,Q)~@en",
        "``@[I, Q]~@en",
        "``@I%3$+.7fi~@en",
        "``@`I,Q,\r`@en",
        "``@`I,Q\r~\r~`@en",
        "``@N,I,Q~@en",
        "``@12:00:00;I;Q;ok~@en",
        "0,1~@I,Q~@en",
        "\"Q,I\"~@\"Q,I\"~@en",
        "\"Q, volts\",\"I, volts\"~@Q,I~@en",
        "\"an open quote~@I,Q~@en",
        "QData,IData~@Q,I~@en",
        "i,imag,real~@N,Q,I~@en",
        "MATLAB export~Rate;8000000;Hz~~Im;Re~[V];[V]~@Q;I~@de"
      })
  void anyLayoutGivesTheSamples(String titles, String row, String locale) throws IOException {
    Samples read = Samples.of(reader(table(titles, row, locale)));
    assertThat(read.values()).isEqualTo(PATTERN);
    assertThat(read.warnings()).contains("is read as text");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, \ufeffI",
    "UTF-16LE, \ufeffI",
    "UTF-16BE, \ufeffI",
    "UTF-16LE, I",
    "ISO-8859-1, I in \u00b5V"
  })
  void anyEncodingGivesTheSamples(String charset, String title) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.txt"), table(title + ",Q~", "I,Q~", "en"), Charset.forName(charset));
    assertThat(Samples.of(Recordings.reader(file).sampleRateHz(8e6)).values()).isEqualTo(PATTERN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "``@I,Q~@de@decimal commas",
        "``@I~Q~@de@decimal commas",
        "``@I~Q~@en@no table",
        "``@N,I~@en@1 column",
        "``@I,Q,Q~@en@--iq",
        "Magnitude,Phase~@I,Q~@en@magnitude",
        "1,2~3,#VALUE!~@I,Q~@en@line 2"
      })
  void whatCannotBeReadInOneWayIsRefused(String titles, String row, String locale, String fault)
      throws IOException {
    assertRefused(reader(table(titles, row, locale)), fault);
  }

  @Test
  void textPastALimitIsRefusedWithTheLimit() throws IOException {
    assertRefused(reader("1,".repeat(101)), "limit of 100 columns");
    assertRefused(reader("1,".repeat(2049)), "4096 characters");
    assertRefused(reader("1,2\r\n\r\n" + "1,".repeat(100_000)), "4096 characters in line 3");
    assertRefused(reader(table("title~".repeat(501), "I,Q~", "en")), "500 lines");
  }

  @Test
  void aBrokenFirstSampleIsNamedAndLeavesTheTitlesInForce() throws IOException {
    Samples read = Samples.of(reader(table("Q,I~n/a,0.5~", "Q,I~", "en").replace('7', '\uff17')));
    assertThat(read.values()).isEqualTo(PATTERN);
    assertThat(read.warnings()).contains("line 2, \"n/a,0.5\", is taken for a title");
  }

  @Test
  void columnsCanBeNamed() throws IOException {
    assertThat(Samples.of(reader(table("a,b,c~", "Q,Q,I~", "en")).iq(List.of("c", "1"))).values())
        .isEqualTo(PATTERN);
  }

  @Test
  void aLastLineThatIsCutShortWarns() throws IOException {
    Samples read = Samples.of(reader(table("", "I,Q~", "en") + "0.5,"));
    assertThat(read.values()).isEqualTo(PATTERN);
    assertThat(read.warnings()).contains("line 25");
  }
}
