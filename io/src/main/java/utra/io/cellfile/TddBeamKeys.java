package utra.io.cellfile;

import java.util.List;
import java.util.Optional;
import utra.core.air.Checks;
import utra.core.tdd.BeamWeights;
import utra.io.toml.Unit;

/** The weights of a TDD channel on the two antennas. */
final class TddBeamKeys {
  private static final String LEVELS = "beam_db";
  private static final String PHASES = "beam_deg";
  static final List<String> KEYS = List.of(LEVELS, PHASES);

  private TddBeamKeys() {}

  static Optional<BeamWeights> read(Section channel) {
    if (KEYS.stream().noneMatch(channel::has)) {
      return Optional.empty();
    }
    BeamWeights beam = new BeamWeights(weight(channel, 0), weight(channel, 1));
    if (Math.max(beam.first().db(), beam.second().db()) == Double.NEGATIVE_INFINITY) {
      throw channel.refusal(
          LEVELS, "switches both antennas off", "give one a level, or write power_db = \"off\"");
    }
    return Optional.of(beam);
  }

  static void write(BeamWeights beam, TomlText out) {
    List<BeamWeights.Weight> both = List.of(beam.first(), beam.second());
    out.raw(LEVELS, TomlText.list(both.stream().map(one -> PowerKeys.dbText(one.db())).toList()))
        .raw(PHASES, TomlText.list(both.stream().map(one -> Checks.plain(one.degrees())).toList()));
  }

  private static BeamWeights.Weight weight(Section channel, int antenna) {
    return new BeamWeights.Weight(
        PowerKeys.db(channel, LEVELS, value(channel, LEVELS, antenna)),
        channel.bounded(PHASES, value(channel, PHASES, antenna), Unit.of(PHASES), -360, 360));
  }

  private static Object value(Section channel, String key, int antenna) {
    List<Object> values = channel.has(key) ? channel.items(key) : List.of(0L, 0L);
    if (values.size() != 2) {
      throw channel.refusal(
          key,
          "needs one value for each of the two antennas",
          "write it like [0, -6], with no decimal comma");
    }
    return values.get(antenna);
  }
}
