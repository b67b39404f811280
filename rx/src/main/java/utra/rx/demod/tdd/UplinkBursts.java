package utra.rx.demod.tdd;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellLayout;
import utra.core.tdd.CellParameter;
import utra.core.tdd.PlannedBurst;
import utra.core.tdd.PlannedChannel;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.front.Window;

/** The bursts whose midambles an uplink is found and followed by. */
public final class UplinkBursts {
  private final CellLayout layout;
  private final SlotGrid grid;

  /** One for each midamble that a channel may send in a slot. Empty where they are described. */
  private final List<PlannedBurst> possible;

  private final ChipSampler sampler = new ChipSampler();
  private final Map<List<Object>, IqBuffer> midambles = new HashMap<>();
  private final IqBuffer sum = new IqBuffer(1);

  private UplinkBursts(CellLayout layout, SlotGrid grid, List<PlannedBurst> possible) {
    this.layout = layout;
    this.grid = grid;
    this.possible = possible;
  }

  /** Those that a known payload gives in each frame. */
  public static UplinkBursts described(CellLayout layout, SlotGrid grid) {
    return new UplinkBursts(layout, grid, List.of());
  }

  /** Those of every combination in every frame, where the payload is unknown. */
  public static UplinkBursts possible(CellLayout layout, SlotGrid grid) {
    Map<List<Object>, PlannedBurst> distinct = new LinkedHashMap<>();
    for (PlannedChannel channel : layout.channels()) {
      for (int option :
          channel.coding().map(one -> one.chain().optionsInUse()).orElse(List.of(0))) {
        for (PlannedBurst burst : option < 0 ? List.<PlannedBurst>of() : channel.bursts(option)) {
          distinct.putIfAbsent(List.of(burst.channel(), Anchor.of(burst.slot(), burst)), burst);
        }
      }
    }
    return new UplinkBursts(layout, grid, List.copyOf(distinct.values()));
  }

  public CellLayout layout() {
    return layout;
  }

  public SlotGrid grid() {
    return grid;
  }

  public List<PlannedBurst> in(long frameCount, int slot) {
    return possible.isEmpty()
        ? layout.bursts(frameCount, slot)
        : possible.stream().filter(burst -> burst.slot() == slot).toList();
  }

  /** This one, and any that its slot may hold in its place. */
  List<Anchor> alternatives(Anchor anchor) {
    return Stream.concat(
            Stream.of(anchor),
            possible.stream()
                .filter(burst -> burst.slot() == anchor.slot())
                .map(burst -> Anchor.of(burst.slot(), burst)))
        .distinct()
        .toList();
  }

  /**
   * The energy that each of a slot's midambles explains on the clock's path.
   *
   * @param startChip the slot's, on the clock
   */
  public double[] energies(
      Window window, CellClock clock, long startChip, long frameCount, List<Anchor> anchors) {
    BurstGeometry geometry = anchors.get(0).geometry();
    double first = (double) (startChip + geometry.midambleStart());
    IqBuffer chips = sampler.sample(window, clock, first, geometry.midambleChips());
    CellParameter parameter = layout.parameterInFrame(frameCount);
    double[] energies = new double[anchors.size()];
    for (int i = 0; i < energies.length; i++) {
      Anchor anchor = anchors.get(i);
      IqBuffer code =
          midambles.computeIfAbsent(
              List.of(anchor, parameter), key -> anchor.chips(layout, parameter));
      window.kernels().correlate(chips, 0, code, 0, chips.length(), sum, 0);
      energies[i] = sum.power(0) / chips.length();
    }
    return energies;
  }
}
