package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in a checkout of its own, where Maven and Java are scripts that note each call. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class LauncherIT {
  private static final String MAVEN =
      """
      #!/bin/sh
      echo build >>builds; echo chatter; cat >/dev/null
      mkdir -p cli/target; echo half >cli/target/utra.jar
      while [ -e asked ] && [ "$(wc -l <asked)" -lt 2 ]; do sleep 0.02; done
      if [ -e broken ]; then echo '[ERROR] no such symbol'; exit 1; fi
      echo whole >cli/target/utra.jar
      """;
  private static final String JAVA =
      """
      #!/bin/sh
      while [ "$1" != -jar ]; do case $1 in -Xmx*) echo "$1";; esac; shift; done
      cat "$2"; shift 2; for word; do echo "[$word]"; done; cat
      """;

  @TempDir Path folder;

  @BeforeEach
  void layOutACheckout() throws Exception {
    Files.createDirectory(folder.resolve("bin"));
    Files.writeString(folder.resolve("bin/mvn"), MAVEN);
    Files.writeString(folder.resolve("bin/java"), JAVA);
    bash("""
            chmod +x bin/* && ln -s '../my clone/utra' bin/utra &&
            mkdir -p 'my clone/cli/src/main' && cd 'my clone' && cp "$UTRA" . &&
            cp -R "${UTRA%/*}/cli/src/main/dist" cli/src/main &&
            touch -t 202001010000 pom.xml cli/pom.xml cli/src/main/A.java cli/src/main
            """)
        .hasStatus(0);
  }

  private Run bash(String script) throws Exception {
    return Run.inBash(folder, "export JAVA_HOME=$PWD PATH=$PWD/bin:$PATH; " + script);
  }

  private int builds() throws Exception {
    return Files.readAllLines(folder.resolve("my clone/builds")).size();
  }

  @Test
  void twoAtOnceBuildOnceAndKeepTheirStreamsAndArguments() throws Exception {
    // Whoever asks for the lock is noted, and the build does not end before both have asked.
    bash("""
            lock=$(command -v flock || command -v perl) && touch 'my clone/asked' &&
            printf '#!/bin/sh\\necho >>"%s"; exec "%s" "$@"\\n' "$PWD/my clone/asked" "$lock" \\
              >"bin/${lock##*/}" && chmod +x bin/*
            """)
        .hasStatus(0);
    Run run = bash("echo in | utra 'a b' '*' | UTRA_JAVA_OPTS='-Dx -Xmx1g' utra").hasStatus(0);
    assertThat(run.text()).isEqualTo("-Xmx1g\nwhole\nwhole\n[a b]\n[*]\nin\n");
    assertThat(run.err).hasLineCount(1).contains("building");
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void onlyAChangeBuildsAgain() throws Exception {
    bash("utra && utra").hasStatus(0);
    assertThat(builds()).isEqualTo(1);
    bash("touch 'my clone/cli/src/main/A.java' && utra").hasStatus(0);
    assertThat(builds()).isEqualTo(2);
    bash("rm 'my clone/cli/src/main/A.java' && utra").hasStatus(0);
    assertThat(builds()).isEqualTo(3);
  }

  @Test
  void whatAFailedBuildLeftIsNeverRun() throws Exception {
    Run failed = bash("touch 'my clone/broken' && utra").hasStatus(3);
    assertThat(failed.out).isEmpty();
    assertThat(failed.err).contains("no such symbol", "the build failed");
    assertThat(bash("rm 'my clone/broken' && utra").hasStatus(0).text()).isEqualTo("whole\n");
  }

  @Test
  void aWrongJavaHomeIsNamed() throws Exception {
    bash("JAVA_HOME=$PWD/none utra").failsWith(3, "JAVA_HOME");
  }
}
