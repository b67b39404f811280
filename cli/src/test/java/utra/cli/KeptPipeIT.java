package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * What {@code convert} and {@code impair} have read from a pipe outlives a signal or a full disk.
 */
@EnabledOnOs(OS.LINUX)
class KeptPipeIT {
  private static final String RAW = " --format cs8 --rate 4M";

  @TempDir Path folder;

  /** No whole number of blocks, and more than a pipe holds. */
  private final byte[] sent = new byte[500_002];

  @BeforeEach
  void writeTheSamples() throws IOException {
    new Random(1).nextBytes(sent);
    Files.write(folder.resolve("sent.cs8"), sent);
  }

  private byte[] output(String command) {
    return Run.inProcess(new byte[0], new Terminals(false, false), folder, command)
        .hasStatus(0)
        .out;
  }

  @Test
  void sigtermDuringABlockedReadKeepsEverySample() throws Exception {
    Run run =
        Run.inBash(
            folder,
            """
            mkfifo pipe
            "$UTRA" impair pipe a.sigmf-meta --snr 20 %s &
            exec 3>pipe
            cat sent.cs8 >&3
            kill $!; wait $!
            """
                .formatted(RAW));
    assertThat(run.hasStatus(143).err).contains("250001 samples", "'a.sigmf-meta'");
    assertThat(folder.resolve("a.sigmf-data"))
        .hasBinaryContent(output("impair ~/sent.cs8 - --snr 20 --out-format cf32" + RAW));
  }

  /** The writer dies of the same signal, so the pipe ends before the command hears of it. */
  @Test
  void ctrlCOnAPipelineKeepsTheSamplesBesideAnOlderFile() throws Exception {
    Path older = Files.writeString(folder.resolve("a.npy"), "older");
    Run run =
        Run.inBash(
            folder,
            """
            set -m
            env --default-signal=INT sh -c 'cat sent.cs8; touch sent; exec sleep 60' |
              env --default-signal=INT "$UTRA" convert - a.npy --out-format cs8 %s &
            until [ -e sent ]; do sleep 0.02; done
            kill -INT %%1; wait $!
            """
                .formatted(RAW));
    assertThat(run.hasStatus(130).err).contains("'a-kept.npy'");
    assertThat(older).hasContent("older");
    assertThat(output("convert ~/a-kept.npy - --rate 4M")).isEqualTo(sent);
  }

  @Test
  void aSizeLimitKeepsWhatCameFromAPipeAndNothingFromAFile() throws Exception {
    String limited = "ulimit -f 300; \"$UTRA\" convert - ";
    Run.inBash(folder, limited + "a.sigmf-meta --out-format cs8" + RAW + " < <(cat sent.cs8 2>&-)")
        .failsWith(3, "153600 samples, 38.4 ms", "'a.sigmf-meta'");
    assertThat(output("convert ~/a.sigmf-meta -")).isEqualTo(Arrays.copyOf(sent, 300 * 1024));

    Run.inBash(folder, limited + "b.cs8" + RAW + " <sent.cs8").failsWith(3, "cannot write");
    assertThat(folder.resolve("b.cs8")).doesNotExist();
  }
}
