package utra.io.cellfile;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;
import utra.core.air.AirInterface;
import utra.core.plan.AccessKey;
import utra.core.plan.Network;

/** The keys of a cell's system information, which are the same in every mode. */
final class NetworkKeys {
  static final List<String> KEYS =
      Stream.concat(
              Stream.of(AccessKey.values()).map(AccessKey::id),
              Stream.of(
                  "plmn",
                  "location_area",
                  "cell_identity",
                  "q_qual_min_db",
                  "q_rxlev_min_dbm",
                  "q_hyst_db",
                  "q_offset_db",
                  "t_reselection_s",
                  "s_intrasearch_db",
                  "barred",
                  "value_tag",
                  "uarfcn",
                  "sib5bis",
                  "neighbour"))
          .toList();

  private static final String NEIGHBOUR_HEADER = "[[cell.neighbour]]";

  private NetworkKeys() {}

  static Network read(Section cell) {
    Network usual = Network.TEST;
    return new Network(
        cell.text("plmn", usual.plmn()),
        signed(cell, "location_area").orElse(usual.locationArea()),
        signed(cell, "cell_identity"),
        signed(cell, "q_qual_min_db").orElse(usual.qQualMinDb()),
        signed(cell, "q_rxlev_min_dbm").orElse(usual.qRxLevMinDbm()),
        signed(cell, "q_hyst_db").orElse(usual.qHystDb()),
        signed(cell, "q_offset_db").orElse(usual.qOffsetDb()),
        signed(cell, "t_reselection_s").orElse(usual.tReselectionSeconds()),
        signed(cell, "s_intrasearch_db"),
        cell.flag("barred", usual.barred()),
        cell.integer("value_tag"),
        cell.integer("uarfcn"),
        cell.has("sib5bis") ? Optional.of(cell.flag("sib5bis", false)) : Optional.empty(),
        access(cell),
        cell.sections("neighbour", NEIGHBOUR_HEADER).stream().map(NetworkKeys::neighbour).toList());
  }

  static void write(Network network, AirInterface air, TomlText out) {
    out.text("plmn", network.plmn()).number("location_area", network.locationArea());
    network.cellIdentity().ifPresent(identity -> out.number("cell_identity", identity));
    if (air.isPaired() || network.qQualMinDb() != Network.TEST.qQualMinDb()) {
      out.number("q_qual_min_db", network.qQualMinDb());
    }
    out.number("q_rxlev_min_dbm", network.qRxLevMinDbm())
        .number("q_hyst_db", network.qHystDb())
        .number("q_offset_db", network.qOffsetDb())
        .number("t_reselection_s", network.tReselectionSeconds());
    network.sIntraSearchDb().ifPresent(db -> out.number("s_intrasearch_db", db));
    out.flag("barred", network.barred());
    network.valueTag().ifPresent(tag -> out.number("value_tag", tag));
    network.uarfcn().ifPresent(uarfcn -> out.number("uarfcn", uarfcn));
    network.sib5bis().ifPresent(bis -> out.flag("sib5bis", bis));
    new TreeMap<>(network.access()).forEach((key, stated) -> write(key, stated.values(), out));
  }

  static void writeNeighbours(Network network, TomlText out) {
    for (Network.Neighbour neighbour : network.neighbours()) {
      out.table(NEIGHBOUR_HEADER).number("cell", neighbour.cell());
      neighbour.uarfcn().ifPresent(uarfcn -> out.number("uarfcn", uarfcn));
      neighbour.qOffsetDb().ifPresent(db -> out.number("q_offset_db", db));
    }
  }

  private static void write(AccessKey key, List<Integer> values, TomlText out) {
    if (key.isSet()) {
      out.integers(key.id(), values);
    } else {
      out.number(key.id(), values.get(0));
    }
  }

  /** The mode's rules know which of them it has. */
  private static Map<AccessKey, Network.Stated> access(Section cell) {
    Map<AccessKey, Network.Stated> stated = new EnumMap<>(AccessKey.class);
    for (AccessKey key : AccessKey.values()) {
      String id = key.id();
      if (cell.has(id)) {
        List<Integer> values =
            key.isSet() ? cell.integers(id) : List.of(signed(cell, id).getAsInt());
        stated.put(key, new Network.Stated(values, cell.originOf(id)));
      }
    }
    return stated;
  }

  private static Network.Neighbour neighbour(Section section) {
    section.allow(List.of("cell", "uarfcn", "q_offset_db"));
    section.require("cell", "100");
    return new Network.Neighbour(
        section.integer("cell", 0),
        section.integer("uarfcn"),
        signed(section, "q_offset_db"),
        section.origin());
  }

  private static OptionalInt signed(Section section, String key) {
    if (!section.has(key)) {
      return OptionalInt.empty();
    }
    Object value = section.value(key);
    return OptionalInt.of(
        (int)
            section
                .whole(key, value, Integer.MIN_VALUE, Integer.MAX_VALUE)
                .orElseThrow(
                    () -> section.misfit(key, value, "a whole number in the key's range")));
  }
}
