package utra.rx.search.tdd384;

import static utra.core.tdd384.Tdd384.BURST_TYPE_1;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import utra.core.code.Ovsf;
import utra.core.tdd.ScramblingCodes;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.ComplexGain;
import utra.rx.channel.FalseAlarm;
import utra.rx.channel.FittedPath;
import utra.rx.channel.Rake;
import utra.rx.demod.tdd.BeaconBurst;
import utra.rx.demod.tdd.BeaconView;
import utra.rx.front.Window;

/**
 * Whether the data around a midamble is a beacon's: QPSK on c16(1) with all of m(1)'s power, in
 * every frame (TS 25.221 5.5). Any other burst leaves c16(1) half of that at most: a lower
 * spreading factor shares it equally with c16(2), and another midamble, taken for m(1), puts the
 * symbols out of step.
 */
final class BeaconData {
  private static final int SF = 16;
  private static final int FIELD_SYMBOLS = BURST_TYPE_1.data1Chips() / SF;
  private static final int SYMBOLS = 2 * FIELD_SYMBOLS;

  /** Between the half that another burst may have and the whole, with room for echoes. */
  private static final double LEAST_SHARE = 2.0 / 3;

  /** A share is taken to be too low only if a true one falls so far this seldom. */
  private static final double LENIENCE = 1e-2;

  /** A fade may take a beacon out of some frames; a channel of every other frame lacks half. */
  private static final double LEAST_FRAME_SHARE = 2.0 / 3;

  /** How often a beacon's random data may be taken for the TFCI and the TPC of an uplink. */
  private static final double CONTROL_FALSE_ALARM = 5e-3;

  /** Frames that loop every 20 ms have a quarter of their symbols look like a TPC. */
  private static final int MOST_IMAGINARY_SYMBOLS = SYMBOLS / 6;

  private final ChannelFit fit;

  /** Those of c16(1) in each burst, scaled so that their noise is the same in all. */
  private final List<IqBuffer> symbols = new ArrayList<>();

  /** The energy on c16(1) less that on c16(2), and the sum of the squares of its terms. */
  private double contrast;

  private double contrastSquares = Double.MIN_NORMAL;

  /** How much c16(2) repeats c16(1): against noise, and as an energy. */
  private double coherence;

  private double coherentEnergy;
  private ComplexGain fourthPowers = ComplexGain.ZERO;
  private double eighthPowers;

  /** What a beacon would give the sums of the symbols' squares, and of their fourth powers. */
  private double beaconEnergy;

  private double beaconFourthPowers;

  private final boolean hasWholeMidamble;

  BeaconData(Window window, BeaconView view) {
    fit = view.fit();
    MidambleEnds ends = new MidambleEnds(window.kernels());
    Rake rake = new Rake(BURST_TYPE_1.activeChips());
    IqBuffer chips = new IqBuffer(BURST_TYPE_1.activeChips());
    for (int i = 0; i < view.bursts().size(); i++) {
      BeaconBurst burst = view.bursts().get(i);
      rake.combine(window, fit, i, burst.startChip(), chips.length(), chips);
      ends.add(chips, burst.parameter(), fit.power(i));
      IqBuffer code = ScramblingCodes.of(burst.parameter());
      double power = Math.max(0, fit.power(i) - fit.paths().size() * fit.noisePower());
      add(
          despread(window, chips, burst, 1, Math.sqrt(fit.power(i))),
          despread(window, chips, burst, 2, Math.sqrt(fit.power(i))),
          power * rakeGain(i, code).power());
    }
    hasWholeMidamble = ends.areThere();
  }

  /**
   * How often another burst would look as much like a beacon. There are three signs, since c16(2)
   * may be empty, repeat c16(1) from a second antenna (SCTD), or belong to another channel.
   */
  double chance() {
    return chanceAbove(LEAST_SHARE);
  }

  /** The same with the benefit of the doubt, for a beacon so weak that its share is not sharp. */
  double lenientChance() {
    double scatter = contrastSquares - contrast * contrast / (SYMBOLS * symbols.size());
    double doubt = Math.sqrt(Math.max(0, scatter)) / beaconEnergy;
    return chanceAbove(LEAST_SHARE - FalseAlarm.sigmas(LENIENCE) * doubt);
  }

  private double chanceAbove(double leastShare) {
    if (fit.seenShare() <= LEAST_FRAME_SHARE || !hasWholeMidamble || hasUplinkControl()) {
      return 1;
    }
    double fourth = Math.sqrt(fourthPowers.power());
    record Sign(double share, double chance) {}
    List<Sign> signs =
        List.of(
            new Sign(
                contrast / beaconEnergy,
                FalseAlarm.chanceOfSigmas(contrast / Math.sqrt(contrastSquares))),
            new Sign(coherentEnergy / beaconEnergy, FalseAlarm.chance(symbols.size(), coherence)),
            // At half the power, QPSK has a quarter of the fourth power.
            new Sign(
                Math.sqrt(fourth / beaconFourthPowers),
                chanceOfFourthPowers(fourth - beaconFourthPowers / 4)));
    return signs.stream()
        .filter(sign -> sign.share() > leastShare)
        .mapToDouble(sign -> signs.size() * sign.chance())
        .reduce(1, Math::min);
  }

