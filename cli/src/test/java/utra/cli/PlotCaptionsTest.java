package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Mode;

/** Each plot says what it shows, and what good looks like. */
class PlotCaptionsTest {
  private static final String SENTENCE = "[A-Z].{20,}\\.";
  private static final Pattern FIGURE = Pattern.compile("<figure>.*?(?=<script)");

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Mode.class)
  void inAnAnalysis(Mode mode) throws IOException {
    utra("tx --frames 3 --rate 7.68M -o ~/a.sigmf-meta --mode " + mode.id());
    JsonNode json =
        utra("analyze ~/a.sigmf-meta --plots --report ~/a.html --max-ppm 1 --mode " + mode.id())
            .jsonLines()
            .get(0);

    List<JsonNode> plots = new ArrayList<>();
    json.findValues("plots").forEach(list -> list.forEach(plots::add));
    assertThat(plots)
        .allSatisfy(
            plot ->
                assertThat(List.of(plot.path("shows").asText(), plot.path("good").asText()))
                    .as("the sentences of %s, %s", plot.get("id"), plot.get("title"))
                    .allMatch(text -> text.matches(SENTENCE)));
    assertThat(plots)
        .filteredOn(plot -> plot.get("id").asText().equals("search_step"))
        .map(plot -> plot.get("shows"))
        .hasSize(3)
        .doesNotHaveDuplicates();
    assertThat(figures()).hasSameSizeAs(plots).allMatch(PlotCaptionsTest::hasBothSentences);
  }

  @Test
  void inALinksCurve() throws IOException {
    utra("link --preset rmc-12.2 --ior-ioc 10 --blocks 1 --report ~/a.html");

    assertThat(figures()).hasSize(1).allMatch(PlotCaptionsTest::hasBothSentences);
  }

  private static boolean hasBothSentences(String figure) {
    return figure.matches(".*Shows</b><span>" + SENTENCE + "<.*Good</b><span>" + SENTENCE + "<.*");
  }

  private List<String> figures() throws IOException {
    String page = Files.readString(folder.resolve("a.html"));
    return FIGURE.matcher(page).results().map(MatchResult::group).toList();
  }

  private Run utra(String command) {
    return Run.inProcess(new byte[0], new Terminals(false, false), folder, command).hasStatus(0);
  }
}
