package utra.lab.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import utra.io.CellFiles;
import utra.rx.result.SyncRun;
import utra.rx.result.SyncRun.Primitive;

/** The test of TS 25.101 6.4.4, at an Ior/Ioc of -1 dB. */
class OutOfSyncTest {
  private static final Path EXAMPLE =
      Path.of(System.getProperty("utra.root"), "examples", "out-of-sync.toml");
  private static final int FRAMES_IN_200_MS = 20;

  @Test
  void theExampleWithShorterStepsGoesOffAndOnInTime(@TempDir Path folder) throws IOException {
    String text = Files.readString(EXAMPLE);
    Path file = folder.resolve("quick.toml");
    Files.writeString(
        file,
        text.replace("[1, -22]", "[0.3, -22]")
            .replace("[6, -28]", "[0.7, -28]")
            .replace("[11, -24]", "[1.1, -24]")
            .replace("[16, -18]", "[1.5, -18]"));

    assertPasses(file, 90, 70, 150);
  }

  @Tag("long")
  @Test
  void theExampleGoesOffAndOnInTime() {
    assertPasses(EXAMPLE, 900, 600, 1600);
  }

  /** An F-DPCH's command takes 256 chips, so these levels have the qualities of A to E. */
  @Test
  void anFdpchGoesOffAndOnInTime(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("fractional.toml");
    Files.writeString(
        file,
        """
        mode = "fdd"
        [[cell]]
        ocns_db = 0
        [[cell.channel]]
        type = "f-dpch"
        codes = 10
        power_db = -19.6
        power_schedule = [[0.25, -25], [0.45, -31], [0.7, -27], [0.9, -21]]
        """);

    assertOffAndOnAgain(Links.of(CellFiles.read(file), 118, 1).run(-1).synchronisation(), 45, 90);
  }

  /** A UE is on until an out-of-sync, and then off until an in-sync. */
  static void assertOffAndOnAgain(List<SyncRun> runs, long frameB, long frameE) {
    List<SyncRun> reports =
        runs.stream().filter(run -> run.primitive() != Primitive.NEITHER).toList();
    assertThat(reports.get(0).primitive()).isEqualTo(Primitive.IN_SYNC);
    long off = first(reports, Primitive.OUT_OF_SYNC, Long.MIN_VALUE);
    long on = first(reports, Primitive.IN_SYNC, off);
    // A frame's primitive comes at its end.
    assertThat(off + 1).isBetween(frameB + 1, frameB + FRAMES_IN_200_MS);
    assertThat(on + 1).isBetween(frameE + 1, frameE + FRAMES_IN_200_MS);
    assertThat(runs.get(runs.size() - 1).firstFrame()).isEqualTo(on);
  }

  private static void assertPasses(Path file, int blocks, long frameB, long frameE) {
    Link.Point point = Links.of(CellFiles.read(file), blocks, 1).run(-1);

    List<SyncRun> runs = point.synchronisation();
    assertOffAndOnAgain(runs, frameB, frameE);
    // The DPDCH stays at -16.6 dB, so it is the DPCCH's quality alone that does it.
    assertThat(point.errors()).isZero();
    assertThat(runs.get(runs.size() - 1).qualityDb()).isCloseTo(-18 - 1 + 21.07, within(0.7));
  }

  private static long first(List<SyncRun> runs, Primitive primitive, long after) {
    return runs.stream()
        .filter(run -> run.primitive() == primitive && run.firstFrame() > after)
        .findFirst()
        .orElseThrow()
        .firstFrame();
  }
}
