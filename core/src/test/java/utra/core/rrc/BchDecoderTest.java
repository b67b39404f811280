package utra.core.rrc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.coding.Bch;
import utra.core.modes.AirInterfaces;
import utra.core.plan.CellSet;
import utra.core.plan.DataSource;
import utra.core.plan.Network;
import utra.core.plan.PlacedCell;
import utra.core.traffic.DataBits;

class BchDecoderTest {
  @Property(tries = 300, seed = "1")
  void aBlockOfAnyLengthComesBackWhereTheMibSays(
      @ForAll @IntRange(min = 1, max = 3552) int length, @ForAll long seed) {
    String bits =
        new Random(seed)
            .ints(length, 0, 2)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining());
    Schedule schedule = new Schedule(new ValueTags(OptionalInt.of(3)));
    schedule.add(BlockType.SIB2, bits);
    List<byte[]> blocks = blocks(schedule.bits("001-01"));
    BchDecoder decoder = new BchDecoder();
    decoder.add(blocks.get(0));
    Reference reference = decoder.schedule().get(0);
    assertThat(reference.periodFrames()).isEqualTo(2 * blocks.size());
    List<BchDecoder.Reassembled> whole = new ArrayList<>();
    List<Integer> positions = new ArrayList<>(reference.positions());
    Collections.shuffle(positions, new Random(seed));
    positions.forEach(frame -> whole.addAll(decoder.add(blocks.get(frame / 2))));
    assertThat(decoder.isComplete()).isTrue();
    assertThat(whole)
        .hasSize(length > 226 ? 1 : 0)
        .allSatisfy(one -> assertThat(one.bits()).matches(bits + "0{0,7}"));
  }

  @Property(tries = 500, seed = "2")
  void corruptBlocksNeverStopIt(@ForAll long seed, @ForAll boolean fdd) {
    Random random = new Random(seed);
    List<byte[]> sound = blocks(fdd ? Mode.FDD : Mode.TDD384, Network.TEST);
    BchDecoder decoder = new BchDecoder();
    for (int i = 0; i < 40; i++) {
      byte[] block = sound.get(i % sound.size()).clone();
      for (int flips = 1 << random.nextInt(10); flips > 0; flips--) {
        block[random.nextInt(block.length)] ^= 1;
      }
      decoder.add(block);
    }
    sound.forEach(decoder::add);
    sound.forEach(decoder::add);
    assertThat(decoder.plmn()).contains("001-01");
    assertThat(decoder.values())
        .containsEntry("location_area", 1)
        .containsEntry("cell_identity", 0);
  }

  @Test
  void reportsTheSoundPartOfABlock() {
    Schedule schedule = new Schedule(new ValueTags(OptionalInt.of(1)));
    schedule.add(BlockType.SIB1, CellBlocks.sib1(Network.TEST).substring(0, 30));
    BchDecoder decoder = new BchDecoder();
    blocks(schedule.bits("001-01")).forEach(decoder::add);
    decoder.add(blocks("1".repeat(Segment.PAYLOAD_BITS)).get(0));
    assertThat(decoder.values()).containsEntry("location_area", 1);
    assertThat(decoder.faults()).hasSize(2).first().asString().contains("SIB1", "ends early");
  }

  @Test
  void noPhaseOfPn9PassesForAMib() {
    BchDecoder decoder = new BchDecoder();
    byte[] block = new byte[Bch.BLOCK_BITS];
    for (int n = 0; n < 511; n++) {
      DataBits.of(new DataSource.Pn9()).fill(235L * n, 235, block, 11);
      decoder.add(block);
    }
    assertThat(decoder.plmn()).isEmpty();
    assertThat(decoder.values()).isEmpty();
  }

  @Property(tries = 200, seed = "3")
  void aChangeOfOneSettingChangesItsBlocksTagAndTheMibs(
      @ForAll @IntRange(max = 8) int key,
      @ForAll @IntRange(max = 19) int from,
      @ForAll @IntRange(max = 19) int to) {
    boolean shows =
        key == 8
            ? from % 2 != to % 2
            : from != to && (from == 0 || to == 0 || (from - to) % 3 != 0);
    BlockType type = key == 0 ? BlockType.SIB1 : key == 5 ? BlockType.SIB11 : BlockType.SIB3;
    List<Integer> before = tags(changed(key, from), type);
    List<Integer> after = tags(changed(key, to), type);
    if (shows) {
      assertThat(after.get(0)).isNotEqualTo(before.get(0));
      assertThat(after.get(1)).isNotEqualTo(before.get(1));
    } else if (from == to) {
      assertThat(after).isEqualTo(before);
    }
  }

  private static Network changed(int key, int steps) {
    int[] by = new int[9];
    by[key] = steps;
    return new Network(
        "001-01",
        1 + by[0],
        OptionalInt.of(by[1]),
        -24 + by[2],
        -115 + 2 * by[3],
        2 + 2 * by[4],
        by[5],
        by[6],
        by[7] == 0 ? OptionalInt.empty() : OptionalInt.of(2 * by[7] - 32),
        by[8] % 2 == 1,
        OptionalInt.empty(),
        OptionalInt.empty(),
        Optional.empty(),
        Map.of(),
        List.of());
  }

  private static List<Integer> tags(Network network, BlockType type) {
    BchDecoder decoder = new BchDecoder();
    decoder.add(blocks(Mode.FDD, network).get(0));
    Reference reference =
        decoder.schedule().stream().filter(one -> one.type() == type).findFirst().orElseThrow();
    return List.of(decoder.values().get("mib_value_tag"), reference.valueTag().orElseThrow());
  }

  private static List<byte[]> blocks(Mode mode, Network network) {

    Scenario.Builder scenario = Scenario.builder().mode(mode);
    PlacedCell cell =
        AirInterfaces.plan(scenario.build())
            .placedCells()
            .get(0)
            .broadcasting(network, DataSource.SystemInformation.PENDING);
    PlacedCell sent =
        AirInterfaces.plan(scenario.description(new CellSet(List.of(cell))).build())
            .placedCells()
            .get(0);
    return blocks(((DataSource.SystemInformation) sent.systemInformation()).bits());
  }

  private static List<byte[]> blocks(String payloads) {
    List<byte[]> blocks = new ArrayList<>();
    for (int at = 0; at < payloads.length(); at += Segment.PAYLOAD_BITS) {
      byte[] block = new byte[Bch.BLOCK_BITS];
      DataBits.of(new DataSource.Pattern(payloads)).fill(at, Segment.PAYLOAD_BITS, block, 11);
      blocks.add(block);
    }
    return blocks;
  }
}
