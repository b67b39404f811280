package utra.io.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UserTextTest {
  /** Each has one place for a character. */
  private static final List<String> FILES =
      List.of(
          "a=1@",
          "cell=7 #@\n",
          "@cell = 37\n",
          "name = caf@",
          "mode = \"fdd\"\r\n[[cell]]\r\npower_db = @3\r\n",
          "[impair]\ntaps = [[0, 0], [\"0.5 @s\", -6]]\n",
          "# This is the cell that we use for all of the tests in the morning, at 20 @C\ncell = 1\n",
          "# Die Zelle, die wir in der Kammer @ und an den anderen Tagen senden\ncell = 1\n",
          "0\t8DF65B01E4650910A4BF89992E48F438@\n1\t9676C6E2C7A6A1C7D3E2A04BD1F54B38\n",
          "I (@V);Q\n0,25;-0,5\n0,125;0,75\n",
          "0.25,@0.5\n",
          "[[cell]]\ncell = 1\n".repeat(1000) + "power_db = @3\n");

  private static final List<String> CHARACTERS =
      List.of("", "µ", "°", "“", "’", "–", "—", "é", "ü", "€", "\u00a0");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, false",
    "UTF-16LE, true",
    "UTF-16BE, false",
    "UTF-16BE, true",
    "windows-1252, false"
  })
  void aFileReadsAsItWasSaved(Charset charset, boolean marked) {
    for (String file : FILES) {
      for (String character : CHARACTERS) {
        String text = (marked ? "\ufeff" : "") + file.replace("@", character);
        assertThat(UserText.decode(text.getBytes(charset))).isEqualTo(text);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"UTF-8", "UTF-16LE", "UTF-16BE"})
  void soDoesOneThatStartsInAnotherScript(Charset charset) {
    for (String remark :
        List.of(
            "基站测试小区的配置文件和发射功率的说明",
            "Испытательная сота",
            "セル設定",
            "─".repeat(20),
            "\u3000\u3000\u3000\u3000一个小区")) {
      String text = "# " + remark + "\ncell = 1\n";
      assertThat(UserText.decode(text.getBytes(charset))).isEqualTo(text);
    }
  }

  @Test
  void anEmptyFileIsNoText() {
    assertThat(UserText.decode(new byte[0])).isEmpty();
  }

  /** The probe ends before, inside and after the minus sign's three bytes. */
  @Test
  void aLongFileIsUtf8WhereverItsProbeEnds() throws IOException {
    for (int before = 8188; before <= 8193; before++) {
      String text = "1".repeat(before) + "−2";
      StringWriter read = new StringWriter();
      try (Reader in = UserText.reader(Files.writeString(folder.resolve("a.csv"), text))) {
        in.transferTo(read);
      }
      assertThat(read.toString()).isEqualTo(text);
    }
  }

  @Test
  void theShortestLiveLineDoesNotWaitForTheNext() throws IOException {
    InputStream silence =
        new InputStream() {
          @Override
          public int read() {
            throw new AssertionError("this read would block");
          }

          @Override
          public int read(byte[] bytes, int at, int count) {
            return read();
          }
        };
    InputStream typed =
        new SequenceInputStream(new ByteArrayInputStream("?\n".getBytes(UTF_8)), silence);
    assertThat(new BufferedReader(UserText.liveReader(typed)).readLine()).isEqualTo("?");
  }
}
