package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static utra.rx.search.Signals.CARRIER_HZ;
import static utra.rx.search.Signals.RATE_HZ;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Test;
import utra.core.Mode;
import utra.core.SampleSource;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Carrier;
import utra.rx.front.FrontEnd;
import utra.rx.front.WindowAssembler;
import utra.rx.search.tdd384.Tdd384Steps;
import utra.sim.Simulation;

class ScopeTest {
  private static final double NOISE_DBFS = -20;

  @Test
  void aStrongCellLeadsOnToAWeakOneAtAnotherCarrier() {
    Simulation.Builder air =
        weakCell().add(Signals.heard(Signals.plain(90), 0.007, NOISE_DBFS + 5, -15));

    assertThat(cells(air, Scope.STRONG)).containsExactly(90, 37);
  }

  @Test
  void aWeakCellAloneTakesTheWholeSearch() {
    assertThat(cells(weakCell(), Scope.STRONG)).isEmpty();
    assertThat(cells(weakCell(), Scope.ALL)).containsExactly(37);
  }

  /** Its SCH is 17 dB under the noise. */
  private static Simulation.Builder weakCell() {
    return Simulation.builder(RATE_HZ, 0.06)
        .add(Signals.heard(Signals.plain(37), 0.002, NOISE_DBFS - 8, 12))
        .noiseDbfs(NOISE_DBFS);
  }

  private static List<Integer> cells(Simulation.Builder air, Scope scope) {
    SampleSource source = air.build().open();
    Kernels kernels = Kernels.scalar();
    Carrier main = new Carrier(3.84e6, 0, false);
    WindowAssembler windows = new WindowAssembler(main, RATE_HZ, source.format());
    FrontEnd.pipeline(source, main, kernels, block -> windows.add(block, whole -> {})).runOnRing(1);
    SearchSettings settings =
        new SearchSettings(
            Set.of(Mode.TDD384),
            20e-6,
            CARRIER_HZ,
            false,
            false,
            false,
            0,
            IqOrder.UNKNOWN,
            OptionalInt.empty(),
            Optional.empty(),
            (stage, share) -> {});
    CellFinder finder =
        new CellFinder(
            Map.of(Mode.TDD384, new Tdd384Steps(settings, kernels)), settings, new Evidence());
    return finder.dwell(windows.last()).search(scope).stream()
        .map(seen -> seen.cell().identity().cell())
        .toList();
  }
}
