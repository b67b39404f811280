package utra.core.fdd;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.fdd.FddSlotFormat.Use;
import utra.testing.SharedFolder;

/** Reads the tables from the specifications' own text. */
class FddPrintedTablesTest {
  @Test
  void theSscAllocationIsTable4() throws IOException {
    List<int[]> rows =
        rows("ts25213-v10.0.0.txt", "Table 4: Allocation", "Group +(\\d+(?: +\\d+){15})", 64);
    for (int[] row : rows) {
      assertThat(IntStream.range(0, 15).map(slot -> SscAllocation.code(row[0], slot) + 1).toArray())
          .isEqualTo(Arrays.copyOfRange(row, 1, 16));
    }
  }

  @ParameterizedTest
  @CsvSource({"11, 30", "12, 120"})
  void everyTfciIsCodedByTable8AndSentAsItsBitsModulo32(int slotFormat, int sentBits)
      throws IOException {
    List<int[]> basis = rows("ts25212-v10.1.0.txt", "Table 8: Basis", "(\\d+(?: +[01]){10})", 32);
    FddChannel dpch =
        FddDownlinkDpch.of(FddChannel.Basics.of("a", 0), slotFormat, 9, FddPayload.PN9);
    ChannelProcessor processor = dpch.processor();
    byte[][] data = new byte[1][dpch.format().frameBits()];
    int[] places = dpch.format().places(Use.TFCI);
    for (int tfci = 0; tfci < 1024; tfci++) {
      int[] expected = new int[sentBits];
      for (int k = 0; k < sentBits; k++) {
        for (int n = 0; n < 10; n++) {
          expected[k] ^= (tfci >> n) & basis.get(k % 32)[1 + n];
        }
      }
      byte[] fields = processor.process(0, tfci, data)[0];
      assertThat(IntStream.of(places).map(place -> fields[place]).toArray()).isEqualTo(expected);
    }
  }

  /** The first so many rows after a title. Each starts with its own number. */
  private static List<int[]> rows(String file, String title, String row, int count)
      throws IOException {
    String text = Files.readString(SharedFolder.file("source-documents/" + file), ISO_8859_1);
    List<int[]> rows =
        Pattern.compile("(?m)^ *" + row + " *$")
            .matcher(text.substring(text.indexOf(title)))
            .results()
            .limit(count)
            .map(
                match ->
                    Arrays.stream(match.group(1).trim().split(" +"))
                        .mapToInt(Integer::parseInt)
                        .toArray())
            .toList();
    assertThat(rows.stream().mapToInt(numbers -> numbers[0]).toArray())
        .isEqualTo(IntStream.range(0, count).toArray());
    return rows;
  }
}
