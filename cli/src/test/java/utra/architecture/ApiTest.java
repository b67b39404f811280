package utra.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ApiTest {
  private static final Path LISTING = Path.of(System.getProperty("utra.root"), "config", "api.txt");
  private static final Pattern QUALIFIED_NAME = Pattern.compile("\\w+(\\.[\\w$]+)+");

  @Test
  void theApiIsWhatTheListingPromises() throws IOException {
    if (Boolean.getBoolean("api.update")) {
      Files.writeString(LISTING, String.join("\n", ApiListing.lines()) + "\n");
    }
    assertThat(ApiListing.lines())
        .as("the API has changed; if that is meant, rewrite %s with -Dapi.update", LISTING)
        .containsExactlyElementsOf(Files.readAllLines(LISTING));
  }

  @Test
  void noSignatureNamesAnInternalType() {
    List<String> api = ApiListing.types().stream().map(Class::getName).toList();
    assertThat(ApiListing.lines())
        .isNotEmpty()
        .allSatisfy(
            line ->
                assertThat(QUALIFIED_NAME.matcher(line).results().map(MatchResult::group))
                    .allMatch(name -> name.startsWith("java.") || api.contains(name)));
  }

  @Test
  void resultsHaveNoPublicConstructor() {
    assertThat(ApiListing.types())
        .filteredOn(type -> type.getName().matches(".*(\\.result\\..*|Result|Summary)"))
        .isNotEmpty()
        .allSatisfy(type -> assertThat(type.getConstructors()).isEmpty());
  }

  @Test
  void whatHasABuilderHasNoPublicConstructor() {
    assertThat(ApiListing.types())
        .filteredOn(
            type -> Arrays.stream(type.getMethods()).anyMatch(m -> m.getName().equals("builder")))
        .isNotEmpty()
        .allSatisfy(type -> assertThat(type.getConstructors()).isEmpty());
  }
}
