package utra.rx.measure.tdd;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import utra.core.code.Ovsf;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.BurstReader;
import utra.core.tdd.CellLayout;
import utra.core.tdd.Modulation;
import utra.core.tdd.ScramblingCodes;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.tdd.Anchor;
import utra.rx.demod.tdd.MidambleFamily;
import utra.rx.demod.tdd.SlotClock;
import utra.rx.demod.tdd.SlotGrid;
import utra.rx.demod.tdd.SlotReceiver.Received;
import utra.rx.front.Window;
import utra.rx.measure.MeasureSettings;
import utra.rx.measure.MeasuredModulation;

/**
 * Measures a described cell whose payload is unknown. The ideal chips have the bursts that were
 * received, each symbol at the nearest point of its constellation.
 */
public final class DecidedSlots {
  private final CellLayout layout;
  private final SlotGrid grid;
  private final MeasureSettings settings;
  private final SortedMap<Long, IdealSlot> slots = new TreeMap<>();

  public DecidedSlots(CellLayout layout, SlotGrid grid, MeasureSettings settings) {
    this.settings = settings;
    this.layout = layout;
    this.grid = grid;
  }

  /** Takes the bursts of one slot, of which those of the first antenna count. */
  public void add(long number, long frameCount, List<Received> all) {
    List<Received> bursts = all.stream().filter(one -> one.burst().antenna() == 0).toList();
    if (bursts.isEmpty()) {
      return;
    }
    int slot = grid.slotOf(number);
    MidambleFamily family = MidambleFamily.of(layout, slot, frameCount);
    BurstGeometry geometry = family.geometry();
    IqBuffer chips = new IqBuffer(geometry.activeChips());
    Map<Anchor, Double> midamblePowers = new LinkedHashMap<>();
    for (Received one : bursts) {
      double power = one.burst().power(frameCount);
      spread(one, Math.sqrt(power), ScramblingCodes.of(family.parameter()), chips);
      midamblePowers.merge(Anchor.of(slot, one.burst()), power, Double::sum);
    }
    List<IqBuffer> midambles = new ArrayList<>();
    midamblePowers.forEach(
        (anchor, power) -> {
          IqBuffer midamble = anchor.chips(layout, family.parameter());
          midambles.add(midamble);
          for (int i = 0; i < midamble.length(); i++) {
            ComplexGain chip = ComplexGain.at(midamble, i).times(Math.sqrt(power));
            add(chip, chips, geometry.midambleStart() + i);
          }
        });
    slots.put(
        number,
        new IdealSlot(
            number,
            layout.isUplink(slot),
            family,
            chips,
            bursts.stream().map(one -> DescribedSlots.codeOf(one.burst())).toList(),
            layout
                .sch(frameCount, grid.placeInFrame(number))
                .filter(sch -> sch.startChip() < grid.slotChips()),
            /* isRebuilt= */ true,
            midambles));
  }

  /** Measures those that lie well inside the window. */
  public MeasuredModulation measure(Window window, SlotClock.Place place, boolean alone) {
    ModulationMeter meter = new ModulationMeter(window, place, layout, grid, settings);
    slots.values().stream().filter(slot -> meter.holds(slot.number())).forEach(meter::add);
    return meter.result(DescribedSlots.intruder(layout, alone));
  }

  private static void spread(
      Received received, double amplitude, IqBuffer scrambling, IqBuffer out) {
    Modulation modulation = received.burst().format().modulation();
    BurstGeometry geometry = received.burst().geometry();
    BurstReader.symbols(
        received.burst(),
        received.symbols(),
        (spreading, re, im) -> {
          int bits = modulation.nearest(re, im);
          int turns = spreading.turns();
          ComplexGain point =
              new ComplexGain(modulation.re(bits, turns), modulation.im(bits, turns))
                  .times(amplitude);
          float[] code = Ovsf.code(spreading.sf(), spreading.code() - 1);
          int first = spreading.chip();
          int gap = first < geometry.data1Chips() ? 0 : geometry.midambleChips();
          for (int chip = first; chip < first + code.length; chip++) {
            ComplexGain scrambled = point.times(ComplexGain.at(scrambling, chip % DataChips.SF));
            add(scrambled.times(code[chip - first]), out, chip + gap);
          }
        });
  }

  private static void add(ComplexGain value, IqBuffer sum, int at) {
    sum.re[at] += (float) value.re();
    sum.im[at] += (float) value.im();
  }
}
