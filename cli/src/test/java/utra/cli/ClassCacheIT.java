package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive's launcher, where Java is a script that makes a cache or prints the one given. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class ClassCacheIT {
  private static final String JAVA =
      """
      #!/bin/sh
      case " $* " in
        *" -jar "*)
          for word; do case $word in -XX:SharedArch* | -XX:AOT*) cat "${word#*=}";; esac; done
          exit;;
        *TrainingRun*)
          echo >>"$JAVA_HOME/trainings"; echo chatter; cat
          while [ -e "$JAVA_HOME/slow" ]; do sleep 0.02; done;;
      esac
      for word; do
        case $word in -XX:SharedArch* | -XX:AOT*) echo "${word%=*}" >"${word#*=}";; esac
      done
      [ ! -e "$JAVA_HOME/broken" ]
      """;
  private static final String ARCHIVE = "-XX:SharedArchiveFile\n";

  @TempDir Path folder;

  @BeforeEach
  void unpack() throws Exception {
    Files.createDirectories(folder.resolve("jdk/bin"));
    Files.writeString(folder.resolve("jdk/bin/java"), JAVA);
    bash("""
            chmod +x jdk/bin/java && touch jdk/trainings && mkdir -p 'my home' 'my utra/lib' &&
            cp -R "${UTRA%/*}/cli/src/main/dist/bin" 'my utra' && echo 1 >'my utra/lib/utra.jar'
            """)
        .hasStatus(0);
  }

  private Run bash(String script) throws Exception {
    return Run.inBash(
        folder,
        """
        export JAVA_HOME=$PWD/jdk HOME="$PWD/my home"; unset XDG_CACHE_HOME UTRA_CACHE
        utra() { sh 'my utra/bin/utra' "$@"; }
        """
            + script);
  }

  private int trainings() throws Exception {
    return Files.readAllLines(folder.resolve("jdk/trainings")).size();
  }

  private List<Path> cached() throws Exception {
    try (Stream<Path> files = Files.list(folder.resolve("my home/.cache/utra"))) {
      return files.toList();
    }
  }

  @Test
  void theFirstStartMakesItQuietlyAndLeavesStdinAlone() throws Exception {
    Run run = bash("echo in | { utra search a && utra search a && cat; }").hasStatus(0);
    assertThat(run.text()).isEqualTo(ARCHIVE + ARCHIVE + "in\n");
    assertThat(run.err).isEmpty();
    assertThat(trainings()).isEqualTo(1);
    assertThat(cached()).hasSize(1);
  }

  @Test
  void java25GetsItsAheadOfTimeCache() throws Exception {
    Files.writeString(folder.resolve("jdk/release"), "JAVA_VERSION=\"25.0.3\"\n");
    assertThat(bash("utra").hasStatus(0).text()).isEqualTo("-XX:AOTCacheOutput\n");
  }

  @Test
  void anotherJarInTheSamePlaceReplacesIt() throws Exception {
    bash("utra && echo 2 >>'my utra/lib/utra.jar' && utra").hasStatus(0);
    assertThat(trainings()).isEqualTo(2);
    assertThat(cached()).hasSize(1);
  }

  @Test
  void whileOneMakesItTheOthersGoOnWithout() throws Exception {
    Run run =
        bash(
            """
            touch jdk/slow; utra >first &
            until [ -s jdk/trainings ]; do sleep 0.02; done
            utra; rm jdk/slow; wait $!
            """);
    assertThat(run.hasStatus(0).text()).isEmpty();
    assertThat(folder.resolve("first")).hasContent(ARCHIVE);
    assertThat(trainings()).isEqualTo(1);
  }

  @Test
  void whatAFailedJavaLeftIsNeitherUsedNorTriedAgain() throws Exception {
    assertThat(bash("touch jdk/broken; utra && utra").hasStatus(0).text()).isEmpty();
    assertThat(trainings()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "utra stop",
        "utra tx --device hackrf",
        "utra search -",
        "UTRA_CACHE= utra",
        "UTRA_JAVA_OPTS=-Xshare:off utra",
        "HOME=/dev/null utra"
      })
  void thisStartMakesNone(String command) throws Exception {
    Run run = bash(command).hasStatus(0);
    assertThat(run.text() + run.err).isEmpty();
    assertThat(trainings()).isZero();
  }
}
