package utra.rx.uplink.tdd;

import static org.assertj.core.api.Assertions.assertThat;
import static utra.rx.uplink.UplinkSettings.Wanted.ACCESS;
import static utra.rx.uplink.UplinkSettings.Wanted.EVERYTHING;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.air.AirInterface;
import utra.core.air.ChipSource;
import utra.core.modes.AirInterfaces;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd128.SubFrame;
import utra.core.tdd384.Tdd384;
import utra.dsp.channel.WhiteNoise;
import utra.rx.uplink.MeasuredAccess;
import utra.rx.uplink.MeasuredSlot;
import utra.rx.uplink.UplinkModulation;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** Cells, codes, shifts, rates, carriers and starts that are drawn at random. */
class TddUplinkDrawsTest {
  @ParameterizedTest
  @EnumSource(names = {"TDD384", "TDD128"})
  void readsAnyUe(Mode mode) {
    assertThat(IntStream.range(0, 12).mapToObj(seed -> fault(mode, seed)).flatMap(Optional::stream))
        .isEmpty();
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource(names = {"TDD384", "TDD128"})
  void readsManyUes(Mode mode) {
    assertThat(
            IntStream.range(0, 400).mapToObj(seed -> fault(mode, seed)).flatMap(Optional::stream))
        .isEmpty();
  }

  /** The noise is keyed off for a moment in each frame, or the receiver would not search it. */
  @Tag("long")
  @ParameterizedTest
  @EnumSource(names = {"TDD384", "TDD128"})
  void noiseGivesNoBurst(Mode mode) {
    Scenario cell = Scenario.builder().mode(mode).cell(90).build();
    AirInterface air = AirInterfaces.of(mode);
    WhiteNoise noise = new WhiteNoise(3);
    ChipSource keyed =
        HeardUplink.source(
            (frameCount, frame) -> noise.addTo(frame, 128, air.chipsPerFrame() - 128, 1));
    Simulation.Builder recording =
        Simulation.builder(2 * air.chipRateHz(), 120)
            .add(new SimulatedCell(cell, 0, 0, -20, 0, 0, List.of()), keyed);
    assertThat(HeardUplink.of(recording, cell, ACCESS).bursts).isEmpty();
  }

  private static Optional<String> fault(Mode mode, int seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    boolean wide = mode == Mode.TDD384;
    Scenario cell = Scenario.builder().mode(mode).cell(random.nextInt(128)).build();
    int type = wide ? 1 + random.nextInt(3) : 1;
    BurstGeometry geometry =
        wide ? type == 2 ? Tdd384.BURST_TYPE_2 : Tdd384.BURST_TYPE_1 : SubFrame.geometry(8);
    int sf = 1 << random.nextInt(5);
    int k = 1 + random.nextInt(sf);
    int shift = 1 + random.nextInt(geometry.shifts());
    double evm = new double[] {0.06, 0.22, 0.4}[seed % 3];
    double offsetHz = random.nextDouble(-50e3, 50e3);
    double start = random.nextDouble(0.002);
    double rateHz = random.nextDouble(5.2e6, 8e6);
    ModelBurst sent =
        new ModelBurst(cell, 1)
            .type(type)
            .code(sf, k, geometry.midambleOffsetChips(shift), 1)
            .evm(evm);
    SimulatedCell ue =
        new SimulatedCell(
            cell, 2 * seed, start, -15, offsetHz, random.nextDouble(-20, 20), List.of());
    HeardUplink heard =
        HeardUplink.of(
            Simulation.builder(rateHz, 0.014)
                .noiseDbfs(-65)
                .seed(seed)
                .add(ue, HeardUplink.chips(sent)),
            cell,
            EVERYTHING);
    return misreading(heard, sf + "/" + k + " m" + shift, evm, offsetHz)
        .map(text -> "seed " + seed + ": " + text);
  }

  private static Optional<String> misreading(
      HeardUplink heard, String label, double evm, double offsetHz) {
    List<String> labels =
        Stream.concat(
                heard.slots.stream().map(MeasuredSlot::codes),
                heard.bursts.stream().map(MeasuredAccess::codes))
            .map(HeardUplink::label)
            .toList();
    if (!labels.equals(List.of(label, label))) {
      return Optional.of(label + " gave " + labels);
    }
    double readEvm = heard.mean(UplinkModulation::evm);
    double errorHz = heard.mean(UplinkModulation::frequencyHz) - offsetHz;
    return Math.abs(readEvm / evm - 1) < 0.1 && Math.abs(errorHz) < 100 * evm
        ? Optional.empty()
        : Optional.of("an EVM of " + evm + " gave " + readEvm + ", " + errorHz + " Hz off");
  }
}
