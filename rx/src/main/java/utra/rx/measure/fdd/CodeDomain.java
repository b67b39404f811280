package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;
import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.rx.demod.fdd.Cpich.BLOCK_CHIPS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import utra.dsp.Decibels;
import utra.dsp.kernel.BufferPool;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.rx.cell.CellReading;
import utra.rx.demod.fdd.ChipEqualiser;
import utra.rx.demod.fdd.Descrambler;
import utra.rx.demod.fdd.EqualisedChips;
import utra.rx.result.ActiveCode;
import utra.rx.result.CodeModulation;

/**
 * Finds the codes that carry power under a cell's primary scrambling code, and their spreading
 * factors, with no description.
 *
 * <p>The two children of a code take the sum and the difference of consecutive symbols. If the code
 * itself carries QPSK, one of those is zero on each axis, so their energies go against each other.
 * If they are channels of their own, their energies have nothing to do with each other.
 */
public final class CodeDomain {
  private static final int LEAST_SF = 4;
  private static final int SHARED_SF = 16;
  private static final int LEAF_SF = 256;
  private static final double WEAKEST = 1e-3;

  /** A code must stand so far above the noise. Noise does that about once in 1e7 times. */
  private static final double ACTIVE_DEVIATIONS = 6;

  /** The energies' covariance is -1 for QPSK, -0.68 for 16QAM, and -0.5 or less with STTD. */
  private static final double DEPENDENT = 0.3;

  /** An HS-PDSCH may carry two streams of 64QAM at once, which give -0.31. */
  private static final double SHARED_DEPENDENT = 0.15;

  private static final double SIGNIFICANT_DEVIATIONS = 4;

  /** A symbol that mostly repeats the one before is a run of equal ones at a lower factor. */
  private static final double REPEATING = 0.5;

  /** Energies are summed in single precision over so many values. */
  private static final int RUN = 2048;

  private final List<Code> found = new ArrayList<>();
  private final double chipNoise;
  private final double pilotPower;
  private final long firstSlot;

  /**
   * A code, and its power against the P-CPICH.
   *
   * @param scramblingCode 0 for the primary one
   * @param hasSignatures whether it was seen to carry E-HICHs or E-RGCHs
   */
  public record Code(
      int spreadingFactor,
      int code,
      int scramblingCode,
      CodeModulation modulation,
      double power,
      boolean hasSignatures) {
    public Code(
        int spreadingFactor,
        int code,
        int scramblingCode,
        CodeModulation modulation,
        double power) {
      this(spreadingFactor, code, scramblingCode, modulation, power, false);
    }

    public double powerDb() {
      return Decibels.ofPower(power);
    }

    public boolean isSameCode(Code other) {
      return isSameCode(other.reading());
    }

    boolean isSameCode(ActiveCode other) {
      return spreadingFactor == other.spreadingFactor()
          && code == other.code()
          && scramblingCode == other.scramblingCode().orElse(0);
    }

    public ActiveCode reading() {
      return new CellReading.Code(
          0,
          spreadingFactor,
          code,
          modulation.id(),
          powerDb(),
          OptionalDouble.empty(),
          OptionalInt.empty(),
          scramblingCode == 0 ? OptionalInt.empty() : OptionalInt.of(scramblingCode));
    }
  }

  /** One code's symbols, with I and Q in turn, and their mean power unless it is the root. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Node(int spreadingFactor, int code, float[] values, double power) {
    /** The even child and the odd one. */
    Node[] children(int skippedSymbols) {
      int from = 2 * skippedSymbols;
      float[] even = Buffers.STEP.floats((values.length - from) / 4 * 2);
      float[] odd = Buffers.STEP.floats(even.length);
      double[] energies = new double[2];
      for (int at = 0; at < even.length; at += RUN) {
        split(from, at, Math.min(at + RUN, even.length), even, odd, energies);
      }
      return new Node[] {
        new Node(2 * spreadingFactor, 2 * code, even, 2 * energies[0] / even.length),
        new Node(2 * spreadingFactor, 2 * code + 1, odd, 2 * energies[1] / even.length)
      };
    }

