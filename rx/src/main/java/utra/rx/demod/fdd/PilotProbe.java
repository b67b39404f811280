package utra.rx.demod.fdd;

import static utra.rx.demod.fdd.Cpich.BLOCK_CHIPS;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import utra.core.fdd.Fdd;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Cores;
import utra.rx.channel.ComplexGain;

/**
 * What an equaliser leaves on antenna 1's pilot in some blocks. The cell's other codes are
 * orthogonal to the pilot again there, so its errors show the noise, and the faults of the channel
 * estimate, far more finely than a finger does.
 */
final class PilotProbe {
  /** They give the noise to 10 %. */
  private static final int MOST_SLOTS = 50;

  private static final int BLOCKS_A_JOB = 25;
  private static final int BLOCKS_A_SLOT = Fdd.CHIPS_PER_SLOT / BLOCK_CHIPS;

  private final long[] blocks;

  /** Over the deviation that the equaliser foretells for it, up to a common factor. */
  private final IqBuffer errors;

  private final List<IqBuffer> slopes = new ArrayList<>();
  private final Kernels kernels;
  private final double meanPower;

  /** The power of the cell's own chips in the estimate, against that which was sent. */
  private final double meanGain;

  private final double meanDisturbance;

  /** What one thread works with. */
  private static final class Tools {
    final ChipEqualiser equaliser;
    final IqBuffer[] chips = {new IqBuffer(BLOCK_CHIPS), new IqBuffer(BLOCK_CHIPS)};
    final IqBuffer slopes;

    Tools(ChipEqualiser equaliser, int taps) {
      this.equaliser = equaliser;
      slopes = new IqBuffer(taps);
    }
  }

  /** For {@link #slopes}, {@code taps} is the number of fingers; else 0. */
  PilotProbe(ChipEqualiser equaliser, long[] blocks, Cpich pilot, int taps, Kernels kernels) {
    this.blocks = blocks;
    this.kernels = kernels;
    errors = new IqBuffer(blocks.length);
    IntStream.range(0, taps).forEach(tap -> slopes.add(new IqBuffer(blocks.length)));
    ChipEqualiser.Response[] responses = new ChipEqualiser.Response[blocks.length];
    IqBuffer energies = new IqBuffer(blocks.length);
    new Cores<>(() -> new Tools(equaliser.twin(), taps))
        .forEach(
            blocks.length,
            BLOCKS_A_JOB,
            (tools, i) -> {
              responses[i] = probe(tools, pilot, i);
              kernels.correlate(tools.chips[0], 0, tools.chips[0], 0, BLOCK_CHIPS, energies, i);
            });
    double power = 0;
    double disturbance = 0;
    double gains = Double.MIN_NORMAL;
    for (int i = 0; i < blocks.length; i++) {
      power += energies.re[i] / BLOCK_CHIPS;
      gains += responses[i].first() * responses[i].first() + responses[i].cross().power();
      disturbance += responses[i].disturbance(0);
    }
    meanPower = power / blocks.length;
    meanGain = gains / blocks.length;
    meanDisturbance = disturbance / blocks.length;
  }

  private ChipEqualiser.Response probe(Tools tools, Cpich pilot, int i) {
    ChipEqualiser.Response response =
        slopes.isEmpty()
            ? tools.equaliser.equalise(blocks[i], tools.chips, 0)
            : tools.equaliser.probe(blocks[i], pilot, tools.chips, tools.slopes);
    double weight = response.disturbance(0) > 0 ? 1 / Math.sqrt(response.disturbance(0)) : 0;
    pilot.measure(tools.chips[0], 0, blocks[i], 0, errors, i);
    errors.re[i] -= (float) response.first();
    ComplexGain.at(errors, i).times(weight).put(errors, i);
    for (int tap = 0; tap < slopes.size(); tap++) {
      ComplexGain.at(tools.slopes, tap).times(weight).put(slopes.get(tap), i);
    }
    return response;
  }

  /** Slots from all over the run, less the blocks that hold an SCH or whose margins may be cut. */
  static long[] blocksOf(Fingers fingers) {
    int stride = Math.max(1, Math.round((float) fingers.blocks() / BLOCKS_A_SLOT / MOST_SLOTS));
    return LongStream.range(fingers.firstBlock() + 1, fingers.firstBlock() + fingers.blocks() - 1)
        .filter(block -> block % BLOCKS_A_SLOT != 0)
        .filter(block -> Math.floorDiv(block, BLOCKS_A_SLOT) % stride == 0)
        .toArray();
  }

  long[] blocks() {
    return blocks;
  }

  IqBuffer errors() {
    return errors;
  }

  /** For each finger, how the errors grow with the amount by which its gain is too low. */
  List<IqBuffer> slopes() {
    return slopes;
  }

  /** The mean power of the {@link #errors}. */
  double scatter() {
    return ComplexGain.correlation(errors, errors, kernels).re() / blocks.length;
  }

  /**
   * The noise in such errors, against what the equaliser foretells. It is taken from their steps,
   * since an error of the gain is not spread as noise is, and would count 50 times too much.
   */
  double noiseRatio(IqBuffer left) {
    double steps =
        IntStream.range(1, blocks.length)
            .filter(i -> blocks[i] == blocks[i - 1] + 1)
            .mapToDouble(i -> ComplexGain.at(left, i).minus(ComplexGain.at(left, i - 1)).power())
            .average()
            .orElseThrow();
    double noise = BLOCK_CHIPS * steps / 2;
    // In units of the pilot's, so 1 at least.
    double cellPower = Math.max(1, (meanPower - noise * meanDisturbance) / meanGain);
    return noise / cellPower;
  }
}
