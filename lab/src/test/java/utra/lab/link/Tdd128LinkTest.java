package utra.lab.link;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.io.CellFiles;

class Tdd128LinkTest {
  private static final double CODE_DB = -12.05;

  /** The receiver finds the cell, its clock and its channel by itself. */
  @ParameterizedTest
  @CsvSource({"qpsk, 2, 1, 4.3", "8psk, 3, 1, 7.3", "qpsk, 2, 16, 6.8", "8psk, 3, 16, 10"})
  void uncodedBitErrorsAreWithinHalfADecibelOfTheory(
      String modulation, int bitsPerSymbol, int codes, double ebN0Db) {
    StringBuilder file = new StringBuilder("mode = 'tdd128'\n[[cell]]\ncell = 58\n");
    for (int slot = 2; slot < 7; slot++) {
      file.append(
          "[[cell.channel]]\nslots = %s\ncodes = '1-%s'\nmodulation = '%s'\npower_db = %s\n"
              .formatted(slot, codes, modulation, CODE_DB));
    }
    double iorIocDb = ebN0Db + 10 * Math.log10(bitsPerSymbol / 16.0) - CODE_DB;

    Link.Bits bits =
        Links.of(CellFiles.parse(file.toString(), "cell.toml"), codes == 1 ? 200 : 120, 1)
            .run(iorIocDb)
            .uncoded();

    double measured = (double) bits.errors() / (double) bits.total();
    assertThat(bits.errors()).isGreaterThan(1000);
    assertThat(measured)
        .isBetween(theory(bitsPerSymbol, ebN0Db + 0.1), theory(bitsPerSymbol, ebN0Db - 0.5));
  }

  /** With Gray coding. For 8PSK this leaves out errors past a neighbour: under 1e-9 here. */
  private static double theory(int bits, double ebN0Db) {
    double distance = Math.sqrt(bits * Math.pow(10, ebN0Db / 10)) * Math.sin(Math.PI / (1 << bits));
    return Erf.erfc(distance) / bits;
  }
}
