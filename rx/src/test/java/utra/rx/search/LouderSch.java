package utra.rx.search;

import java.util.List;
import utra.core.Scenario;
import utra.core.air.ChipSource;
import utra.core.modes.AirInterfaces;
import utra.core.plan.Cycle;
import utra.core.tdd384.EditionRules;
import utra.dsp.kernel.IqBuffer;

/** A Case 1 cell in slot 0, with its SCH raised above the default of -9 dB. */
final class LouderSch implements ChipSource {
  private final Scenario scenario;
  private final ChipSource cell;
  private final float extra;

  LouderSch(Scenario scenario, double byDb) {
    this.scenario = scenario;
    cell = AirInterfaces.plan(scenario).chips();
    extra = (float) (Math.pow(10, (byDb - 9) / 20) - Math.pow(10, -9.0 / 20));
  }

  @Override
  public void frame(long frameCount, IqBuffer chips) {
    cell.frame(frameCount, chips);
    EditionRules rules = EditionRules.of(scenario.edition());
    int group = scenario.cell() / 4;
    IqBuffer sch = rules.schWord(1, group, (frameCount & 1) != 0, false).chips();
    for (int i = 0; i < sch.length(); i++) {
      chips.re[rules.tOffsetChips(group) + i] += extra * sch.re[i];
      chips.im[rules.tOffsetChips(group) + i] += extra * sch.im[i];
    }
  }

  @Override
  public List<Cycle> cycles() {
    return cell.cycles();
  }
}
