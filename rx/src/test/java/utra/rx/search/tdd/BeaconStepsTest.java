package utra.rx.search.tdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Mode;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CarrierSearch;
import utra.rx.channel.CellClock;
import utra.rx.demod.tdd.BeaconFormat;
import utra.rx.demod.tdd.BeaconLock;
import utra.rx.demod.tdd.BeaconSchedule;
import utra.rx.demod.tdd.BeaconView;
import utra.rx.demod.tdd128.Ts0Beacon;
import utra.rx.demod.tdd384.Tdd384Beacon;
import utra.rx.front.Carrier;
import utra.rx.front.FrontEnd;
import utra.rx.front.Window;
import utra.rx.front.WindowAssembler;
import utra.rx.search.StepLog;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** The steps that the TDD modes share, on each mode's beacon with its timing given. */
class BeaconStepsTest {
  private static final double START_SECONDS = 0.001;
  private static final double OFFSET_HZ = 3000;
  private static final int CELL = 38;
  private static final int SFN = 200;

  @ParameterizedTest
  @CsvSource({"TDD384, 32", "TDD128, 8"})
  void theTrialNamesTheMidambleAndTheLockFindsCarrierAndTiming(Mode mode, int segmentChips) {
    Window window = window(mode);
    double chipRateHz = window.carrier().chipRateHz();
    BeaconFormat format = mode == Mode.TDD384 ? Tdd384Beacon.format() : Ts0Beacon.FORMAT;
    MidambleTrial trial =
        new MidambleTrial(
            format,
            new CarrierSearch(
                chipRateHz, format.geometry().midambleChips(), segmentChips, Kernels.scalar()),
            10e3,
            new StepLog.Step(mode, "", "", false));
    CellClock rough = new CellClock(START_SECONDS * 2 * chipRateHz + 0.4, 0, 0, chipRateHz);

    assertThat(trial.run(window, rough, hypotheses(mode, CELL / 4 + 1), new StepLog())).isEmpty();
    MidambleTrial.Candidate best =
        trial.run(window, rough, hypotheses(mode, CELL / 4), new StepLog()).get(0);
    assertThat(best.schedule().first().value()).isEqualTo(CELL);
    assertThat(best.schedule().cycles()).isEqualTo(mode == Mode.TDD384);

    BeaconLock lock = new BeaconLock(format, best.schedule(), best.clock());
    BeaconView view = lock.acquire(window, 1e-5).orElseThrow();
    assertThat(lock.clock().offsetHz()).isCloseTo(OFFSET_HZ, within(20.0));
    assertThat(lock.clock().secondsOf(0)).isCloseTo(START_SECONDS, within(0.1 / chipRateHz));
    assertThat(lock.secondAntenna(window, view)).isEmpty();
  }

  private static List<BeaconSchedule> hypotheses(Mode mode, int codeGroup) {
    return mode == Mode.TDD128 ? Ts0Beacon.schedules(codeGroup) : Tdd384Beacon.schedules(codeGroup);
  }

  private static Window window(Mode mode) {
    Scenario scenario = Scenario.builder().mode(mode).cell(CELL).build();
    Carrier carrier = Carrier.of(mode, 0, false);
    SampleSource source =
        Simulation.builder(carrier.sampleRateHz(), 0.04)
            .add(new SimulatedCell(scenario, SFN, START_SECONDS, -20, OFFSET_HZ, 0, List.of()))
            .noiseDbfs(-20)
            .seed(1)
            .build()
            .open();
    WindowAssembler windows = new WindowAssembler(carrier, carrier.sampleRateHz(), source.format());
    FrontEnd.pipeline(source, carrier, Kernels.scalar(), block -> windows.add(block, whole -> {}))
        .runOnRing(4);
    return windows.last().main();
  }
}
