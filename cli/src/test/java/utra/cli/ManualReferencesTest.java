package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Whatever the manual points at exists, and it leaves out no page or option. */
class ManualReferencesTest {
  private static final Pattern OPTION = Pattern.compile("--[a-z][a-z0-9-]*");
  private static final Pattern TEST = Pattern.compile("([A-Z]\\w+(?:Test|IT))(?:\\.(\\w+))?");

  @Test
  void everyLinkLeadsToAFileAndItsHeading() throws IOException {
    List<String> broken = new ArrayList<>();
    for (ManualPage page : ManualPage.all()) {
      page.links().stream()
          .filter(link -> !leadsSomewhere(page.fileOf(link), link.split("#")))
          .forEach(link -> broken.add(page + ": " + link));
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void everyPageIsWithinTwoLinksOfTheReadme() throws IOException {
    assertThat(
            linkedPages(ManualPage.readme()).flatMap(this::withLinkedPages).map(ManualPage::file))
        .containsAll(ManualPage.all().stream().skip(1).map(ManualPage::file).toList());
  }

  @Test
  void theManualKeepsToItsLength() throws IOException {
    int words = 0;
    for (ManualPage page : ManualPage.all()) {
      words += Files.readString(page.file()).strip().split("\\s+").length;
    }
    assertThat(words).as("words, as wc counts them").isLessThanOrEqualTo(40_000);
  }

  @Test
  void everyOptionIsInTheManual() throws IOException {
    Set<String> described =
        ManualPage.all().stream()
            .flatMap(page -> page.spans().stream())
            .flatMap(span -> OPTION.matcher(span).results().map(MatchResult::group))
            .collect(Collectors.toSet());
    assertSoftly(
        softly -> {
          for (CommandSpec command : commands()) {
            softly
                .assertThat(command.options())
                .filteredOn(option -> !option.hidden())
                .extracting(OptionSpec::longestName)
                .filteredOn(name -> !described.contains(name))
                .as("options of %s that no page names", command.name())
                .isEmpty();
          }
        });
  }

  @Test
  void everyTestThatTheManualNamesExists() throws IOException {
    Map<String, String> sources = testSources();
    List<String> missing = new ArrayList<>();
    for (ManualPage page : ManualPage.all()) {
      for (String span : page.spans()) {
        Matcher test = TEST.matcher(span);
        if (test.matches()) {
          String wanted = test.group(2) == null ? "class " : " " + test.group(2) + "(";
          if (!sources.getOrDefault(test.group(1) + ".java", "").contains(wanted)) {
            missing.add(page + ": " + span);
          }
        }
      }
    }
    assertThat(missing).isEmpty();
  }

  private static boolean leadsSomewhere(Path file, String[] nameAndAnchor) {
    return Files.exists(file)
        && (nameAndAnchor.length < 2 || ManualPage.read(file).anchors().contains(nameAndAnchor[1]));
  }

  private Stream<ManualPage> withLinkedPages(ManualPage page) {
    return Stream.concat(Stream.of(page), linkedPages(page));
  }

  private static Stream<ManualPage> linkedPages(ManualPage page) {
    return page.links().stream()
        .map(page::fileOf)
        .distinct()
        .filter(file -> file.toString().endsWith(".md"))
        .map(ManualPage::read);
  }

  private static List<CommandSpec> commands() {
    return ManualCommand.parser().getSubcommands().values().stream()
        .map(command -> command.getCommandSpec())
        .toList();
  }

  /** By file name. Modules may each have a test of the same name. */
  private static Map<String, String> testSources() throws IOException {
    Map<String, String> sources = new HashMap<>();
    try (Stream<Path> modules = Files.list(ManualPage.ROOT)) {
      for (Path tests : modules.map(module -> module.resolve("src/test/java")).toList()) {
        try (Stream<Path> files = Files.isDirectory(tests) ? Files.walk(tests) : Stream.empty()) {
          for (Path file : files.filter(Files::isRegularFile).toList()) {
            sources.merge(file.getFileName().toString(), Files.readString(file), String::concat);
          }
        }
      }
    }
    return sources;
  }
}
