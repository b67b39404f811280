package utra.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import utra.core.Mode;
import utra.core.air.CodeBook.Missing;
import utra.core.air.CodeTables;
import utra.core.modes.AirInterfaces;
import utra.core.tdd384.ShortMidambles;
import utra.io.config.PastedTable;

/** A pasted table, cut to four codes so that the fuzzer often reaches its end. */
final class CodeTableTarget implements Target {
  private static final Missing WHOLE =
      AirInterfaces.of(Mode.TDD384).codeBook().missing().orElseThrow();
  private static final Missing TABLE =
      new Missing(WHOLE.id(), WHOLE.title(), 4, WHOLE.chips(), WHOLE.maxLossDb());

  @Override
  public List<byte[]> seeds() {
    List<String> rows =
        CodeTables.rows(ShortMidambles.class, "short-midamble-stand-ins.txt").subList(0, 4);
    return Target.texts(
        String.join("\n", rows),
        "Code ID\tBasic Midamble Codes\nmPS" + String.join("\n3GPP\n41\nmPS", rows),
        "| m_{SL" + String.join(" |\n| m_{SL", rows).replaceAll("(?<=\\d) (?=\\w)", "} | "));
  }

  @Override
  public boolean read(byte[] input) {
    return PastedTable.read(new String(input, UTF_8), "pasted.txt", TABLE).size() == TABLE.codes();
  }
}
