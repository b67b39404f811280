package utra.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import utra.core.ImportedTables;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.air.CodeBook;
import utra.core.air.CodeTables;
import utra.core.air.SignalPlan;
import utra.core.modes.AirInterfaces;
import utra.core.tdd384.ShortMidambles;
import utra.dsp.kernel.IqBuffer;
import utra.io.config.TableStore;

class TablesTest {
  private static final List<String> STAND_INS =
      CodeTables.rows(ShortMidambles.class, "short-midamble-stand-ins.txt");

  /** Each code takes the place of the one before it. */
  private static final List<String> ROTATED =
      IntStream.range(0, 128).mapToObj(id -> id + " " + hex((id + 1) % 128)).toList();

  private static final Scenario SHORT_BURSTS =
      CellFiles.parse("[[cell]]\n[[cell.channel]]\nslots = 2\ncodes = 1\nburst_type = 2", "c.toml");

  @TempDir Path folder;

  @Test
  void scenariosWithDifferentTablesLiveSideBySide() {
    SignalPlan imported = plan(Tables.parse(Mode.TDD384, String.join("\n", ROTATED), "pasted"));
    SignalPlan plain = plan(ImportedTables.NONE);
    SignalPlan same = plan(Tables.parse(Mode.TDD384, String.join("\n", STAND_INS), "pasted"));
    assertThat(Arrays.mismatch(chips(imported), chips(plain)))
        .isBetween(2 * 2560 + 1104, 2 * 2560 + 1104 + 255);
    assertThat(Arrays.mismatch(chips(same), chips(plain))).isEqualTo(-1);
    assertThat(plain.warnings()).anyMatch(line -> line.contains("stand-ins"));
    assertThat(imported.warnings()).noneMatch(line -> line.contains("stand-ins"));
  }

  @Test
  void aStoredTableIsReadOnlyWhenASignalNeedsIt() throws IOException {
    TableStore store = new TableStore(folder);
    CodeBook.Missing table = AirInterfaces.of(Mode.TDD384).codeBook().missing().orElseThrow();
    store.importFrom(Files.write(folder.resolve("pasted.txt"), ROTATED), table);
    assertThat(Tables.stored(folder).rows(table.id())).contains(ROTATED);

    Files.writeString(store.path(table), "damaged");
    ImportedTables damaged = Tables.stored(folder);
    assertThat(AirInterfaces.plan(Scenario.builder().tables(damaged).build()).warnings()).isEmpty();
    assertThatThrownBy(() -> plan(damaged)).hasMessageContaining("run 'utra codes import' again");
  }

  @Test
  void aTextIsCheckedAtOnce() {
    assertThatThrownBy(() -> Tables.parse(Mode.TDD384, STAND_INS.get(0), "pasted"))
        .hasMessageContaining("holds 1 of the 128");
    assertThatThrownBy(() -> Tables.parse(Mode.FDD, "", "pasted"))
        .hasMessageContaining("fdd lacks no table");
  }

  private static String hex(int id) {
    String row = STAND_INS.get(id);
    return row.substring(row.indexOf(' ') + 1);
  }

  private static SignalPlan plan(ImportedTables tables) {
    return AirInterfaces.plan(SHORT_BURSTS.toBuilder().tables(tables).build());
  }

  private static float[] chips(SignalPlan plan) {
    IqBuffer chips = new IqBuffer(plan.air().chipsPerFrame());
    plan.chips().frame(0, chips);
    return chips.re;
  }
}
