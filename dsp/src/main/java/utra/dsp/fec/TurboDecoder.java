package utra.dsp.fec;

import static utra.dsp.fec.TurboCode.TAIL_STEPS;
import static utra.dsp.fec.TurboTrellis.WINDOWS;

import utra.dsp.kernel.Kernels;

/**
 * A max-log-MAP turbo decoder with scaled extrinsic values. For one thread; allocates only to grow.
 *
 * <p>The interleaver is a scalar look-up, which costs almost as much as a pass back through the
 * trellis. So the systematic values reach the second decoder as a part of what the first passes on.
 * The metrics keep 16 bits, since JDK 17 has no saturating sums to hold them within 8.
 */
public final class TurboDecoder {
  /**
   * A sum of margins that later iterations do not overturn. With two thirds of it, they would still
   * mend a block of 40 bits now and then.
   */
  private static final int SETTLED = 6 * SoftBits.TYPICAL;

  private final Trellises twins;
  private int[] received = new int[0];
  private short[] systematic = new short[0];
  private byte[] block = new byte[0];
  private ConstituentDecoder first;
  private ConstituentDecoder second;

  public TurboDecoder(Kernels kernels) {
    twins = Trellises.of(kernels);
    first = new ConstituentDecoder(twins, new TurboTrellis(0));
    second = first;
  }

  /**
   * Reads a block's coded bits, tails included, and runs all the iterations. Ties go to 1, so
   * silence is not a block of zeros.
   */
  public void decode(
      TurboWindows layout, float[] soft, int from, int iterations, byte[] out, int at) {
    runFirstIteration(layout, soft, from, iterations);
    for (int iteration = 1; iteration < iterations; iteration++) {
      runFirst(layout);
      runSecond(layout);
    }
    decide(second.trellis, layout.interleavedCells, layout, out, at);
  }

  /**
   * The same, but stops once the decoders have agreed on every bit for long enough: the wider the
   * least sure bit's margin, the sooner. It asks no CRC, and so gives a wrong block no further
   * chances to pass one.
   *
   * @return the iterations that it began
   */
  public int decodeUntilSettled(
      TurboWindows layout, float[] soft, int from, int mostIterations, byte[] out, int at) {
    runFirstIteration(layout, soft, from, mostIterations);
    int iterations = 1;
    int margins = 0;
    while (iterations < mostIterations) {
      margins = addMargin(margins, second, layout);
      if (margins >= SETTLED) {
        break;
      }
      iterations++;
      runFirst(layout);
      margins = addMargin(margins, first, layout);
      if (margins >= SETTLED) {
        decide(first.trellis, layout.cells, layout, out, at);
        return iterations;
      }
      runSecond(layout);
    }
    decide(second.trellis, layout.interleavedCells, layout, out, at);
    return iterations;
  }

  private void runFirstIteration(TurboWindows layout, float[] soft, int from, int iterations) {
    if (iterations < 1) {
      throw new IllegalArgumentException("decoding takes an iteration or more, not " + iterations);
    }
    makeRoom(layout.rows);
    SoftBits.quantise(twins, soft, from, TurboCode.codedBits(layout.blockBits), received);
    first.trellis.windows = layout.windows;
    second.trellis.windows = layout.windows;
    twins.spread(received, layout.rows, systematic, first.trellis, second.trellis);
    int training = ConstituentDecoder.trainingRows(layout, received);
    first.start(layout, received, 3 * layout.blockBits, training);
    second.start(layout, received, 3 * layout.blockBits + 2 * TAIL_STEPS, training);
    System.arraycopy(systematic, 0, first.trellis.input, 0, layout.rows * WINDOWS);
    first.run(layout);
    runSecond(layout);
  }

  /** With a row to spare, for {@link Trellises#spread} and for the last metrics. */
  private void makeRoom(int blockRows) {
    int rows = blockRows + 1;
    if (block.length < rows * WINDOWS) {
      block = new byte[rows * WINDOWS];
      received = new int[TurboCode.codedBits(rows * WINDOWS)];
      systematic = new short[rows * WINDOWS];
      first = new ConstituentDecoder(twins, new TurboTrellis(rows));
      second = new ConstituentDecoder(twins, first.trellis.forOtherDecoder());
    }
  }

  private void runFirst(TurboWindows layout) {
    gather(second.trellis.extrinsic, layout.inSecond, first.trellis.input);
    twins.passOn(first.trellis.input, systematic, layout.rows);
    first.run(layout);
  }

  private void runSecond(TurboWindows layout) {
    twins.passOn(first.trellis.extrinsic, systematic, layout.rows);
    gather(first.trellis.extrinsic, layout.inFirst, second.trellis.input);
    second.run(layout);
  }

  private static void gather(short[] from, char[] cells, short[] to) {
    for (int i = 0; i < cells.length; i++) {
      to[i] = from[cells[i]];
    }
  }

  /** The sum starts again whenever a decoder overrules one of its inputs. */
  private static int addMargin(int margins, ConstituentDecoder decoder, TurboWindows layout) {
    int margin = decoder.leastMargin(layout);
    return margin > 0 ? margins + margin : 0;
  }

  private void decide(TurboTrellis trellis, char[] cells, TurboWindows layout, byte[] out, int at) {
    twins.decide(trellis, layout.rows);
    gatherBits(trellis.extrinsic, cells, block, layout.blockBits);
    System.arraycopy(block, 0, out, at, layout.blockBits);
  }

  /** An offset in this loop would cost more than the copy that follows it. */
  private static void gatherBits(short[] from, char[] cells, byte[] to, int bits) {
    for (int i = 0; i < bits; i++) {
      to[i] = (byte) from[cells[i]];
    }
  }
}
