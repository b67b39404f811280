package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the commands of the manual and of the help, each page in a folder of its own. A command that
 * needs a real radio is only parsed, and so is a slow one unless the long tests run.
 */
@EnabledOnOs(OS.LINUX)
class ManualCommandsTest {
  /** Kernels and processors round differently, and the manual shows what one of them gave. */
  private static final double DECIMALS_MAY_DIFFER_BY = 0.25;

  @TempDir Path folder;

  @TestFactory
  List<DynamicNode> theManual() throws IOException {
    return pages(command -> !command.isSlow());
  }

  @Tag("long")
  @TestFactory
  List<DynamicNode> theManualsSlowCommands() throws IOException {
    return pages(ManualCommand::isSlow);
  }

  @TestFactory
  List<DynamicNode> theHelpOfEveryCommand() throws IOException {
    Set<String> names = ManualCommand.parser().getSubcommands().keySet();
    List<DynamicNode> tests = new ArrayList<>();
    for (String name : Stream.concat(Stream.of(""), names.stream()).toList()) {
      String asked = (name + " --help").strip();
      Run help = Run.inProcess(new byte[0], new Terminals(true, true, true), asked.split(" "));
      assertThat(help.hasStatus(0).text())
          .contains("Usage: utra " + name, "\nExample", "\n  utra " + name)
          .doesNotContain("\u001b");
      assertThat(help.err).isEmpty();
      String examples =
          help.text()
              .lines()
              .dropWhile(line -> !line.startsWith("Example"))
              .skip(1)
              .takeWhile(line -> !line.isEmpty())
              .map(String::strip)
              .collect(Collectors.joining("\n"));
      tests.add(typed(asked, ManualCommand.inBlock(examples), command -> true));
    }
    return tests;
  }

  private List<DynamicNode> pages(Predicate<ManualCommand> chosen) throws IOException {
    assertThat(ManualPage.readme().commands()).isNotEmpty();
    List<DynamicNode> tests = new ArrayList<>();
    for (ManualPage page : ManualPage.all()) {
      tests.add(typed(page.toString(), page.commands(), chosen));
    }
    return tests;
  }

  private DynamicNode typed(String page, List<ManualCommand> all, Predicate<ManualCommand> chosen)
      throws IOException {
    ManualReader reader = new ManualReader(folder.resolve(page));
    return dynamicContainer(
        page,
        all.stream()
            .map(
                command ->
                    dynamicTest(
                        command.line(), () -> check(command, reader, chosen.test(command)))));
  }

  private static void check(ManualCommand command, ManualReader reader, boolean chosen) {
    command.calls();
    if (!chosen || command.needsRadio() || command.buildsOrInstalls()) {
      return;
    }
    Duration patience = command.isSlow() ? Duration.ofHours(1) : Duration.ofMinutes(2);
    Run run = assertTimeoutPreemptively(patience, () -> reader.type(command), command.line());
    String output = run.err + run.text();
    Iterator<String> printed = output.lines().iterator();
    for (String shown : command.shown()) {
      boolean found = false;
      while (!found && printed.hasNext()) {
        found = readsAs(shown, printed.next());
      }
      assertThat(found).as("'%s' prints%n%s%nin%n%s", command.line(), shown, output).isTrue();
    }
  }

  private static boolean readsAs(String shown, String printed) {
    String[] expected = shown.strip().split("[ ()]+");
    String[] actual = printed.strip().split("[ ()]+");
    boolean same = expected.length == actual.length;
    for (int i = 0; same && i < expected.length; i++) {
      same = expected[i].equals(actual[i]) || areCloseDecimals(expected[i], actual[i]);
    }
    return same;
  }

  private static boolean areCloseDecimals(String one, String other) {
    return Stream.of(one, other).allMatch(word -> word.matches("-?\\d+\\.\\d+"))
        && Math.abs(Double.parseDouble(one) - Double.parseDouble(other)) <= DECIMALS_MAY_DIFFER_BY;
  }
}
