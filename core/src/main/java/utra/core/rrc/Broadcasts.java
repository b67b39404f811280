package utra.core.rrc;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import utra.core.Scenario;
import utra.core.plan.AccessKey;
import utra.core.plan.DataSource;
import utra.core.plan.Network;
import utra.core.plan.PlacedCell;

/** The system information of cells that are sent together, and that list each other. */
public final class Broadcasts {
  private static final double RASTER_HZ = 200e3;

  /** A cell nearer than this to another is on its carrier, and only mistuned. */
  private static final double LEAST_SPACING_HZ = 1.2e6;

  private final List<Member> members;
  private final List<String> warnings = new ArrayList<>();

  /** Its network has the UARFCN wherever that can be told. */
  private record Member(PlacedCell cell, Network network, RadioElements radio) {}

  /**
   * @param scenario its UARFCN is that at an offset of 0, and counts if no cell states its own
   * @param elements of each cell, once that has passed its mode's checks
   * @throws UtraException if a setting cannot be signalled
   */
  public Broadcasts(
      List<PlacedCell> cells, Scenario scenario, Function<PlacedCell, RadioElements> elements) {
    OptionalInt uarfcn = scenario.uarfcn();
    members =
        cells.stream()
            .map(
                cell ->
                    new Member(
                        cell,
                        cell.network().onCarrier(carrier(cell, cells, uarfcn)),
                        elements.apply(cell)))
            .toList();
    for (Member member : members) {
      NetworkRules.check(member.network, member.radio, member.cell.origin());
      warnings.addAll(member.radio.warnings());
    }
    baseStations().forEach(member -> checkCarrier(member, scenario));
  }

  /** The cells with their system information, and with their UARFCNs where those are known. */
  public List<PlacedCell> cells() {
    return members.stream()
        .map(member -> member.cell.broadcasting(member.network, bch(member)))
        .toList();
  }

  public List<String> warnings() {
    return warnings.stream().distinct().toList();
  }

  /** A cell with no downlink stands for UEs, and so is nobody's neighbour. */
  private List<Member> baseStations() {
    return members.stream().filter(member -> member.cell.content().downlink()).toList();
  }

  private void checkCarrier(Member member, Scenario scenario) {
    OptionalInt centre = scenario.uarfcn();
    OptionalInt stated = member.network.uarfcn();
    if (stated.isEmpty()) {
      // Copies are there to load an amplifier, and no UE is meant to reselect among them.
      if (scenario.carriers() == 1
          && baseStations().stream().anyMatch(other -> !shareCarrier(member, other))) {
        warnings.add(
            "SIB11 leaves out the cells of other carriers, whose UARFCN is not known; give --uarfcn, or a cell's key uarfcn");
      }
    } else if (centre.isPresent()) {
      int tuned = centre.getAsInt() + channels(member.cell.offsetHz());
      if (tuned != stated.getAsInt()) {
        warnings.add(
            "cell "
                + member.cell.name()
                + " is on UARFCN "
                + tuned
                + ", but its system information is made for "
                + stated.getAsInt()
                + "; change or remove the cell file's key uarfcn");
      }
    }
  }

  private static int channels(double offsetHz) {
    return Math.abs(offsetHz) < LEAST_SPACING_HZ ? 0 : (int) Math.round(offsetHz / RASTER_HZ);
  }

  /** What a cell's BCH blocks hold after their SFN, through one period of the schedule. */
  private DataSource bch(Member member) {
    Network network = member.network;
    boolean inBisBand = network.uarfcn().stream().anyMatch(member.radio::isInSib5bisBand);
    BlockType sib5Type = network.sib5bis().orElse(inBisBand) ? BlockType.SIB5BIS : BlockType.SIB5;
    AnnouncedAccess access = new AnnouncedAccess(member.radio, network.access());
    try {
      List<NeighbourList.Entry> neighbours = neighbours(member);
      ValueTags tags = tags(member, neighbours);
      // The hash is of the channels alone, so that a change of one setting always shows.
      tags.count(sib5Type, member.radio.sib5(AnnouncedAccess.usual(member.radio)).hashCode());
      countAccess(tags, sib5Type, access);
      Schedule schedule = new Schedule(tags);
      schedule.add(BlockType.SIB1, CellBlocks.sib1(network));
      schedule.add(BlockType.SIB3, CellBlocks.sib3(network, member.radio, access));
      schedule.add(BlockType.SIB7, CellBlocks.sib7(member.radio, access));
      schedule.add(BlockType.SIB11, new NeighbourList(member.radio, neighbours).sib11());
      schedule.add(sib5Type, member.radio.sib5(access));
      return new DataSource.SystemInformation(schedule.bits(network.plmn()));
    } catch (PerException e) {
      throw member
          .cell
          .origin()
          .refusal(
              "cell " + member.cell.name() + " has more neighbours than its SIB11 holds",
              "TS 25.331 10.3.7",
              "list fewer: at most 31 on its carrier, and 32 on others");
    }
  }

