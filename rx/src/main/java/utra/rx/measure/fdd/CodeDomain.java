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

  /** A symbol that mostly repeats the one before is a run of equal ones at a lower factor. */
  private static final double REPEATING = 0.5;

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
      domain.explore(new CodeBranch(1, 0, values, Double.NaN));
    }
    return List.copyOf(domain.found);
  }

  private void explore(CodeBranch node) {
    if (node.spreadingFactor() == LEAF_SF) {
      exploreLeaf(node);
      return;
    }
    CodeBranch[] children = node.children(0);
    CodeBranch even = children[0];
    CodeBranch odd = children[1];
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
  private void exploreLeaf(CodeBranch node) {
    boolean mayHoldOne = node.code() > 1 && signal(node) > leastSignal(2 * LEAF_SF) / 2;
    for (int skipped = 0; skipped < 2 && mayHoldOne; skipped++) {
      CodeBranch[] children = node.children(skipped);
      CodeBranch even = children[0];
      CodeBranch odd = children[1];
      if (isActive(even) != isActive(odd)) {
        CodeBranch alone = isActive(even) ? even : odd;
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

  private boolean hasSignatures(CodeBranch node) {
    return node.spreadingFactor() == SignatureCodes.SPREADING_FACTOR
        && SignatureCodes.areOn(node.values(), firstSlot);
  }

  private boolean areOneCode(CodeBranch even, CodeBranch odd) {
    double dependence =
        Math.min(
            EnergyDependence.PLAIN.of(even, odd, chipNoise),
            EnergyDependence.LESS_OTHER_AXIS.of(even, odd, chipNoise));
    // In a frame or two, a few codes with related data can seem as slightly dependent.
    return dependence < -DEPENDENT
        || (even.spreadingFactor() == 2 * SHARED_SF
            && dependence < -SHARED_DEPENDENT
            && fillsItsBranch(even)
            && fillsItsBranch(odd));
  }

  /** As a code with random data does, down to the factor of most dedicated channels. */
  private boolean fillsItsBranch(CodeBranch node) {
    return isActive(node)
        && (node.spreadingFactor() == LEAF_SF / 2
            || Arrays.stream(node.children(0)).allMatch(this::fillsItsBranch));
  }

  private void add(CodeBranch node) {
    double power = signal(node) / pilotPower;
    if (node.spreadingFactor() == LEAF_SF && node.code() <= 1) {
      power = node.code() == 0 ? 1 : pccpchSignal(node) / pilotPower;
    }
    found.add(new Code(node.spreadingFactor(), node.code(), 0, modulation(node), power));
  }

  /** It rests during the SCH, though a generator with no SCH may leave it on. */
  private double pccpchSignal(CodeBranch node) {
    int run = 2 * CHIPS_PER_SLOT / LEAF_SF;
    double energy = 0;
    int symbols = 0;
    for (int at = 0; at < node.values().length; at += 2) {
      if (at % run != 0) {
        energy += node.energy(at, 2);
        symbols++;
      }
    }
    return Math.max(energy / symbols - chipNoise / LEAF_SF, signal(node) / 2);
  }

  /** Only the HS-PDSCH, at SF 16, may have anything but QPSK. */
  private CodeModulation modulation(CodeBranch node) {
    return node.spreadingFactor() == SHARED_SF
        ? SymbolShape.modulation(node.values(), chipNoise / SHARED_SF)
        : CodeModulation.QPSK;
  }

  private boolean isActive(CodeBranch node) {
    return signal(node) > leastSignal(node.spreadingFactor());
  }

  private double leastSignal(int spreadingFactor) {
    double noise = chipNoise / spreadingFactor;
    // Other cells' pilots repeat, so only one frame's symbols count: this code's and the P-CPICH's.
    double deviation = Math.sqrt((spreadingFactor + LEAF_SF) / (double) CHIPS_PER_FRAME);
    return Math.max(ACTIVE_DEVIATIONS * deviation * noise, WEAKEST * pilotPower);
  }

  private double signal(CodeBranch node) {
    return node.power() - chipNoise / node.spreadingFactor();
  }
}
