package utra.rx.measure.tdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import utra.core.tdd.Modulation;
import utra.core.tdd.PlannedBurst;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.result.CodeModulation;

/**
 * Tells the codes of one burst from its own symbols: which are there, with what spreading factor
 * and modulation, and what each sent. So codes may come, go and change from burst to burst.
 *
 * <p>What is wrongly taken for a code hides error, and an amplifier's distortion of a light load
 * looks much like weak codes. So a weak code must prove itself.
 */
final class CodeDecider {
  private static final int SF = DataChips.SF;

  /** Against the burst. Below it lie the errors of the pulse. */
  private static final double WEAKEST = 1e-4;

  /** Against the noise on one code, which passes it once in 1e6 tries over 44 symbols. */
  private static final double LEAST_OVER_NOISE = 2;

  /** Of the burst. As error, this much on one code would fail every limit by far. */
  private static final double STRONG = 0.04;

  /** A code this clean, as error over power, needs no other explanation. */
  private static final double CLEAN = 0.03;

  /** In noise every spreading factor fits about alike, so a lower one must be this much better. */
  private static final double BETTER = 0.7;

  /** The share of its power by which a code that repeats another's data is told. */
  private static final double ALIKE = 0.4;

  /** Distortion repeats the data too, so such a code must be this far over all error. */
  private static final double COPY_OVER_ERROR = 16;

  /** Noise alone, decided as QPSK, keeps 0.36 of its power as error. */
  private static final double MOST_ERROR_OF_KNOWN = 3.5;

  private final DataChips received;
  private final boolean hasEightPsk;
  private final int earlyEndSymbols;
  private final Kernels kernels;
  private final IqBuffer[] leaves = new IqBuffer[SF];
  private final double[] powers = new double[SF];
  private final double power;
  private final double noiseACode;
  private final double least;

  /** The codes under one node of the tree, and their error, weighted by their freedom. */
  private record Branch(List<DecidedCode> codes, double cost) {}

  /**
   * @param doubtful the error of the codes that were decided, and not known, against their power
   */
  record Decisions(List<DecidedCode> codes, double doubtful) {}

  CodeDecider(
      DataChips received,
      double noisePower,
      boolean hasEightPsk,
      int earlyEndChips,
      Kernels kernels) {
    this.received = received;
    this.hasEightPsk = hasEightPsk;
    this.kernels = kernels;
    earlyEndSymbols = earlyEndChips / SF;
    Arrays.setAll(leaves, index -> received.despread(SF, index + 1));
    Arrays.setAll(powers, index -> ChipSums.meanPower(leaves[index], kernels));
    power = Arrays.stream(powers).sum();
    noiseACode = noisePower / SF;
    least = Math.max(LEAST_OVER_NOISE * noiseACode, WEAKEST * power);
  }

  /**
   * @param described gives the data fields as the description has them. It is asked only for codes
   *     that are too noisy to decide.
   */
  Decisions decide(ExpectedSlot slot, Supplier<DataChips> described) {
    List<DecidedCode> all = best(1, 1).codes();
    List<DecidedCode> codes = new ArrayList<>();
    for (DecidedCode code : all) {
      if (code.power() > STRONG * power
          || slot.burstOn(code.sf(), code.code()).isPresent()
          || provesItself(code, all)) {
        codes.add(code);
      }
    }
    List<DecidedCode> known = new ArrayList<>();
    int antenna = slot.antenna();
    for (PlannedBurst burst : slot.bursts()) {
      if (burst.antenna() == antenna
          && codes.stream().noneMatch(one -> overlap(one, burst) && isSure(one))) {
        asDescribed(burst, described.get())
            .ifPresent(
                code -> {
                  codes.removeIf(one -> overlap(one, burst));
                  known.add(code);
                });
      }
    }
    double error = codes.stream().mapToDouble(DecidedCode::errorPower).sum();
    codes.addAll(known);
    double found = codes.stream().mapToDouble(DecidedCode::power).sum();
    return new Decisions(codes, found > 0 ? error / found : Double.POSITIVE_INFINITY);
  }

  private static boolean overlap(DecidedCode code, PlannedBurst burst) {
    return code.overlaps(burst.sf(), burst.code());
  }

  /** Wrong decisions take under 1 % from its error. */
  private static boolean isSure(DecidedCode code) {
    return code.errorPower()
        < (code.modulation() == CodeModulation.PSK8 ? 1 : 4) * CLEAN * code.power();
  }

