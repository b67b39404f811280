package utra.rx.uplink.tdd;

import static utra.rx.uplink.UplinkSettings.Wanted.EVERYTHING;
import static utra.rx.uplink.tdd.HeardUplink.chips;

import java.util.List;
import utra.core.Mode;
import utra.core.Scenario;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** The cell, the UE and the recording that the tests of the receiver share. */
final class UplinkScenes {
  static final double START = 0.000_431_7;

  private UplinkScenes() {}

  static Scenario cell(Mode mode) {
    return Scenario.builder().mode(mode).cell(37).build();
  }

  static Simulation.Builder recording(Mode mode, double seconds) {
    return Simulation.builder(mode == Mode.TDD384 ? 7.68e6 : 2.56e6, seconds)
        .noiseDbfs(-90)
        .seed(1);
  }

  static SimulatedCell ue(Mode mode, double offsetHz, double clockPpm) {
    return new SimulatedCell(cell(mode), 0, START, -20, offsetHz, clockPpm, List.of());
  }

  static HeardUplink hear(Mode mode, double seconds, ModelBurst... bursts) {
    return HeardUplink.of(
        recording(mode, seconds).add(ue(mode, 75, 0), chips(bursts)), cell(mode), EVERYTHING);
  }

  /** With m(1) of the usual K. */
  static ModelBurst burst(Mode mode, int slot, int sf, int k) {
    return new ModelBurst(cell(mode), slot).code(sf, k, mode == Mode.TDD384 ? 399 : 112, 1);
  }
}
