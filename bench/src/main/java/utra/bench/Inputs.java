package utra.bench;

import java.util.List;
import utra.core.SampleFormat;
import utra.core.Scenario;
import utra.dsp.channel.Crystal;
import utra.dsp.channel.Tap;
import utra.dsp.channel.WhiteNoise;
import utra.dsp.kernel.IqBuffer;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** The seeded signals that the benchmarks work on. */
final class Inputs {
  static final double CARRIER_HZ = 2017.4e6;
  private static final double CRYSTAL_PPM = 8;

  /** Strongest first. */
  static final List<SimulatedCell> CELLS =
      List.of(cell(37, 1.2345e-3, -15), cell(90, 4.4e-3, -18), cell(5, 7.7e-3, -21));

  private Inputs() {}

  static IqBuffer noise(int count) {
    IqBuffer noise = new IqBuffer(count);
    new WhiteNoise(1).addTo(noise, 0, count, 1);
    return noise;
  }

  /** What an 8-bit radio with a cheap crystal hears of the cells. */
  static Simulation recording(List<SimulatedCell> cells, double sampleRateHz, double seconds) {
    Simulation.Builder builder = Simulation.builder(sampleRateHz, seconds);
    cells.forEach(builder::add);
    return builder.noiseDbfs(-27).format(SampleFormat.CS8).centreFrequencyHz(CARRIER_HZ).build();
  }

  private static SimulatedCell cell(int parameter, double startSeconds, double iorDbfs) {
    return new SimulatedCell(
        Scenario.builder().cell(parameter).build(),
        0,
        startSeconds,
        iorDbfs,
        Crystal.carrierOffsetHz(CRYSTAL_PPM, CARRIER_HZ),
        CRYSTAL_PPM,
        List.of(Tap.DIRECT, new Tap(0.976e-6, -10, 1)));
  }
}
