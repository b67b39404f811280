package utra.rx.measure.fdd;

import java.util.ArrayList;
import java.util.Arrays;
import utra.rx.demod.fdd.Descrambler;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import java.util.List;
import java.util.Optional;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.rx.measure.fdd.CodeSymbols.LEAF_SF;

import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import utra.rx.measure.fdd.ChipMath.Range;

/**
 * Looks for a {@link GainRipple} in a slot that has been decided. A ripple copies each code's
 * symbols to other codes, and decisions take the copies for channels. They are weak ones, so the
 * ripple shows as lines in the spectrum of the received chips against the strong codes alone.
 */
final class RippleFinder {
  private static final int BINS = 4096;

  /** The shares of the power, in the weakest codes, that are in turn suspected to be copies. */
  private static final double[] SUSPECT_SHARES = {0.002, 0.01, 0.05, 0.2};

  /** In times the mean of the spectrum. White noise makes a line once in 100 000 spectra. */
  private static final double LINE = 20;

  /** A line has skirts, so a bin beside another needs less. */
  private static final double SKIRT = 4;

  private static final int STEPS = 4;
  private static final int SYMBOLS = CodeSymbols.count(LEAF_SF);

  private final ChipMath math;
  private final Fft fft;
  private final CodeSymbols decided;
  private final CodeSymbols scratch;
  private final IqBuffer spectrum = new IqBuffer(BINS);
  private final IqBuffer reference = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer conjugate = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer error = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer work = new IqBuffer(CHIPS_PER_SLOT);

  /**
   * A slot and its decisions.
   *
   * @param chips as they were received, without echoes
   * @param codes the ideal chips without the SCH
   */
  record Decided(long slot, Range trusted, IqBuffer chips, IqBuffer ideal, IqBuffer codes) {}

  private record Candidate(GainRipple ripple, double evidenceNats) {}

  RippleFinder(int primaryCode, ChipMath math) {
    this.math = math;
    fft = new Fft(BINS, math.kernels());
    Descrambler descrambler = Descrambler.primary(primaryCode, math.kernels());
    decided = new CodeSymbols(descrambler);
    scratch = new CodeSymbols(descrambler);
  }

  /** The likeliest ripple that is left in the chips, if any stands out. */
  Optional<GainRipple> find(Decided slot, Optional<IqBuffer> described) {
    math.difference(slot.chips(), slot.ideal(), slot.trusted(), error);
    double left = math.energy(error);
    List<Candidate> found = new ArrayList<>();
    against(slot.ideal(), slot, left).ifPresent(found::add);
    described.flatMap(chips -> against(scaled(chips, slot), slot, left)).ifPresent(found::add);
    decided.despread(slot.codes(), slot.slot());
    double[] powers = new double[LEAF_SF];
    Arrays.setAll(powers, code -> decided.power(LEAF_SF, code));
    List<Integer> weakestFirst =
        IntStream.range(1, LEAF_SF)
            .boxed()
            .sorted(Comparator.comparingDouble(code -> powers[code]))
            .toList();
    double total = Arrays.stream(powers).sum();
    double suspected = 0;
    double tried = 0;
    int count = 0;
    for (double share : SUSPECT_SHARES) {
      while (count < weakestFirst.size()
          && suspected + powers[weakestFirst.get(count)] < share * total) {
        suspected += powers[weakestFirst.get(count++)];
      }
      // Copies that add less than a line's worth to the error cannot show.
      if ((suspected - tried) * CHIPS_PER_SLOT > LINE * left / CHIPS_PER_SLOT) {
        tried = suspected;
        against(without(weakestFirst.subList(0, count), slot), slot, left).ifPresent(found::add);
      }
    }
    return found.stream()
        .filter(one -> one.evidenceNats() > 0)
        .max(Comparator.comparingDouble(Candidate::evidenceNats))
        .map(Candidate::ripple);
  }

  /**
   * What it takes to state a slot behind a ripple: that, the codes' symbols and the error. The
   * account with the fewest nats is the likeliest.
   */
  double nats(Decided slot, double errorRatio, GainRipple ripple) {
    double ratio = errorRatio / ripple.noiseRise(math) + Float.MIN_NORMAL;
    double noise = ratio * math.energy(slot.ideal()) / CHIPS_PER_SLOT / LEAF_SF;
    scratch.despread(slot.codes(), slot.slot());
    double nats = ripple.nats() + CHIPS_PER_SLOT * Math.log(ratio);
    for (int code = 0; code < LEAF_SF; code++) {
      double snr = scratch.power(LEAF_SF, code) / noise;
      nats += SYMBOLS * Math.min(2 * CodeFit.SIGN_NATS, Math.log1p(snr));
    }
    return nats;
  }

