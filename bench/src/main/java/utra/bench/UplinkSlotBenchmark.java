package utra.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.Scenario;
import utra.core.fdd.Fdd;
import utra.core.fdd.FddCellContent;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddPayload;
import utra.core.fdd.FddUplinkDpch;
import utra.core.fdd.PayloadChannel;
import utra.core.plan.CellSet;
import utra.core.plan.Origin;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.dsp.kernel.Kernels;
import utra.rx.front.SlidingReader;
import utra.rx.front.Window;
import utra.rx.uplink.MeasuredSlot;
import utra.rx.uplink.UplinkListener;
import utra.rx.uplink.UplinkReceiver;
import utra.rx.uplink.UplinkSettings;
import utra.rx.uplink.fdd.DpchReceiver;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** Finding an FDD uplink and measuring every slot, through a recorder that is 20 ppm off. */
@State(Scope.Thread)
public class UplinkSlotBenchmark {
  static final int SECONDS = 2;

  private static final FddChannel DPCH =
      new FddUplinkDpch(
          FddChannel.Basics.of("dpch", -0.3),
          new PayloadChannel.Slots(0, true, Optional.of(PowerPlan.steady(-11.8))),
          new FddUplinkDpch.Dpdchs(1, 4, false, 1),
          false,
          FddChannel.DOWN_AND_UP,
          FddPayload.PN9);
  private static final PlacedCell CELL =
      new PlacedCell(
          "ue", PowerPlan.steady(0), 0, 0, FddCellContent.of(0, List.of(DPCH)), Origin.BUILT_IN);
  private static final Scenario UE =
      Scenario.builder().mode(Mode.FDD).description(new CellSet(List.of(CELL))).build();
  private static final UplinkSettings SETTINGS =
      new UplinkSettings(UE, 0, UplinkSettings.Wanted.EVERYTHING, 200e3, 100e-6);

  private final MemoryRecording recording =
      MemoryRecording.of(
          Simulation.builder(7.68e6, SECONDS)
              .add(new SimulatedCell(UE, 0, 0.001, -20, -39_000, 20, List.of()))
              .noiseDbfs(-42)
              .format(SampleFormat.CS16)
              .build());

  @Benchmark
  public void measure() {
    List<MeasuredSlot> slots = new ArrayList<>();
    UplinkReceiver receiver =
        new DpchReceiver(
            SETTINGS,
            new UplinkListener() {
              @Override
              public void slot(MeasuredSlot slot) {
                slots.add(slot);
              }
            });
    SlidingReader reader =
        new SlidingReader(recording.rewind(), Fdd.CHIP_RATE_HZ, 0.1, Kernels.fastest());
    for (Optional<Window> window = reader.next(); window.isPresent(); window = reader.next()) {
      receiver.process(window.get());
    }
    receiver.finish();
    long good =
        slots.stream()
            .filter(slot -> slot.modulation().filter(found -> found.evm() < 0.1).isPresent())
            .count();
    if (good < 100 * Fdd.SLOTS_PER_FRAME * SECONDS - 2) {
      throw new IllegalStateException("only " + good + " slots were measured well");
    }
  }
}
