package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The real jar in a real process, with real pipes and signals. */
@EnabledOnOs(OS.LINUX)
class PackagedCommandIT {
  private static final String ENDLESS_TX = "\"$UTRA\" tx --cell 9 --rate 7.68M --format cs8 -o -";
  private static final String FOLLOW =
      "\"$UTRA\" search - --rate 7.68M --format cs8 --follow --json";

  @TempDir Path folder;

  private Run bash(String script) throws Exception {
    return Run.inBash(folder, script);
  }

  @Test
  void theVectorPathIsOnAndTheJvmIsSilent() throws Exception {
    Run run = bash("\"$UTRA\" --version").hasStatus(0);
    assertThat(run.text()).containsPattern("^utra \\d").contains("Kernels: vector");
    assertThat(run.err).isEmpty();
  }

  @Test
  void withoutTheVectorApiTheScalarTwinsServe() throws Exception {
    Run run =
        bash("\"$JAVA_HOME/bin/java\" -cp \"${UTRA%/*}/cli/target/utra.jar\" utra.cli.Main -V");
    assertThat(run.hasStatus(0).text()).contains("Kernels: scalar");
  }

  @Test
  void theDemoFindsItsCell() throws Exception {
    Run run = bash("\"$UTRA\" demo").hasStatus(0);
    assertThat(run.text()).startsWith("1 cell").contains("tdd384", "Paths");
    assertThat(run.err).doesNotContainIgnoringCase("warning");
  }

  @Test
  void aDumpMayBeLargerThanTheHeap() throws Exception {
    bash("UTRA_JAVA_OPTS=-Xmx48m \"$UTRA\" tx --frames 200 --rate 7.68M --dump d").hasStatus(0);
    assertThat(folder.resolve("d/0/chips.npy")).hasSize(128 + 200 * 38_400 * 8);
  }

  @Test
  void aClosedPipeEndsTxQuietly() throws Exception {
    Run run = bash(ENDLESS_TX + " | head -c 1000").hasStatus(0);
    assertThat(run.out).hasSize(1000);
    assertThat(run.err).isEmpty();
  }

  @Test
  void aClosedPipeEndsAFollowingSearchQuietly() throws Exception {
    Run run = bash(ENDLESS_TX + " | " + FOLLOW + " | head -n 1").hasStatus(0);
    assertThat(run.jsonLines().get(0).at("/cells/0/cell").asInt()).isEqualTo(9);
    assertThat(run.err).isEmpty();
  }

  @Test
  void aFullDiskGivesStatus3() throws Exception {
    bash(ENDLESS_TX + " >/dev/full").failsWith(3, "cannot write");
    bash(ENDLESS_TX + " | " + FOLLOW + " >/dev/full").failsWith(3, "cannot write stdout");
  }

  @Test
  void aWriteThatFailsMidwayLeavesTheOldPair() throws Exception {
    writeOldPair();
    bash("ulimit -f 2000; \"$UTRA\" tx -o a.sigmf-meta").failsWith(3, "a.sigmf-data");
    assertOldPairAlone();
  }

  @Test
  void aSignalLeavesTheOldPair() throws Exception {
    writeOldPair();
    bash("""
            "$UTRA" tx --frames 20k --format cs8 --rate 5M -o a.sigmf-meta &
            until [ -n "$(find . -name '*.tmp' -size +1)" ]; do kill -0 $! || exit; sleep 0.02; done
            kill $!; wait $!
            """)
        .hasStatus(128 + 15);
    assertOldPairAlone();
  }

  @Test
  void aSignalEndsAFollowingSearchWithALastReportWhileItsInputStalls() throws Exception {
    Run run =
        bash(
            """
            mkfifo pipe
            %s <pipe >reports &
            exec 3>pipe
            %s --frames 150 >&3 2>/dev/null
            until [ -s reports ]; do kill -0 $! || exit; sleep 0.02; done
            kill $!; wait $! && cat reports
            """
                .formatted(FOLLOW, ENDLESS_TX));
    List<JsonNode> reports = run.hasStatus(0).jsonLines();
    assertThat(reports).extracting(r -> r.at("/cells/0/cell").asInt()).containsExactly(9, 9);
    assertThat(run.err).isEmpty();
  }

  @Test
  void aDescriptorIsWrittenInPlace() throws Exception {
    bash("printf ab >a; \"$UTRA\" tx --frames 2 --format cs8 -o /dev/fd/3 3>>a").hasStatus(0);
    assertThat(folder.resolve("a")).hasSize(2 + 2 * 153_600 * 2);
  }

  @Test
  void anyNameWorksInTheCLocale() throws Exception {
    bash("n=$(printf 'z\\303\\244 b.cs8'); LC_ALL=C \"$UTRA\" tx -o \"$n\" && [ -s \"$n\" ] && rm \"$n\"")
        .hasStatus(0);
  }

  private void writeOldPair() throws Exception {
    Files.writeString(folder.resolve("a.sigmf-meta"), "old meta");
    Files.writeString(folder.resolve("a.sigmf-data"), "old data");
  }

  private void assertOldPairAlone() {
    assertThat(folder.resolve("a.sigmf-meta")).hasContent("old meta");
    assertThat(folder.resolve("a.sigmf-data")).hasContent("old data");
    assertThat(folder.toFile().list()).hasSize(2);
  }
}
