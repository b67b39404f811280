package utra.core.tdd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import utra.core.air.CellChips;
import utra.core.air.CellPowers;
import utra.core.air.Powers;
import utra.core.plan.Cycle;
import utra.core.plan.PowerPlan;
import utra.core.traffic.TrafficSource;
import utra.dsp.kernel.IqBuffer;

/**
 * The frames of one antenna of one cell: the bursts of every slot, and the synchronisation codes on
 * top.
 */
final class TddChips extends CellChips {
  /** What makes the slots that have one length of midamble. The codes change with the SFN. */
  private record SlotMaker(BurstAssembler assembler, CellCodes evenCodes, CellCodes oddCodes) {}

  private final CellLayout layout;
  private final CellLayout.Options options;
  private final int antenna;
  private final TrafficSource traffic;

  private final List<SlotMaker> slots = new ArrayList<>();

  TddChips(CellLayout layout, int antenna, Supplier<Powers> powers, TrafficSource traffic) {
    super(layout.placed(), powers);
    this.layout = layout;
    this.antenna = antenna;
    this.traffic = traffic;

    List<ChannelBits> bits =
        layout.channels().stream().map(channel -> new ChannelBits(channel, traffic)).toList();
    options = (channel, frameCount) -> bits.get(channel).option(frameCount);
    Map<BurstGeometry, SlotMaker> makers = new HashMap<>();
    for (int slot = 0; slot < layout.frame().slots(); slot++) {
      slots.add(
          makers.computeIfAbsent(
              layout.geometry(slot),
              g ->
                  new SlotMaker(
                      new BurstAssembler(g, bits, antenna),
                      codes(layout, g, 0),
                      codes(layout, g, 1))));
    }
  }

  @Override
  protected void make(long frameCount, double ior, CellPowers set, IqBuffer chips) {
    FrameStructure frame = layout.frame();
    int end = 0;
    for (int slot = 0; slot < frame.slots(); slot++) {
      SlotMaker maker = slots.get(slot);
      CellCodes codes = frameCount % 2 == 0 ? maker.evenCodes() : maker.oddCodes();
      int at = frame.slotStartChip(slot);
      chips.clear(end, at);
      end = at + layout.geometry(slot).slotChips();
      maker.assembler().setPowers(set);
      maker
          .assembler()
          .assemble(
              layout.bursts(frameCount, slot, options, set), codes, frameCount, ior, chips, at);
    }
    for (int i = 0; i < layout.syncChannels().size(); i++) {
      float amplitude = (float) Math.sqrt(ior * layout.syncPower(i, frameCount, set));
      for (int slot = 0; slot < frame.slots(); slot++) {
        Optional<SchBurst> sync = layout.syncChannels().get(i).bursts().at(frameCount, slot);
        if (sync.isPresent() && sync.get().antenna() == antenna) {
          add(sync.get(), amplitude, chips, frame.slotStartChip(slot));
        }
      }
    }
  }

  @Override
  protected Stream<Cycle> channelCycles() {
    return Stream.concat(
        layout.rules().syncChannels(layout.cell()).stream().map(SyncChannel::cycle),
        layout.channels().stream().flatMap(channel -> channel.cycles(traffic)));
  }

  @Override
  protected void addPowers(Map<String, PowerPlan> plans) {
    layout.syncChannels().forEach(sync -> plans.put(sync.title(), sync.power()));
    plans.put("the beacon", layout.cell().referencePower());
    for (PlannedChannel channel : layout.channels()) {
      channel
          .description()
          .flatMap(TddChannel::power)
          .ifPresent(plan -> plans.put(channel.name(), plan));
    }
  }

  private static void add(SchBurst sch, float amplitude, IqBuffer chips, int slotStart) {
    int at = slotStart + sch.startChip();
    for (int i = 0; i < sch.chips().length(); i++) {
      chips.re[at + i] += amplitude * sch.chips().re[i];
      chips.im[at + i] += amplitude * sch.chips().im[i];
    }
  }

  private static CellCodes codes(CellLayout layout, BurstGeometry geometry, int sfn) {
    CellParameter parameter = layout.parameterInFrame(sfn);
    boolean prach =
        layout.cell().channels().stream().anyMatch(one -> one.kind() == TddChannel.Kind.PRACH);
    return new CellCodes(
        ScramblingCodes.of(parameter),
        midambles(layout, geometry, parameter, false),
        prach ? midambles(layout, geometry, parameter, true) : List.of());
  }

  private static List<IqBuffer> midambles(
      CellLayout layout, BurstGeometry geometry, CellParameter parameter, boolean inverted) {
    return IntStream.rangeClosed(1, geometry.shifts())
        .mapToObj(k -> layout.rules().midambles().midamble(geometry, parameter, inverted, k))
        .toList();
  }
}
