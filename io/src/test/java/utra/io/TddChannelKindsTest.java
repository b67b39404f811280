package utra.io;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.UtraException;

/** A setting that a channel's kind lacks is refused with its line, the rule and the clause. */
class TddChannelKindsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tdd384 | pdsch   | direction = "uplink"   | only the downlink has (TS 25.221 5.3)
          tdd128 | pusch   | direction = "downlink" | only the uplink has (TS 25.221 5A.3)
          tdd384 | p-ccpch | tfci_bits = 4          | which has no TFCI (TS 25.221 5.3)
          tdd384 | prach   | tfci_bits = 4          | which has no TFCI (TS 25.221 5.3.3.2)
          tdd384 | prach   | variable_sf = true     | cannot vary its spreading factor
          tdd384 | prach   | tpc = "1"              | only an uplink DPCH or a PUSCH sends
          tdd128 | s-ccpch | tpc = "1"              | which has no SS or TPC (TS 25.221 5A.3)
          tdd128 | pich    | modulation = "8psk"    | which has QPSK (TS 25.221 5A.3)
          tdd128 | dpch    | ss = "2"               | are not all 0, 1 or -
          tdd384 | dpch    | paged = [1]            | belongs in a channel of type "pich"
          tdd384 | dpch    | odd_shifts_only = true | belongs in a channel of type "prach"
          tdd384 | dpch    | fewer_codes = true     | belongs in a channel with [[cell.channel.
          tdd384 | pich    | transport = [{ block_bits = 8 }] | cannot carry a FACH (TS 25.221 6)
          """)
  void isRefused(String mode, String type, String setting, String words) {
    assertThatThrownBy(() -> read(mode, type, setting))
        .isInstanceOf(UtraException.class)
        .hasMessageStartingWith("cell.toml line ")
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource({"tfci_bits = 0", "tpc = \"\"", "variable_sf = false", "modulation = \"qpsk\""})
  void aValueThatAsksForNothingIsTaken(String setting) {
    assertThatCode(() -> read("tdd128", "prach", setting)).doesNotThrowAnyException();
  }

  private static void read(String mode, String type, String setting) {
    CellFiles.parse(
        String.join(
            "\n",
            "mode = '" + mode + "'",
            "[[cell]]",
            "[[cell.channel]]",
            "type = '" + type + "'",
            "slots = 1",
            "codes = 1",
            setting),
        "cell.toml");
  }
}
