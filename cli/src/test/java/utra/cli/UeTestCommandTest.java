package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import utra.core.Mode;

/** The tests of a UE on the simulated bench. The long methods fill in the matrix. */
class UeTestCommandTest {
  /** The P-CCPCH is sent, with a good CRC, but its blocks hold no MIB. */
  private static final String NO_MIB =
      "[[cell.channel]]\ntype = 'p-ccpch'\n[[cell.channel.transport]]\ndata = 'pn9'";

  /** An FDD cell's BCH takes no other data, so it is sent too weak to read. */
  private static final String UNREADABLE_MIB = "pccpch_power_db = -70";

  /** It leaves a UE a wrong choice to make. */
  private static final Map<String, String> FEW_CODES =
      Map.of(
          "fdd",
          "prach_signatures = [2, 3]\nprach_sub_channels = [1, 6]",
          "tdd384",
          "",
          "tdd128",
          "sync_ul_codes = [2, 3]");

  @TempDir Path folder;

  private Run utra(String command) {
    return Run.inProcess(new byte[0], new Terminals(false, false), folder, command);
  }

  private JsonNode test(String arguments, String verdict) throws IOException {
    Run run = utra("test " + arguments + " --json");
    JsonNode json = run.hasStatus(verdict.equals("pass") ? 0 : 1).jsonLines().get(0);
    assertThat(json.required("verdict").asText()).as(run.text()).isEqualTo(verdict);
    assertThat(json.required("simulated").asBoolean()).isTrue();
    return json;
  }

  private String cellFile(String mode, String keys) throws IOException {
    Files.writeString(
        folder.resolve("cell.toml"), "mode = '" + mode + "'\n[[cell]]\ncell = 37\n" + keys);
    return "~/cell.toml";
  }

  private static List<String> lines(JsonNode result, String verdict) {
    List<String> ids = new ArrayList<>();
    for (JsonNode line : result.required("measurements")) {
      if (line.required("verdict").asText().equals(verdict)) {
        ids.add(line.required("id").asText());
      }
    }
    return ids;
  }

  @ParameterizedTest
  @CsvSource({"tdd384, ''", "tdd128, ''", "fdd, open_loop_error_db ramp_step_error_db"})
  void aSoundUePassesAccess(String mode, String ownLines) throws Exception {
    String file = cellFile(mode, FEW_CODES.get(mode));
    JsonNode result =
        test("access " + file + " --device sim --junit ~/a.xml --report ~/a.html", "pass");

    String lines =
        "time_to_first_burst_s wrong_codes wrong_slots frequency_error_hz evm_percent " + ownLines;
    assertThat(lines(result, "pass")).containsExactlyInAnyOrder(lines.split(" "));
    Element suite = junit();
    assertThat(suite.getAttribute("tests")).isEqualTo("" + (result.get("measurements").size() + 1));
    assertThat(List.of(suite.getAttribute("failures"), suite.getAttribute("errors")))
        .containsOnly("0");
    assertThat(suite.getTextContent()).contains("that is not allowed: 0\n");
    assertThat(Files.readString(folder.resolve("a.html")))
        .contains("<strong>PASS</strong>", "simulated", "The power of each burst");
  }

