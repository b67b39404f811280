package utra.lab.link;

import static utra.core.air.Checks.requireInRange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import utra.core.Scenario;
import utra.core.Sfn;
import utra.core.UtraException;
import utra.core.air.AirInterface;
import utra.core.air.CellPlan;
import utra.core.air.Powers;
import utra.core.modes.AirInterfaces;
import utra.core.plan.ChannelModel;
import utra.dsp.Decibels;
import utra.dsp.channel.Crystal;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.stream.Cores;
import utra.lab.impair.RadioChannel;
import utra.rx.CellSearch;
import utra.rx.result.FoundCell;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/**
 * The chance that a search finds a cell. Each trial has 80 ms, a random cell number, a random
 * timing and a crystal up to 20 ppm off. Found means the right cell, within half a chip of one of
 * its paths.
 */
public final class DetectionProbability {
  private static final double SECONDS = 0.08;
  private static final double FRAME_SECONDS = 0.01;
  private static final double IOR_DBFS = -30;
  private static final double MAX_PPM = 20;
  private static final double CARRIER_HZ = 2.14e9;

  /** One point of a curve. */
  public record Point(double ecIoDb, Rate found) {}

  private final Scenario scenario;
  private final ChannelModel channel;
  private final CellSearch search;
  private final AirInterface air;

  /** Against Ior, while the reference is on: its own power, and that of the whole cell. */
  private final double referencePower;

  private final double cellPower;

  public DetectionProbability(Scenario scenario, RadioChannel channel, boolean deep) {
    this.scenario = scenario;
    this.channel = channel.model().withDefault(ChannelModel.Setting.CARRIER_HZ, CARRIER_HZ);
    air = AirInterfaces.of(scenario.mode());
    search =
        CellSearch.builder()
            .swapIq(false)
            .mode(scenario.mode())
            .deep(deep)
            .diagnose(false)
            .schCase3(scenario.schCase() == 3)
            .build();
    CellPlan first = AirInterfaces.plan(scenario).cells().get(0);
    String cell = first.placed().name();
    IqBuffer with = new IqBuffer(air.chipsPerFrame());
    IqBuffer without = new IqBuffer(air.chipsPerFrame());
    Powers off =
        Powers.AS_PLANNED.withChannel(
            new Powers.Channel(cell, air.searchReference()), Double.NEGATIVE_INFINITY);
    double reference = 0;
    double total = 0;
    boolean[] on = new boolean[with.length()];
    double[] all = new double[with.length()];
    for (int antenna = 0; antenna < first.antennas(); antenna++) {
      first.chips(antenna, () -> withoutOcnsChange(cell, Powers.AS_PLANNED)).frame(0, with);
      first.chips(antenna, () -> withoutOcnsChange(cell, off)).frame(0, without);
      for (int i = 0; i < on.length; i++) {
        double own =
            Math.pow(with.re[i] - without.re[i], 2) + Math.pow(with.im[i] - without.im[i], 2);
        on[i] |= own > 1e-9;
        reference += own;
      }
      first.chips(antenna).frame(0, with);
      Arrays.setAll(all, i -> all[i] + with.power(i));
    }
    int chips = 0;
    for (int i = 0; i < on.length; i++) {
      chips += on[i] ? 1 : 0;
      total += on[i] ? all[i] : 0;
    }
    if (chips == 0) {
      throw UtraException.badInput(
          "the first cell sends no " + air.searchReference() + " for a search to find",
          "switch it on");
    }
    referencePower = reference / chips;
    cellPower = total / chips;
  }

  /** The signal whose Ec/Io is swept, such as "sch". */
  public String reference() {
    return air.searchReference();
  }

  public List<Point> run(List<Double> ecIoDb, int trials, long seed, DoubleConsumer progress) {
    requireInRange("number of trials", trials, 1, 100_000);
    List<Supplier<Boolean>> jobs = new ArrayList<>();
    for (double db : ecIoDb) {
      double noiseDbfs = noiseDbfs(db);
      new SplittableRandom(seed)
          .longs(trials)
          .forEach(one -> jobs.add(() -> finds(noiseDbfs, one)));
    }
    List<Boolean> found = Cores.run(jobs, progress);
    return IntStream.range(0, ecIoDb.size())
        .mapToObj(
            i ->
                new Point(
                    ecIoDb.get(i),
                    new Rate(
                        Collections.frequency(found.subList(i * trials, (i + 1) * trials), true),
                        trials)))
        .toList();
  }

  /** OCNS would take the place of a reference that is switched off. */
  private static Powers withoutOcnsChange(String cell, Powers powers) {
    return powers.withChannel(new Powers.Channel(cell, Powers.OCNS), Double.NEGATIVE_INFINITY);
  }

  /** Io is the noise and the cell's own power. */
  private double noiseDbfs(double ecIoDb) {
    double mostDb = Decibels.ofPower(referencePower / cellPower);
    requireInRange(reference() + " Ec/Io in dB", ecIoDb, -50, Math.floor(10 * mostDb - 0.01) / 10);
    return IOR_DBFS + Decibels.ofPower(referencePower * Decibels.toPower(-ecIoDb) - cellPower);
  }

  private boolean finds(double noiseDbfs, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Scenario sent = scenario.toBuilder().cell(random.nextInt(air.cellCount())).build();
    double ppm = random.nextDouble(-MAX_PPM, MAX_PPM);
    double carrierHz = channel.carrierHz(air.propagation());
    SimulatedCell cell =
        new SimulatedCell(
            sent,
            random.nextInt(Sfn.PERIOD),
            random.nextDouble(FRAME_SECONDS),
            IOR_DBFS,
            Crystal.carrierOffsetHz(ppm, carrierHz),
            ppm,
            channel.taps(air.propagation()));
    Simulation recording =
        Simulation.builder(Link.sampleRateHz(sent), SECONDS)
            .add(cell)
            .dopplerHz(channel.dopplerHz(air.propagation()))
            .faults(channel.faults())
            .noiseDbfs(noiseDbfs)
            .centreFrequencyHz(carrierHz)
            .seed(random.nextLong())
            .build();
    return search.search(recording.open()).cells().stream().anyMatch(found -> isRight(found, cell));
  }

  private boolean isRight(FoundCell found, SimulatedCell cell) {
    double chipRateHz = air.chipRateHz();
    double speed = Crystal.speed(cell.clockPpm());
    // In 3.84 Mcps TDD a search times slot k, which is a fifteenth of a frame.
    double firstSeconds =
        AirInterfaces.plan(cell.scenario()).placedCells().get(0).delayChips() / chipRateHz
            + cell.scenario().schSlot() * FRAME_SECONDS / 15;
    double late = (found.timingSeconds() - cell.startSeconds()) / speed - firstSeconds;
    return found.cell() == cell.scenario().cell()
        && cell.taps().stream()
            .anyMatch(
                tap ->
                    tap.distanceSeconds(Math.IEEEremainder(late, FRAME_SECONDS)) * chipRateHz
                        <= 0.5);
  }
}