  /** How often noise would look as much like QPSK on c16(1), at any power. */
  double chanceOfQpsk() {
    return hasWholeMidamble ? chanceOfFourthPowers(Math.sqrt(fourthPowers.power())) : 1;
  }

  private double chanceOfFourthPowers(double sum) {
    return sum > 0 ? FalseAlarm.chance(1, sum * sum / eighthPowers) : 1;
  }

  private void add(IqBuffer first, IqBuffer second, double beaconPower) {
    symbols.add(first);
    ComplexGain product = ComplexGain.ZERO;
    double productPowers = Double.MIN_NORMAL;
    for (int n = 0; n < SYMBOLS; n++) {
      ComplexGain one = ComplexGain.at(first, n);
      ComplexGain other = ComplexGain.at(second, n);
      if (one.power() > 0) {
        double difference = one.power() - other.power();
        contrast += difference;
        contrastSquares += difference * difference;
        product = product.plus(one.times(other.conjugate()));
        productPowers += one.power() * other.power();
        ComplexGain fourth = one.times(one).times(one.times(one));
        fourthPowers = fourthPowers.plus(fourth);
        eighthPowers += fourth.power();
        beaconEnergy += beaconPower;
        beaconFourthPowers += beaconPower * beaconPower;
      }
    }
    coherence += product.power() / productPowers;
    coherentEnergy += Math.sqrt(Math.max(0, product.power() - productPowers));
  }

  /** The symbols of c16(k). Those that the window does not hold whole are zero. */
  private IqBuffer despread(Window window, IqBuffer chips, BeaconBurst burst, int k, double gain) {
    IqBuffer code = new IqBuffer(SF);
    float[] channelisation = Ovsf.code(SF, k - 1);
    for (int i = 0; i < SF; i++) {
      ComplexGain.at(ScramblingCodes.of(burst.parameter()), i)
          .times(gain * channelisation[i] / SF)
          .put(code, i);
    }
    CellClock clock = fit.clock();
    IqBuffer out = new IqBuffer(SYMBOLS);
    for (int n = 0; n < SYMBOLS; n++) {
      int chip = n * SF + (n < FIELD_SYMBOLS ? 0 : BURST_TYPE_1.midambleChips());
      double first = (double) (burst.startChip() + chip);
      if (clock.positionOf(first) >= window.start()
          && clock.positionOf(first + SF) <= window.end()) {
        window.kernels().correlate(chips, chip, code, 0, SF, out, n);
      }
    }
    return out;
  }

  /** A code of 16 chips is far from orthogonal to its own echoes, so this is not quite 1. */
  private ComplexGain rakeGain(int burst, IqBuffer code) {
    ComplexGain sum = ComplexGain.ZERO;
    for (int lag = 1 - SF; lag < SF; lag++) {
      ComplexGain alike = ComplexGain.ZERO;
      for (int n = Math.max(0, -lag); n < Math.min(SF, SF - lag); n++) {
        alike =
            alike.plus(ComplexGain.at(code, n + lag).times(ComplexGain.at(code, n).conjugate()));
      }
      for (FittedPath finger : fit.paths()) {
        ComplexGain weight = ComplexGain.at(finger.gains(), burst).conjugate().times(alike);
        for (FittedPath path : fit.paths()) {
          double pulse =
              RootRaisedCosine.raisedCosine(finger.delayChips() - path.delayChips() - lag);
          sum = sum.plus(weight.times(ComplexGain.at(path.gains(), burst)).times(pulse));
        }
      }
    }
    return sum.times(1 / (SF * fit.power(burst) + Double.MIN_NORMAL));
  }

  /**
   * A UE on c16(1) with m(1) differs from a beacon only beside the midamble (TS 25.221 5.2.2). Its
   * TPC follows it, as +j or -j, and its TFCI, which seldom changes, comes just before.
   */
  private boolean hasUplinkControl() {
    List<IqBuffer> whole =
        symbols.stream().filter(one -> one.power(0) > 0 && one.power(SYMBOLS - 1) > 0).toList();
    IntPredicate imaginary = n -> whole.stream().allMatch(one -> quarterTurns(one, n) % 2 != 0);
    IntPredicate steady =
        n -> whole.stream().map(one -> quarterTurns(one, n)).distinct().count() == 1;
    double chance = Math.pow(2, -whole.size());
    if (steady.test(FIELD_SYMBOLS - 1)) {
      chance *= Math.pow(4, 1 - whole.size());
    }
    return chance < CONTROL_FALSE_ALARM
        && imaginary.test(FIELD_SYMBOLS)
        && IntStream.range(0, SYMBOLS).filter(imaginary).count() < MOST_IMAGINARY_SYMBOLS;
  }

  private static int quarterTurns(IqBuffer values, int n) {
    return (int) Math.round(ComplexGain.at(values, n).radians() / (Math.PI / 2)) & 3;
  }
}
