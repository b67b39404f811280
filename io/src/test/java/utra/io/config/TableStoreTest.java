package utra.io.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Mode;
import utra.core.air.CodeBook.Missing;
import utra.core.air.CodeTables;
import utra.core.modes.AirInterfaces;
import utra.core.tdd384.ShortMidambles;

class TableStoreTest {
  private static final Missing TABLE =
      AirInterfaces.of(Mode.TDD384).codeBook().missing().orElseThrow();
  private static final List<String> ROWS =
      CodeTables.rows(ShortMidambles.class, "short-midamble-stand-ins.txt");
  private static final String PAGE =
      "\r\n3GPP\r\n\fRelease 1999\t41\t3GPP TS 25.221 V3.4.0 (2000-09)\r\n41\r\nCode ID\tBasic Midamble Codes mPS of length P=192\r\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mPS%d\t%s%s\n",
        "m PS%d\r\n%s\r\n%s\r\n",
        "| m_{SL%d} | %s%s |\n",
        "%d,%s%s\n",
        "mPS%d %s%s ",
        "mPS%d\u00a0%s" + PAGE + "%s\n"
      })
  void readsTheTableHoweverItWasCopied(String layout) throws IOException {
    StringBuilder text = new StringBuilder("A.1 Basic Midamble Codes\n");
    for (String row : CodeTables.rows(ShortMidambles.class, "long-midambles.txt")) {
      text.append("mPL").append(row, 0, 60).append('\n').append(row.substring(60)).append('\n');
    }
    for (int id = 0; id < ROWS.size(); id++) {
      String hex = hex(id);
      text.append(id % 40 == 0 ? PAGE : "");
      text.append(String.format(layout, id, hex.substring(0, 30), hex.substring(30)));
    }
    assertThat(store().rows(TABLE)).isEmpty();
    store().importFrom(Files.writeString(folder.resolve("pasted.txt"), text), TABLE);
    assertThat(store().rows(TABLE)).contains(ROWS);
  }

  @Test
  void aBadTableIsRefusedAndTheKeptOneStays() throws IOException {
    store().importFrom(Files.write(folder.resolve("good.txt"), ROWS), TABLE);
    refuses(5, "5 " + hex(5).substring(1), "line 6: code 5 has 47 hex digits");
    refuses(5, "5 " + hex(5) + "0", "line 6: code 5 has 49 hex digits");
    refuses(5, "5 " + hex(4), "code 5 repeats");
    refuses(5, "5 " + hex(5).substring(0, 24).repeat(2), "code 5 loses");
    refuses(127, "", "holds 127 of the 128");
    assertThat(store().rows(TABLE)).contains(ROWS);
  }

  @Test
  void aKeptTableOfAnotherVersionIsRefused() throws IOException {
    store().importFrom(Files.write(folder.resolve("good.txt"), ROWS), TABLE);
    Path kept = store().path(TABLE);
    Files.writeString(kept, Files.readString(kept).replace("version 1", "version 2"));
    assertThatThrownBy(() -> store().rows(TABLE)).hasMessageContaining("version");
  }

  private void refuses(int id, String row, String message) throws IOException {
    List<String> rows = new ArrayList<>(ROWS);
    rows.set(id, row);
    Path file = Files.write(folder.resolve("bad.txt"), rows);
    assertThatThrownBy(() -> store().importFrom(file, TABLE)).hasMessageContaining(message);
  }

  private TableStore store() {
    return new TableStore(folder.resolve("utra"));
  }

  private static String hex(int id) {
    return ROWS.get(id).substring(ROWS.get(id).indexOf(' ') + 1);
  }
}
