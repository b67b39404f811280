package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import utra.core.coding.Bch;
import utra.core.rrc.BchDecoder;
import utra.core.rrc.BlockContent;
import utra.io.gsmtap.GsmtapFile;
import utra.testing.SharedFolder;

/** The blocks of three live networks, as our decoder and as Wireshark read them. */
class OffAirInformationTest {
  /** Wireshark's field for each of our values, and the step and the offset between the two. */
  private record Field(String ours, String theirs, int step, int offset) {}

  private static final List<Field> FIELDS =
      List.of(
          new Field("mib_value_tag", "mib_ValueTag", 1, 0),
          new Field("location_area", "gsm_a.lac", 1, 0),
          new Field("q_qual_min_db", "q_QualMin", 1, 0),
          new Field("q_rxlev_min_dbm", "q_RxlevMin", 2, 1),
          new Field("q_hyst_db", "q_Hyst_l_S", 2, 0),
          new Field("s_intrasearch_db", "s_Intrasearch", 2, 0),
          new Field("s_intersearch_db", "s_Intersearch", 2, 0),
          new Field("t_reselection_s", "t_Reselection_S", 1, 0),
          new Field("uplink_interference_dbm", "ul_Interference", 1, 0),
          new Field("pich_offset_db", "pich_PowerOffset", 1, 0),
          new Field("aich_offset_db", "aich_PowerOffset", 1, 0),
          new Field("prach_scrambling_word", "preambleScramblingCodeWordNumber", 1, 0),
          new Field("prach_constant_db", "constantValue", 1, 0),
          new Field("ramp_step_db", "powerRampStep", 1, 0),
          new Field("ramp_transmissions", "preambleRetransMax", 1, 0),
          new Field("ramp_cycles", "mmax", 1, 0),
          new Field("backoff_min_frames", "nb01Min", 1, 0),
          new Field("backoff_max_frames", "nb01Max", 1, 0),
          new Field("aich_timing", "aich_TransmissionTiming", 1, 0));

  @TempDir Path folder;

  @Test
  void aLongRecordGivesEveryScheduledBlock() throws Exception {
    List<String> blocks =
        Files.readAllLines(SharedFolder.file("captures/fdd-pccpch-bits.truth.tsv")).stream()
            .skip(1)
            .map(line -> line.split("\t")[4])
            .toList();
    BchDecoder decoder = compare(blocks);
    assertThat(decoder.plmn()).contains("460-01");
    assertThat(decoder.isComplete()).isTrue();
    assertThat(decoder.neighbours()).isNotEmpty();
    Tshark shown =
        new Tshark(
            pcap(),
            "gsmtap.rrc_sub_type != 8",
            "primaryScramblingCode",
            "uarfcn_DL",
            "channelisationCode256");
    assertThat(shown.distinct("primaryScramblingCode"))
        .containsExactly(joined(decoder.neighbours().stream().map(BlockContent.Neighbour::cell)));
    assertThat(
            joined(
                shown.distinct("uarfcn_DL").stream()
                    .flatMap(all -> Stream.of(all.split(",")))
                    .distinct()))
        .isEqualTo(
            joined(
                decoder.neighbours().stream()
                    .flatMap(one -> one.uarfcn().stream().boxed())
                    .distinct()));
    assertThat(shown.all("channelisationCode256").get(0))
        .endsWith("," + decoder.values().get("pich_code"));
  }

  @Test
  void everyCellOfTheRecordingsReadsAsInWireshark() throws Exception {
    for (Map.Entry<String, String> network : Map.of("a", "250-99", "b", "250-02").entrySet()) {
      JsonNode truth =
          new ObjectMapper()
              .readTree(
                  SharedFolder.file("captures/fdd-offair-" + network.getKey() + ".truth.json")
                      .toFile());
      for (JsonNode cell : truth.get("cells")) {
        if (cell.get("ec_io_db").asDouble() > -16) {
          assertThat(compare(cell.get("bch").findValuesAsText("hex")).plmn())
              .contains(network.getValue());
        }
      }
    }
  }

  private BchDecoder compare(List<String> hexBlocks) throws Exception {
    BchDecoder decoder = new BchDecoder();
    List<GsmtapFile.Packet> packets = new ArrayList<>();
    for (String hex : hexBlocks) {
      BigInteger number = new BigInteger(hex, 16);
      byte[] bits = new byte[Bch.BLOCK_BITS];
      for (int i = 0; i < bits.length; i++) {
        bits[i] = (byte) (number.testBit(247 - i) ? 1 : 0);
      }
      packets.add(new GsmtapFile.Packet(0, 0, 0, "BCH", BchDecoder.text(bits)));
      decoder
          .add(bits)
          .forEach(
              whole ->
                  packets.add(new GsmtapFile.Packet(0, 0, 0, whole.type().label(), whole.bits())));
    }
    GsmtapFile.write(pcap(), packets);
    assertThat(decoder.faults()).isEmpty();
    // SIB11 and SIB12 have fields of the same names, about other cells.
    Tshark shown =
        new Tshark(
            pcap(),
            "rrc && !rrc.sib12indicator && gsmtap.rrc_sub_type != 30",
            Stream.concat(
                    FIELDS.stream().map(Field::theirs),
                    Stream.of(
                        "Digit",
                        "cellIdentity",
                        "segCount",
                        "availableSignatures",
                        "availableSubChannelNumbers"))
                .toArray(String[]::new));
    Map<String, Integer> values = decoder.values();
    for (Field field : FIELDS) {
      assertThat(
              last(shown, field.theirs)
                  .map(value -> Integer.decode(value) * field.step + field.offset))
          .as(field.ours)
          .isEqualTo(Optional.ofNullable(values.get(field.ours)));
    }
    assertThat(last(shown, "cellIdentity").map(hex -> (int) (Long.parseLong(hex, 16) >> 4)))
        .isEqualTo(Optional.ofNullable(values.get("cell_identity")));
    assertThat(last(shown, "availableSignatures").map(hex -> Integer.parseInt(hex, 16)))
        .isEqualTo(Optional.ofNullable(values.get("prach_signature_mask")));
    assertThat(last(shown, "availableSubChannelNumbers").map(hex -> Integer.parseInt(hex, 16) >> 4))
        .isEqualTo(Optional.ofNullable(values.get("prach_sub_channel_mask")));
    assertThat(shown.all("Digit").get(0).replace(",", ""))
        .startsWith(decoder.plmn().orElseThrow().replace("-", ""));
    assertThat(
            shown.distinct("segCount").stream()
                .flatMap(all -> Stream.of(all.split(",")))
                .map(Integer::valueOf))
        .containsExactlyInAnyOrderElementsOf(
            decoder.schedule().stream()
                .map(one -> one.positions().size())
                .filter(count -> count > 1)
                .toList());
    return decoder;
  }

  private static Optional<String> last(Tshark shown, String field) {
    return shown.all(field).stream().reduce((earlier, later) -> later);
  }

  private static String joined(Stream<?> items) {
    return items.map(String::valueOf).collect(Collectors.joining(","));
  }

  private Path pcap() {
    return folder.resolve("bch.pcap");
  }
}