  /** Empty if the code holds other data, which is a bit error and no error of the modulation. */
  private Optional<DecidedCode> asDescribed(PlannedBurst burst, DataChips described) {
    int sf = burst.sf();
    CodeModulation modulation =
        burst.format().modulation() == Modulation.PSK8 ? CodeModulation.PSK8 : CodeModulation.QPSK;
    IqBuffer symbols = symbols(sf, burst.code());
    IqBuffer sent = described.despread(sf, burst.code());
    DecidedCode known =
        endedIfEarly(DecidedCode.nearest(sf, burst.code(), modulation, sent, kernels), sent)
            .fittedTo(symbols, kernels);
    double decidedError = fit(sf, burst.code(), modulation, symbols).errorPower();
    boolean correlates = known.amplitude() > 3 * Math.sqrt(known.errorPower() / symbols.length());
    return Optional.of(known)
        .filter(one -> correlates && one.errorPower() < MOST_ERROR_OF_KNOWN * decidedError);
  }

  private boolean provesItself(DecidedCode code, List<DecidedCode> all) {
    double error = Math.max(code.errorPower(), noiseACode * SF / code.sf());
    return code.power() > COPY_OVER_ERROR * error
        || (code.isClear()
            && !isConstant(code)
            && all.stream().noneMatch(other -> repeats(code, other)));
  }

  /** As what the carrier's leakage leaves on each code is. */
  private boolean isConstant(DecidedCode code) {
    IqBuffer points = code.points();
    int count = points.length();
    ComplexGain sum =
        new ComplexGain(kernels.sum(points.re, 0, count), kernels.sum(points.im, 0, count));
    return sum.power() > ALIKE * count * count;
  }

  /** Whether it has a stronger code's data, or its image. */
  private boolean repeats(DecidedCode code, DecidedCode other) {
    if (other.sf() != code.sf() || other.power() <= code.power()) {
      return false;
    }
    int count = code.points().length();
    IqBuffer image = other.points().copy(0, count);
    image.swapIAndQ();
    return Stream.of(other.points(), image)
        .anyMatch(
            data -> ChipSums.product(code.points(), data, kernels).power() > ALIKE * count * count);
  }

  /** Despread with too high a factor, symbols are sums of several, and fit no constellation. */
  private Branch best(int sf, int code) {
    if (sf == SF) {
      return powers[code - 1] > least ? whole(sf, code) : new Branch(List.of(), powers[code - 1]);
    }
    Branch upper = best(2 * sf, 2 * code - 1);
    Branch lower = best(2 * sf, 2 * code);
    Branch halves = new Branch(joined(upper.codes(), lower.codes()), upper.cost() + lower.cost());
    int under = SF / sf;
    if (upper.codes().isEmpty()
        || lower.codes().isEmpty()
        || halves.cost() < CLEAN * Arrays.stream(powers, (code - 1) * under, code * under).sum()) {
      return halves;
    }
    Branch whole = whole(sf, code);
    return whole.cost() < BETTER * halves.cost() ? whole : halves;
  }

  private static List<DecidedCode> joined(List<DecidedCode> first, List<DecidedCode> second) {
    List<DecidedCode> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  /** With the noise unknown, the likelier constellation has the less error times points. */
  private Branch whole(int sf, int code) {
    IqBuffer symbols = symbols(sf, code);
    DecidedCode qpsk = fit(sf, code, CodeModulation.QPSK, symbols);
    if (hasEightPsk && qpsk.errorPower() > CLEAN * qpsk.power()) {
      DecidedCode psk8 = fit(sf, code, CodeModulation.PSK8, symbols);
      if (2 * psk8.errorPower() < qpsk.errorPower()) {
        return new Branch(List.of(psk8), 2 * psk8.errorPower());
      }
    }
    return new Branch(List.of(qpsk), qpsk.errorPower());
  }

  private IqBuffer symbols(int sf, int code) {
    return sf == SF ? leaves[code - 1] : received.despread(sf, code);
  }

  private DecidedCode fit(int sf, int code, CodeModulation modulation, IqBuffer symbols) {
    return endedIfEarly(DecidedCode.nearest(sf, code, modulation, symbols, kernels), symbols);
  }

  /** No other symbol may be off, since a hole in a burst is an error. */
  private DecidedCode endedIfEarly(DecidedCode code, IqBuffer symbols) {
    int columns = leaves[0].length();
    IqBuffer points = code.points();
    double along = 0;
    for (int end = columns; end <= symbols.length(); end += columns) {
      for (int n = end - earlyEndSymbols; n < end; n++) {
        along += symbols.re[n] * points.re[n] + symbols.im[n] * points.im[n];
      }
    }
    if (along >= code.amplitude() / 2 * earlyEndSymbols * SF / code.sf()) {
      return code;
    }
    for (int end = columns; end <= symbols.length(); end += columns) {
      points.clear(end - earlyEndSymbols, end);
    }
    return code.fittedTo(symbols, kernels);
  }
}