    private void split(int skip, int from, int to, float[] even, float[] odd, double[] energies) {
      float ofEven = 0;
      float ofOdd = 0;
      for (int i = from; i < to; i++) {
        int at = skip + 2 * i - (i & 1);
        float sum = (values[at] + values[at + 2]) / 2;
        float difference = sum - values[at + 2];
        even[i] = sum;
        odd[i] = difference;
        ofEven += sum * sum;
        ofOdd += difference * difference;
      }
      energies[0] += ofEven;
      energies[1] += ofOdd;
    }

    double correlation(int lagSymbols) {
      double sum = 0;
      for (int i = 2 * lagSymbols; i < values.length; i++) {
        sum += values[i] * values[i - 2 * lagSymbols];
      }
      return 2 * sum / values.length;
    }
  }

  private CodeDomain(double chipNoise, double pilotPower, long firstSlot) {
    this.firstSlot = firstSlot;
    this.chipNoise = chipNoise;
    this.pilotPower = pilotPower;
  }

  /** In the order of the code tree. */
  public static List<Code> of(EqualisedChips chips, Descrambler descrambler) {
    long first = chips.firstChip() + Math.floorMod(-chips.firstChip(), CHIPS_PER_SLOT);
    int count = (int) (chips.endChip() - first);
    IqBuffer descrambled = Buffers.STEP.iq(count);
    descrambler.apply(chips.chips(0), chips.indexOf(first), first, count, descrambled);
    float[] values = Buffers.STEP.floats(2 * count);
    double noise = 0;
    double pilot = 0;
    for (int at = 0; at < count; at += BLOCK_CHIPS) {
      ChipEqualiser.Response response = chips.response(first + at);
      noise += chips.noise(0, first + at) * BLOCK_CHIPS / count;
      double pilots = response.first() * response.first() + response.cross().power();
      pilot += pilots * BLOCK_CHIPS / count;
    }
    for (int i = 0; i < count; i++) {
      values[2 * i] = descrambled.re[i];
      values[2 * i + 1] = descrambled.im[i];
    }
    CodeDomain domain = new CodeDomain(noise, pilot, first / CHIPS_PER_SLOT);
    if (pilot > 0) {
      domain.explore(new Node(1, 0, values, Double.NaN));
    }
    return List.copyOf(domain.found);
  }

  private void explore(Node node) {
    if (node.spreadingFactor() == LEAF_SF) {
      exploreLeaf(node);
      return;
    }
    Node[] children = node.children(0);
    Node even = children[0];
    Node odd = children[1];
    // Code 0 of every factor lies above the P-CPICH.
    boolean possible = node.spreadingFactor() >= LEAST_SF && node.code() > 0;
    boolean hasBoth = possible && isActive(even) && isActive(odd);
    if (hasBoth && hasSignatures(node)) {
      found.add(
          new Code(
              node.spreadingFactor(),
              node.code(),
              0,
              CodeModulation.QPSK,
              signal(node) / pilotPower,
              true));
    } else if (hasBoth && areOneCode(even, odd)) {
      add(node);
    } else {
      BufferPool.runStep(() -> explore(even));
      BufferPool.runStep(() -> explore(odd));
    }
  }

  /** A frame of SF 512 may start at an odd multiple of 256 chips. Codes 0 and 1 are fixed. */
  private void exploreLeaf(Node node) {
    boolean mayHoldOne = node.code() > 1 && signal(node) > leastSignal(2 * LEAF_SF) / 2;
    for (int skipped = 0; skipped < 2 && mayHoldOne; skipped++) {
      Node[] children = node.children(skipped);
      Node even = children[0];
      Node odd = children[1];
      if (isActive(even) != isActive(odd)) {
        Node alone = isActive(even) ? even : odd;
        boolean lopsided = signal(alone) > 0.9 * signal(node);
        if (lopsided && Math.abs(alone.correlation(1)) < REPEATING * signal(alone)) {
          add(alone);
          return;
        }
      }
    }
    if (isActive(node)) {
      add(node);
    }
  }

  private boolean hasSignatures(Node node) {
    return node.spreadingFactor() == SignatureCodes.SPREADING_FACTOR
        && SignatureCodes.areOn(node.values(), firstSlot);
  }

  private boolean areOneCode(Node even, Node odd) {
    double dependence = Math.min(dependence(even, odd, false), dependence(even, odd, true));
    // In a frame or two, a few codes with related data can seem as slightly dependent.
    return dependence < -DEPENDENT
        || (even.spreadingFactor() == 2 * SHARED_SF
            && dependence < -SHARED_DEPENDENT
            && fillsItsBranch(even)
            && fillsItsBranch(odd));
  }

  /** As a code with random data does, down to the factor of most dedicated channels. */
  private boolean fillsItsBranch(Node node) {
    return isActive(node)
        && (node.spreadingFactor() == LEAF_SF / 2
            || Arrays.stream(node.children(0)).allMatch(this::fillsItsBranch));
  }

  /**
   * The covariance of two codes' energies against their product; 0 if it may be chance. It is taken
   * within slots, since fading, power control and bursts move both energies together.
   *
   * @param lessOtherAxis takes off the covariance of I with Q. That removes what moves all energies
   *     within a slot, such as other cells' bursts, but misses symbols that lie on the axes.
   */
  private double dependence(Node even, Node odd, boolean lessOtherAxis) {
    float[] a = even.values();
    float[] b = odd.values();
    int run = 2 * CHIPS_PER_SLOT / even.spreadingFactor();
    double noise = chipNoise / even.spreadingFactor() / 2;
    double[] sums = new double[2];
    double squares = 0;
    double signals = 0;
    for (int from = 0; from + run <= a.length; from += run) {
      double meanA = energy(a, from, run) / run;
      double meanB = energy(b, from, run) / run;
      signals += run * (meanA - noise) * (meanB - noise);
      for (int i = from; i < from + run; i++) {
        double usual = lessOtherAxis ? b[i ^ 1] * b[i ^ 1] : meanB;
        double product = (a[i] * a[i] - meanA) * (b[i] * b[i] - usual);
        sums[i & 1] += product;
        squares += product * product;
      }
    }
    double sum = sums[0] + sums[1];
    double deviation = Math.sqrt(squares);
    boolean significant = Math.abs(sum) > SIGNIFICANT_DEVIATIONS * deviation;
    // One code binds both axes alike. Two whose data are one sequence, a bit apart, bind just one.
    boolean onOneAxis =
        Math.abs(sums[0] - sums[1])
            > Math.max(Math.abs(sum) / 2, SIGNIFICANT_DEVIATIONS * deviation);
    return significant && !(lessOtherAxis && onOneAxis) && signals > 0 ? sum / signals : 0;
  }

  private static double energy(float[] values, int from, int count) {
    float sum = 0;
    for (int i = from; i < from + count; i += 2) {
      sum += values[i] * values[i] + values[i + 1] * values[i + 1];
    }
    return sum;
  }

  private void add(Node node) {
    double power = signal(node) / pilotPower;
    if (node.spreadingFactor() == LEAF_SF && node.code() <= 1) {
      power = node.code() == 0 ? 1 : pccpchSignal(node) / pilotPower;
    }
    found.add(new Code(node.spreadingFactor(), node.code(), 0, modulation(node), power));
  }

  /** It rests during the SCH, though a generator with no SCH may leave it on. */
  private double pccpchSignal(Node node) {
    int run = 2 * CHIPS_PER_SLOT / LEAF_SF;
    double energy = 0;
    int symbols = 0;
    for (int at = 0; at < node.values().length; at += 2) {
      if (at % run != 0) {
        energy += energy(node.values(), at, 2);
        symbols++;
      }
    }
    return Math.max(energy / symbols - chipNoise / LEAF_SF, signal(node) / 2);
  }

  /** Only the HS-PDSCH, at SF 16, may have anything but QPSK. */
  private CodeModulation modulation(Node node) {
    return node.spreadingFactor() == SHARED_SF
        ? SymbolShape.modulation(node.values(), chipNoise / SHARED_SF)
        : CodeModulation.QPSK;
  }

  private boolean isActive(Node node) {
    return signal(node) > leastSignal(node.spreadingFactor());
  }

  private double leastSignal(int spreadingFactor) {
    double noise = chipNoise / spreadingFactor;
    // Other cells' pilots repeat, so only one frame's symbols count: this code's and the P-CPICH's.
    double deviation = Math.sqrt((spreadingFactor + LEAF_SF) / (double) CHIPS_PER_FRAME);
    return Math.max(ACTIVE_DEVIATIONS * deviation * noise, WEAKEST * pilotPower);
  }

  private double signal(Node node) {
    return node.power() - chipNoise / node.spreadingFactor();
  }
}