  private IqBuffer scaled(IqBuffer chips, Decided slot) {
    reference.clear();
    math.add(math.product(slot.chips(), chips).times(1 / math.energy(chips)), chips, reference);
    return reference;
  }

  private IqBuffer without(List<Integer> codes, Decided slot) {
    scratch.clear();
    for (int code : codes) {
      int first = CodeSymbols.first(LEAF_SF, code);
      decided.symbols(LEAF_SF).copyTo(first, scratch.symbols(LEAF_SF), first, SYMBOLS);
    }
    scratch.spread(slot.slot(), work);
    math.difference(slot.ideal(), work, Range.WHOLE, reference);
    return reference;
  }

  /**
   * Fits the lines of the gain from {@code sent} to the received chips. Real channels that {@code
   * sent} lacks make lines too, above all with constant data, but undoing those smears the other
   * codes. So the evidence is how much it gathers the codes, or lowers the decisions' error.
   */
  private Optional<Candidate> against(IqBuffer sent, Decided slot, double leftByDecisions) {
    sent.copyTo(0, conjugate, 0, CHIPS_PER_SLOT);
    for (int i = 0; i < CHIPS_PER_SLOT; i++) {
      conjugate.im[i] = -conjugate.im[i];
    }
    double power = math.energy(sent) / CHIPS_PER_SLOT;
    BitSet bins = new BitSet(BINS);
    IqBuffer gain = GainRipple.ones();
    math.difference(slot.chips(), sent, slot.trusted(), error);
    for (int step = 0; step < STEPS; step++) {
      if (!keepLines(bins)) {
        return Optional.empty();
      }
      fft.inverse(spectrum);
      spectrum.addTo((float) (1 / (BINS * power)), 0, gain, 0, CHIPS_PER_SLOT, math.kernels());
      math.kernels().multiply(sent, 0, gain, 0, work, 0, CHIPS_PER_SLOT);
      math.difference(slot.chips(), work, slot.trusted(), error);
    }
    GainRipple ripple = new GainRipple(gain, bins);
    double lowered = CHIPS_PER_SLOT * Math.log(leftByDecisions / math.energy(error));
    double gathered = spreadNats(slot, GainRipple.NONE) - spreadNats(slot, ripple);
    return Optional.of(new Candidate(ripple, Math.max(lowered, gathered) - ripple.nats()));
  }

  /** Adds the error's lines to the bins, and leaves only those bins in the spectrum. */
  private boolean keepLines(BitSet bins) {
    math.kernels().multiply(error, 0, conjugate, 0, spectrum, 0, CHIPS_PER_SLOT);
    spectrum.clear(CHIPS_PER_SLOT, BINS);
    double mean = math.energy(spectrum);
    fft.forward(spectrum);
    BitSet before = (BitSet) bins.clone();
    for (int bin = 0; bin < BINS; bin++) {
      float power = spectrum.power(bin);
      if (power > LINE * mean || (power > SKIRT * mean && isBeside(before, bin))) {
        bins.set(bin);
      } else if (!before.get(bin)) {
        spectrum.re[bin] = 0;
        spectrum.im[bin] = 0;
      }
    }
    return !bins.isEmpty();
  }

  private static boolean isBeside(BitSet bins, int bin) {
    return bins.get((bin - 1) & (BINS - 1)) || bins.get((bin + 1) & (BINS - 1));
  }

  /** Of the chips behind a ripple, as Gaussian symbols: the fewer codes hold them, the less. */
  private double spreadNats(Decided slot, GainRipple ripple) {
    slot.chips().copyTo(0, work, 0, CHIPS_PER_SLOT);
    ripple.undo(work, 0, math);
    slot.trusted().fillOutside(work, slot.ideal());
    math.add(-1, slot.ideal(), work);
    math.add(1, slot.codes(), work);
    scratch.despread(work, slot.slot());
    double nats = ripple.scaleNats();
    for (int code = 0; code < LEAF_SF; code++) {
      nats += SYMBOLS * Math.log(scratch.power(LEAF_SF, code) + Float.MIN_NORMAL);
    }
    return nats;
  }
}
