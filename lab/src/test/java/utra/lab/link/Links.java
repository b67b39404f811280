package utra.lab.link;

import utra.core.Scenario;
import utra.core.modes.AirInterfaces;

/** Links through the channel that a scenario itself describes. */
final class Links {
  private Links() {}

  static Link of(Scenario scenario, long blocks, long seed) {
    return new Link(scenario, AirInterfaces.plan(scenario).channelModel(), blocks, seed);
  }
}