  private static OptionalInt carrier(PlacedCell cell, List<PlacedCell> cells, OptionalInt centre) {
    PlacedCell known =
        Stream.concat(Stream.of(cell), cells.stream())
            .filter(one -> one.network().uarfcn().isPresent())
            .findFirst()
            .orElse(null);
    OptionalInt base = known == null ? centre : known.network().uarfcn();
    int channels = channels(cell.offsetHz() - (known == null ? 0 : known.offsetHz()));
    if (base.isPresent()
        && (base.getAsInt() + channels < 0 || base.getAsInt() + channels > 16383)) {
      throw cell.origin()
          .refusal(
              "UARFCN " + (base.getAsInt() + channels) + " cannot be signalled",
              "TS 25.331 10.3",
              "use a value from 0 to 16383");
    }
    return base.isPresent() ? OptionalInt.of(base.getAsInt() + channels) : base;
  }

  private static boolean shareCarrier(Member one, Member other) {
    return one.network.uarfcn().isPresent()
        ? one.network.uarfcn().equals(other.network.uarfcn())
        : Math.abs(one.cell.offsetHz() - other.cell.offsetHz()) < LEAST_SPACING_HZ;
  }

  /** The other cells that are sent, and then those that the cell's settings add. */
  private List<NeighbourList.Entry> neighbours(Member serving) {
    Network own = serving.network;
    Map<List<Integer>, NeighbourList.Entry> entries = new LinkedHashMap<>();
    for (Member other : baseStations()) {
      boolean intra = shareCarrier(serving, other);
      if (intra || own.uarfcn().isPresent()) {
        OptionalInt uarfcn = intra ? OptionalInt.empty() : other.network.uarfcn();
        entries.putIfAbsent(
            key(other.radio.cell(), uarfcn),
            new NeighbourList.Entry(
                other.radio.cell(),
                uarfcn,
                own.qOffsetDb(),
                Optional.of(other.network),
                other.radio::writeAsNeighbour));
      }
    }
    for (Network.Neighbour listed : own.neighbours()) {
      OptionalInt uarfcn =
          listed.uarfcn().equals(own.uarfcn()) ? OptionalInt.empty() : listed.uarfcn();
      entries.merge(
          key(listed.cell(), uarfcn),
          new NeighbourList.Entry(
              listed.cell(),
              uarfcn,
              listed.qOffsetDb().orElse(own.qOffsetDb()),
              Optional.empty(),
              out -> serving.radio.writeNeighbour(listed.cell(), out)),
          (sent, stated) ->
              new NeighbourList.Entry(
                  sent.cell(), uarfcn, stated.qOffsetDb(), sent.network(), sent.radio()));
    }
    entries.remove(key(serving.radio.cell(), OptionalInt.empty()));
    return List.copyOf(entries.values());
  }

  private static List<Integer> key(int cell, OptionalInt uarfcn) {
    return List.of(cell, uarfcn.orElse(-1));
  }

  private static ValueTags tags(Member member, List<NeighbourList.Entry> neighbours) {
    Network own = member.network;
    Network usual = Network.TEST;
    ValueTags tags = new ValueTags(own.valueTag());
    tags.count(
        BlockType.SIB1,
        Long.parseLong(own.plmn().replace('-', '1'))
            - Long.parseLong(usual.plmn().replace('-', '1')));
    tags.count(BlockType.SIB1, own.locationArea() - usual.locationArea());
    tags.count(
        BlockType.SIB3, own.cellIdentity().orElse(member.radio.cell()) - member.radio.cell());
    countLevels(tags, BlockType.SIB3, own);
    tags.count(BlockType.SIB3, (own.qHystDb() - usual.qHystDb()) / 2);
    tags.count(BlockType.SIB3, own.tReselectionSeconds() - usual.tReselectionSeconds());
    own.sIntraSearchDb().ifPresent(db -> tags.count(BlockType.SIB3, (db + 108) / 2));
    tags.count(BlockType.SIB3, own.barred() ? 1 : 0);
    tags.count(BlockType.SIB11, own.qOffsetDb());
    for (Network.Neighbour listed : own.neighbours()) {
      listed.qOffsetDb().ifPresent(db -> tags.count(BlockType.SIB11, db + 51));
    }
    for (NeighbourList.Entry entry : neighbours) {
      tags.count(BlockType.SIB11, 1 + entry.cell() + entry.uarfcn().orElse(0));
      entry.network().ifPresent(network -> countLevels(tags, BlockType.SIB11, network));
    }
    return tags;
  }

  /** SIB7 has no tag, since a UE reads it again by a timer. */
  private static void countAccess(ValueTags tags, BlockType sib5Type, AnnouncedAccess access) {
    for (AccessKey key : AccessKey.values()) {
      if (key != AccessKey.UPLINK_INTERFERENCE_DBM) {
        tags.count(key == AccessKey.MAX_UPLINK_DBM ? BlockType.SIB3 : sib5Type, access.steps(key));
      }
    }
  }

  private static void countLevels(ValueTags tags, BlockType type, Network network) {
    tags.count(type, network.qQualMinDb() - Network.TEST.qQualMinDb());
    tags.count(type, (network.qRxLevMinDbm() - Network.TEST.qRxLevMinDbm()) / 2);
  }
}
