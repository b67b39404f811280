package utra.core.tdd384;

import static utra.core.tdd384.Tdd384.BURST_TYPE_1;
import static utra.core.tdd384.Tdd384.CHIPS_PER_SLOT;
import static utra.core.tdd384.Tdd384.SLOTS_PER_FRAME;

import java.util.List;
import java.util.stream.IntStream;
import utra.core.Scenario;
import utra.core.Sfn;
import utra.core.air.ChipSource;
import utra.core.air.Cycle;
import utra.core.air.Pn9;
import utra.core.air.Powers;
import utra.core.tdd.BurstAssembler;
import utra.core.tdd.CellCodes;
import utra.core.tdd.CellParameter;
import utra.core.tdd.CodeChannel;
import utra.core.tdd.ScramblingCodes;
import utra.dsp.kernel.IqBuffer;

/** The downlink frames of one cell: the bursts of every slot, and the SCH on top. */
final class Tdd384Chips implements ChipSource {
  private final float schAmplitude;
  private final BurstAssembler assembler = new BurstAssembler(BURST_TYPE_1);
  private final List<List<CodeChannel>> slots;
  private final FrameCodes evenFrame;
  private final FrameCodes oddFrame;

  private record SchBurst(int startChip, IqBuffer chips) {}

  /** All that changes with the parity of the SFN. */
  private record FrameCodes(CellCodes cell, List<SchBurst> sch) {}

  Tdd384Chips(Scenario scenario, Powers powers) {
    FramePlan plan = new FramePlan(scenario, powers);
    schAmplitude = (float) Math.sqrt(plan.schPower());
    evenFrame = frameCodes(scenario, plan, new Sfn(0));
    oddFrame = frameCodes(scenario, plan, new Sfn(1));
    slots = IntStream.range(0, SLOTS_PER_FRAME).mapToObj(plan::channels).toList();
  }

  @Override
  public void frame(long frameCount, IqBuffer chips) {
    FrameCodes codes = frameCount % 2 == 0 ? evenFrame : oddFrame;
    for (int slot = 0; slot < SLOTS_PER_FRAME; slot++) {
      assembler.assemble(slots.get(slot), codes.cell(), frameCount, chips, slot * CHIPS_PER_SLOT);
    }
    for (int i = 0; i < codes.sch().size(); i++) {
      add(codes.sch().get(i), chips);
    }
  }

  @Override
  public List<Cycle> cycles() {
    long pn9Frames = Pn9.periodFrames(BurstAssembler.bitsPerBurst(BURST_TYPE_1));
    return List.of(
        new Cycle("the SFN parity of the SCH and the cell parameter", 2, true),
        new Cycle("the PN9 sequence of the P-CCPCH", pn9Frames, false));
  }

  /** That the SCH is simply added, neither spread nor scrambled, is unconfirmed. */
  private void add(SchBurst sch, IqBuffer chips) {
    for (int i = 0; i < sch.chips().length(); i++) {
      chips.re[sch.startChip() + i] += schAmplitude * sch.chips().re[i];
      chips.im[sch.startChip() + i] += schAmplitude * sch.chips().im[i];
    }
  }

  private static FrameCodes frameCodes(Scenario scenario, FramePlan plan, Sfn sfn) {
    CellParameter cell = new CellParameter(scenario.cell()).inFrame(sfn);
    List<IqBuffer> midambles =
        IntStream.rangeClosed(1, BURST_TYPE_1.shifts())
            .mapToObj(k -> LongMidambles.midamble(cell, k))
            .toList();
    List<SchBurst> sch =
        plan.beaconSlots().stream()
            .map(slot -> schBurst(scenario, cell.codeGroup(), sfn, slot))
            .toList();
    return new FrameCodes(new CellCodes(ScramblingCodes.of(cell), midambles), sch);
  }

  private static SchBurst schBurst(Scenario scenario, int codeGroup, Sfn sfn, int slot) {
    EditionRules rules = EditionRules.of(scenario.edition());
    boolean secondSlot = slot != scenario.schSlot();
    SchWord word = rules.schWord(scenario.schCase(), codeGroup, sfn.isOdd(), secondSlot);
    return new SchBurst(slot * CHIPS_PER_SLOT + rules.tOffsetChips(codeGroup), word.chips());
  }
}
