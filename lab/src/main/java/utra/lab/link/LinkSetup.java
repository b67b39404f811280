package utra.lab.link;

import java.util.List;
import java.util.Optional;
import utra.core.Scenario;
import utra.lab.impair.RadioChannel;

/**
 * The signal of one curve of error rates.
 *
 * @param sent the scenario that was asked for, with its DPCH at the level
 * @param ecIorDb of the first DPCH; empty where it keeps the described one
 * @param limit the standard's, if this is its test at its level
 */
public record LinkSetup(
    Scenario asked,
    Scenario sent,
    RadioChannel channel,
    Optional<Double> ecIorDb,
    Optional<DemodulationLimit> limit) {
  /** With no level stated, a reference channel has that of the standard's test in this channel. */
  public static LinkSetup of(Scenario asked, RadioChannel channel, Optional<Double> statedEcIorDb) {
    Optional<DemodulationLimit> test = DemodulationLimit.of(asked, channel.propagation());
    Optional<Double> levelDb = statedEcIorDb.or(() -> test.map(DemodulationLimit::ecIorDb));
    return new LinkSetup(
        asked,
        levelDb.map(db -> DemodulationLimit.atLevel(asked, db)).orElse(asked),
        channel,
        levelDb,
        test.filter(one -> levelDb.equals(Optional.of(one.ecIorDb()))));
  }

  public List<Sweep.Condition> at(List<Double> iorIocDb) {
    return iorIocDb.stream().map(db -> new Sweep.Condition(sent, channel, db)).toList();
  }
}
