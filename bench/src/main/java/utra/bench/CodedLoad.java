package utra.bench;

import java.util.Locale;
import utra.core.Scenario;
import utra.io.CellFiles;

/** A cell with every code in use, and a turbo-coded channel of rate 1/2 in each slot. */
final class CodedLoad {
  static final Scenario SCENARIO = CellFiles.parse(cellFile(), "coded-load.toml");

  private CodedLoad() {}

  private static String cellFile() {
    StringBuilder text = new StringBuilder("[[cell]]\ncell = 37\n");
    for (int slot = 0; slot < 15; slot++) {
      // The beacon has codes 1 to 4 and half the power of its slot.
      int codes = slot == 0 ? 12 : 16;
      text.append(
          String.format(
              Locale.ROOT,
              """
              [[cell.channel]]
              name = "slot%d"
              slots = [%d]
              codes = "%d-16"
              power_db = %s
              puncturing_limit = 0.6
              [[cell.channel.transport]]
              tti_ms = 10
              block_bits = %d
              crc_bits = 16
              coding = "turbo"
              data = "pn15"
              """,
              slot,
              slot,
              17 - codes,
              slot == 0 ? "-13.82" : "-12.05",
              codes * 244 / 2 - 16));
    }
    return text.toString();
  }
}
