package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.List;
import java.util.Optional;
import utra.dsp.kernel.IqBuffer;
import utra.rx.demod.fdd.SchCanceller;

/**
 * The levels of the PSC and the SSC, which are fitted in each slot, and the antenna that sends
 * them. A slot starts from the last of its parity, since TSTD moves the odd ones to antenna 2.
 */
final class SchLevels {
  private final SchCanceller codes;
  private final ChipMath math;
  private final Optional<SecondAntenna> second;
  private final Burst[] bursts = {Burst.NONE, Burst.NONE};

  private record Burst(int antenna, double psc, double ssc, double energy) {
    static final Burst NONE = new Burst(0, 0, 0, 0);
  }

  SchLevels(SchCanceller codes, Optional<SecondAntenna> second, ChipMath math) {
    this.codes = codes;
    this.second = second;
    this.math = math;
  }

  boolean isKnown(long slot) {
    return !bursts[parity(slot)].equals(Burst.NONE);
  }

  void forget(long slot) {
    bursts[parity(slot)] = Burst.NONE;
  }

  void addTo(long slot, IqBuffer[] sent) {
    Burst burst = bursts[parity(slot)];
    add(1, burst, codes.codes(slot), sent[burst.antenna()]);
  }

  /** Corrects the levels by what the model leaves. Returns the energy that this removes. */
  double fit(long slot, IqBuffer residual) {
    Burst old = bursts[parity(slot)];
    List<IqBuffer> was = arrived(slot, old.antenna());
    IqBuffer own = residual.copy(0, was.get(0).length());
    double before = math.energy(own);
    add(1, old, was, own);
    Burst best = burst(0, own, arrived(slot, 0));
    if (second.isPresent() && parity(slot) == 1) {
      Burst other = burst(1, own, arrived(slot, 1));
      best = other.energy() > best.energy() ? other : best;
    }
    bursts[parity(slot)] = best;
    add(-1, best, arrived(slot, best.antenna()), own);
    return Math.max(0, before - math.energy(own));
  }

  /** Takes the SCH out of a slot that is not decided, at whatever gains it has there. */
  void cancelRoughly(long slot, IqBuffer chips) {
    for (IqBuffer code : codes.codes(slot)) {
      math.add(math.product(chips, code).times(-1 / math.energy(code)), code, chips);
    }
  }

  /** The PSC and the SSC are orthogonal. */
  private Burst burst(int antenna, IqBuffer chips, List<IqBuffer> both) {
    double energy = math.energy(both.get(0)) + Float.MIN_NORMAL;
    double psc = math.product(chips, both.get(0)).re() / energy;
    double ssc = math.product(chips, both.get(1)).re() / energy;
    return new Burst(antenna, psc, ssc, (psc * psc + ssc * ssc) * energy);
  }

  private void add(double sign, Burst burst, List<IqBuffer> both, IqBuffer sum) {
    math.add(sign * burst.psc(), both.get(0), sum);
    math.add(sign * burst.ssc(), both.get(1), sum);
  }

  private List<IqBuffer> arrived(long slot, int antenna) {
    return antenna == 0
        ? codes.codes(slot)
        : codes.codes(slot).stream().map(this::bySecond).toList();
  }

  private IqBuffer bySecond(IqBuffer code) {
    IqBuffer arrives = new IqBuffer(code.length());
    second.orElseThrow().addArrived(code, arrives);
    return arrives;
  }

  private static int parity(long slot) {
    return Math.floorMod(slot, SLOTS_PER_FRAME) % 2;
  }
}
