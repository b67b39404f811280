package utra.rx.measure.tdd;

import static utra.rx.demod.tdd.SlotChips.MARGIN;

import java.util.Arrays;
import java.util.List;
import utra.core.tdd.CellLayout;
import utra.dsp.kernel.Kernels;
import utra.rx.demod.tdd.ActiveCodes;
import utra.rx.demod.tdd.ReceiverRules;
import utra.rx.demod.tdd.SlotChannels;
import utra.rx.demod.tdd.SlotClock;
import utra.rx.front.Window;
import utra.rx.measure.tdd.ModulationClassifier.Verdict;
import utra.rx.result.ActiveCode;
import utra.rx.result.CodeModulation;

/** Lists the codes of a cell whose layout gives only its parameter and its SCH. */
public final class BlindCodeScan extends CodeScan {
  /** A midamble this strong, against the strongest, gives its codes a channel of their own. */
  private static final double OWN_MIDAMBLE_SHARE = 0.1;

  private final ModulationClassifier[] modulations = new ModulationClassifier[seen.length];

  public BlindCodeScan(CellLayout layout, ReceiverRules rules, Kernels kernels) {
    super(layout, rules, kernels);
    Arrays.setAll(modulations, slot -> new ModulationClassifier());
  }

  public List<ActiveCode> codes() {
    return codes(seen);
  }

  @Override
  void scan(Window window, SlotClock.Place place, long number, long frameCount) {
    load(window, place, number, frameCount);
    search(grid.slotOf(number), frameCount, place)
        .filter(found -> !found.users().isEmpty())
        .ifPresent(found -> recognise(number, found));
  }

  @Override
  boolean hasOwnChannel(SlotChannels channels, int midamble, int strongest) {
    return channels.power(midamble) > OWN_MIDAMBLE_SHARE * channels.power(strongest);
  }

  @Override
  Verdict verdict(int slot, int code) {
    if (slot == layout.cell().pccpchSlot() && code <= layout.rules().beacon().codes()) {
      return super.verdict(slot, code);
    }
    Verdict verdict = modulations[slot].verdict(code);
    return rules.hasEightPsk()
        ? verdict
        : new Verdict(verdict.sf(), verdict.code(), CodeModulation.QPSK);
  }

  private void recognise(long number, Found found) {
    int slot = grid.slotOf(number);
    tally(slot, found.users());
    double noise = slotChips.noisePower(found.channels());
    ActiveCodes.Detected symbols =
        finder(found.family()).detect(slotChips.chips, MARGIN, found.users(), noise);
    modulations[slot].add(symbols.users(), symbols.detection());
  }
}
