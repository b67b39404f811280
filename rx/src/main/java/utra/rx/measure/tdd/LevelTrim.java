package utra.rx.measure.tdd;

import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.tdd.MidambleFamily;
import utra.rx.measure.ChipFit;

/**
 * Sets the levels in a rebuilt slot by least squares: its ideal chips gain as much of each part as
 * their error holds. The detector's levels carry the noise of its channel estimates.
 */
final class LevelTrim {
  private final IdealSlot ideal;
  private final IqBuffer error;
  private final Kernels kernels;

  LevelTrim(IdealSlot ideal, IqBuffer received, Kernels kernels) {
    this.ideal = ideal;
    this.kernels = kernels;
    error = ChipFit.error(received, ideal.chips());
  }

  void sch() {
    ideal.sch().ifPresent(sch -> trim(sch.chips(), sch.startChip()));
  }

  void codesAndMidambles() {
    MidambleFamily family = ideal.family();
    DataChips errors = DataChips.descrambled(error, family, kernels);
    DataChips sent = DataChips.descrambled(ideal.chips(), family, kernels);
    DataChips change = new DataChips(family.geometry(), kernels);
    for (IdealSlot.Code code : ideal.codes()) {
      int sf = code.spreadingFactor();
      IqBuffer symbols = sent.despread(sf, code.code());
      IqBuffer more = new IqBuffer(symbols.length());
      addShare(symbols, errors.despread(sf, code.code()), 0, more);
      change.spread(more, sf, code.code());
    }
    change.scrambled(family.parameter()).addTo(1, 0, ideal.chips(), 0, error.length(), kernels);
    ideal.roughMidambles().forEach(midamble -> trim(midamble, family.geometry().midambleStart()));
  }

  private void trim(IqBuffer part, int startChip) {
    addShare(part, error, startChip, ideal.chips());
  }

  private void addShare(IqBuffer part, IqBuffer errors, int at, IqBuffer sum) {
    int length = Math.min(part.length(), errors.length() - at);
    IqBuffer sums = new IqBuffer(2);
    kernels.correlate(errors, at, part, 0, length, sums, 0);
    kernels.correlate(part, 0, part, 0, length, sums, 1);
    if (sums.re[1] > 0) {
      new ComplexGain(sums.re[0] / sums.re[1], 0).addTimes(part, 0, sum, at, length, kernels);
    }
  }
}