  @ParameterizedTest
  @CsvSource({
    "fdd, ue-step-db=2.5, ramp_step_error_db",
    "tdd384, ue-evm-percent=22, evm_percent",
    "tdd128, ue-offset-hz=500, frequency_error_hz"
  })
  void aFaultFailsItsLineAndNoOther(String mode, String fault, String line) throws Exception {
    String file = cellFile(mode, FEW_CODES.get(mode));
    JsonNode result = test("access " + file + " --junit ~/a.xml --device sim:" + fault, "fail");

    assertThat(lines(result, "fail")).containsExactly(line);
    Element failed = (Element) junit().getElementsByTagName("failure").item(0).getParentNode();
    assertThat(failed.getAttribute("name")).isEqualTo(line);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "fdd, ue-offset-hz=-500, frequency_error_hz",
    "fdd, ue-evm-percent=22, evm_percent",
    "fdd, ue-power-error-db=12, open_loop_error_db",
    "fdd, ue-signature=7, wrong_codes",
    "fdd, ue-delay-chips=1000, wrong_slots",
    "tdd384, ue-offset-hz=500, frequency_error_hz",
    "tdd384, ue-signature=3, wrong_codes",
    "tdd384, ue-delay-chips=-2560, wrong_slots",
    "tdd128, ue-evm-percent=22, evm_percent",
    "tdd128, ue-signature=7, wrong_codes",
    "tdd128, ue-delay-chips=300, wrong_slots"
  })
  void soDoesEveryOtherFault(String mode, String fault, String line) throws Exception {
    aFaultFailsItsLineAndNoOther(mode, fault, line);
  }

  @ParameterizedTest
  @ValueSource(strings = "tdd128")
  void aSensitivityIsRead(String mode) throws IOException {
    String file = cellFile(mode, "q_rxlev_min_dbm = -91");
    JsonNode result =
        test(
            "sensitivity " + file + " --max-sensitivity -90 --device sim:ue-sensitivity-dbm=-93",
            "pass");

    assertThat(result.required("sensitivity_dbm").asDouble()).isCloseTo(-93, within(1.5));
    assertThat(result.get("measurements").toString()).contains("not the BER sensitivity");
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"tdd384", "fdd"})
  void soItIsInTheOtherModes(String mode) throws IOException {
    aSensitivityIsRead(mode);
  }

  @Test
  void aDeafUeNeedsNoLevelToStartFrom() throws IOException {
    JsonNode result = test("sensitivity --mode tdd128 --device sim:ue-sensitivity-dbm=-60", "pass");

    assertThat(result.required("sensitivity_dbm").asDouble()).isEqualTo(-60);
  }

  @ParameterizedTest
  @ValueSource(strings = "tdd384")
  void aSoundUeReselects(String mode) throws IOException {
    JsonNode result =
        test("reselection " + cellFile(mode, "t_reselection_s = 1") + " --device sim", "pass");

    assertThat(result.required("cell_before").asText()).isEqualTo("37");
    assertThat(result.required("cell_after").asText()).isEqualTo("45");
    assertThat(result.required("reselection_time_s").asDouble()).isBetween(1.0, 2.5);
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"tdd128", "fdd"})
  void soItDoesInTheOtherModes(String mode) throws IOException {
    aSoundUeReselects(mode);
  }

  @ParameterizedTest
  @ValueSource(strings = "tdd128")
  void aBrokenMibDrawsNothing(String mode) throws Exception {
    String file = cellFile(mode, mode.equals("fdd") ? UNREADABLE_MIB : NO_MIB);
    JsonNode result =
        test("access " + file + " --timeout 1.5 --device sim --junit ~/a.xml", "incomplete");

    assertThat(result.required("bursts")).isEmpty();
    assertThat(result.required("check").toString()).contains("MIB");
    assertThat(junit().getAttribute("errors")).isEqualTo("1");
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"tdd384", "fdd"})
  void norDoesItInTheOtherModes(String mode) throws Exception {
    aBrokenMibDrawsNothing(mode);
  }

  @ParameterizedTest
  @ValueSource(strings = {"access", "sensitivity", "reselection"})
  void aUeThatIsOffIsNoPass(String test) {
    Run run =
        utra("test " + test + " --mode tdd128 --device sim:ue=off --timeout 0.2").hasStatus(1);

    assertThat(run.text()).contains("Verdict: incomplete", "not heard", "Check:", "--level");
    assertThat(run.err).contains("common channels").doesNotContain("cell file");
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource(Mode.class)
  void norInAnyModeAfterTheWholeWait(Mode mode) throws IOException {
    JsonNode result = test("reselection --device sim:ue=off --mode " + mode.id(), "incomplete");

    assertThat(result.required("bursts")).isEmpty();
  }

  /** At this level the beacon leaks to the listener just under its noise. */
  @Test
  void ourOwnBeaconIsNoCall() throws IOException {
    JsonNode result = test("access --device sim:ue=off --level -85 --timeout 2", "incomplete");

    assertThat(result.required("bursts")).isEmpty();
  }

  @Test
  void aRunThatEndsBeforeItsTestIsIncomplete() throws IOException {
    JsonNode result = test("sensitivity --mode tdd128 --device sim --duration 0.6", "incomplete");

    assertThat(result.required("on_air_s").asDouble()).isCloseTo(0.6, within(0.05));
    assertThat(result.has("sensitivity_dbm")).isFalse();
    assertThat(result.required("sensitivity_at_most_dbm").asDouble()).isEqualTo(-25);
  }

  @ParameterizedTest
  @CsvSource({
    "speed --device sim, sensitivity or reselection",
    "access, --device sim",
    "access --device none --uarfcn 9537, --shielded",
    "access --device none --shielded, --uarfcn",
    "access --device sim --listen none, no cable",
    "access --device sim --cw, no tone",
    "access --device sim --preset ul-rmc-12.2, has none to call",
    "access --device sim --max-time 3, is for reselection",
    "access --device sim --timeout 100000, time limit",
    "access --device sim --junit ~/no/a.xml, a.xml",
    "access --device sim --junit ~/a --report ~/./a, a name of its own",
    "access --device sim --mode fdd --freq 500M --any-frequency, --listen-freq",
    "reselection --device sim --difference 2, --difference"
  })
  void refusalsComeBeforeARadioIsOpened(String arguments, String words) {
    utra("test " + arguments).failsWith(2, words);
  }

  private Element junit() throws Exception {
    return DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(folder.resolve("a.xml").toFile())
        .getDocumentElement();
  }
}
