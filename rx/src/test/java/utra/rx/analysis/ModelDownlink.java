package utra.rx.analysis;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;
import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import utra.core.air.ChipSource;
import utra.core.code.Ovsf;
import utra.core.fdd.DownlinkScrambling;
import utra.core.fdd.SscAllocation;
import utra.core.plan.Cycle;
import utra.dsp.kernel.IqBuffer;

/** The chips of a downlink whose codes a test chooses for each slot. Its P-CPICH is at -10 dB. */
final class ModelDownlink implements ChipSource {
  static final double COMMON_POWER = 0.2;

  private final int cell;
  private final LongFunction<List<Code>> codesOfSlot;
  private final IqBuffer scrambling = new IqBuffer(CHIPS_PER_FRAME);

  /**
   * Random symbols.
   *
   * @param points on each axis: 2, 4 or 8; or 1, for symbols that are all alike
   * @param evm of Gaussian noise on this code alone, against its power
   */
  record Code(int sf, int code, double power, int points, double evm) {
    static Code qpsk(int sf, int code, double power) {
      return new Code(sf, code, power, 2, 0);
    }

    static Code constant(int sf, int code, double power) {
      return new Code(sf, code, power, 1, 0);
    }
  }

  ModelDownlink(int cell, LongFunction<List<Code>> codesOfSlot) {
    this.cell = cell;
    this.codesOfSlot = codesOfSlot;
    DownlinkScrambling.code(16 * cell, 0, CHIPS_PER_FRAME, scrambling, 0);
  }

  /** The last codes of SF 16 with this power together, and six of SF 128 that make up the rest. */
  static List<Code> shared(int count, int points, double power) {
    List<Code> codes = new ArrayList<>();
    IntStream.range(16 - count, 16)
        .forEach(i -> codes.add(new Code(16, i, power / count, points, 0)));
    double rest = 1 - COMMON_POWER - power;
    IntStream.range(2, 8).forEach(i -> codes.add(Code.qpsk(128, i, rest / 6)));
    return codes;
  }

  @Override
  public void frame(long frameCount, IqBuffer chips) {
    for (int slot = 0; slot < SLOTS_PER_FRAME; slot++) {
      long count = frameCount * SLOTS_PER_FRAME + slot;
      SplittableRandom random = new SplittableRandom(1000 * count + cell);
      IqBuffer plain = new IqBuffer(CHIPS_PER_SLOT);
      spread(Code.qpsk(256, 1, COMMON_POWER / 2), random, plain);
      plain.clear(0, 256);
      codesOfSlot.apply(count).forEach(code -> spread(code, random, plain));
      float[] sch = SscAllocation.bothCodes(cell / 8, slot);
      float pilot = (float) Math.sqrt(COMMON_POWER / 4);
      for (int i = 0; i < CHIPS_PER_SLOT; i++) {
        int at = slot * CHIPS_PER_SLOT + i;
        double re = (plain.re[i] + pilot) / Math.sqrt(2);
        double im = (plain.im[i] + pilot) / Math.sqrt(2);
        double sync = i < sch.length ? -sch[i] * Math.sqrt(COMMON_POWER / 2) / 2 : 0;
        chips.re[at] = (float) (re * scrambling.re[at] - im * scrambling.im[at] + sync);
        chips.im[at] = (float) (re * scrambling.im[at] + im * scrambling.re[at] + sync);
      }
    }
  }

  @Override
  public List<Cycle> cycles() {
    return List.of();
  }

  private static void spread(Code code, SplittableRandom random, IqBuffer sum) {
    float[] spreading = Ovsf.code(code.sf(), code.code());
    int points = code.points();
    double deviation = Math.sqrt(code.power() / 2);
    double level = deviation / Math.sqrt((points * points - 1) / 3.0);
    for (int at = 0; at < CHIPS_PER_SLOT; at += code.sf()) {
      for (float[] axis : List.of(sum.re, sum.im)) {
        double value = points == 1 ? deviation : level * (2 * random.nextInt(points) + 1 - points);
        value += code.evm() * deviation * random.nextGaussian();
        for (int i = 0; i < code.sf(); i++) {
          axis[at + i] += (float) (value * spreading[i]);
        }
      }
    }
  }
}
