package utra.rx.measure.modulation;

import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;

/**
 * Brings the received chips of one slot onto the ideal ones, by the four things that the standard
 * lets a measurement choose: timing, frequency, phase and amplitude. Nothing is equalised.
 */
public final class ChipFit {
  /** Products are summed in single precision over so many chips. */
  private static final int RUN_CHIPS = 256;

  /**
   * What the ideal chips were received with.
   *
   * @param powerGain 0 if the received chips hold none of them
   * @param radians the phase in the middle of the slot
   */
  public record Channel(double powerGain, double radians, double radiansPerChip) {}

  private ChipFit() {}

  /**
   * Corrects the received chips in place, for frequency, phase and amplitude. The frequency must
   * already be within a quarter of a cycle over those chips.
   *
   * <p>The scale is the one that leaves the error uncorrelated with the ideal chips, so that noise
   * reads as its share of the signal, however strong it is.
   */
  public static Channel align(IqBuffer received, IqBuffer ideal) {
    int count = ideal.length();
    double energy = correlation(ideal, ideal, 0, count).re();
    ComplexGain early = correlation(received, ideal, 0, count / 2);
    ComplexGain late = correlation(received, ideal, count / 2, count);
    double rotation = Math.IEEEremainder(late.radians() - early.radians(), 2 * Math.PI);
    rotate(received, count, 1, 0, -2 * rotation / count);
    ComplexGain whole = correlation(received, ideal, 0, count);
    double gain = Math.hypot(whole.re(), whole.im()) / energy;
    if (!(gain > 0)) {
      return new Channel(0, 0, 0);
    }
    rotate(received, count, 1 / gain, -whole.radians(), 0);
    return new Channel(gain * gain, whole.radians(), 2 * rotation / count);
  }

  /**
   * How much later than now the chips should be sampled, by least squares. It is exact for a small
   * error; after a large one, sample again and repeat.
   *
   * @param early the received chips, sampled {@code stepChips} early
   * @param late the same, as much late
   */
  static double timingErrorChips(IqBuffer early, IqBuffer late, double stepChips, IqBuffer ideal) {
    int count = ideal.length();
    ComplexGain first = correlation(early, ideal, 0, count);
    ComplexGain second = correlation(late, ideal, 0, count);
    double idealEnergy = correlation(ideal, ideal, 0, count).re();
    double gainRe = (first.re() + second.re()) / (2 * idealEnergy);
    double gainIm = (first.im() + second.im()) / (2 * idealEnergy);
    double along = 0;
    double slopeEnergy = 0;
    for (int i = 0; i < count; i++) {
      double slopeRe = (late.re[i] - early.re[i]) / (2 * stepChips);
      double slopeIm = (late.im[i] - early.im[i]) / (2 * stepChips);
      double errorRe = gainRe * ideal.re[i] - gainIm * ideal.im[i] - (late.re[i] + early.re[i]) / 2;
      double errorIm = gainRe * ideal.im[i] + gainIm * ideal.re[i] - (late.im[i] + early.im[i]) / 2;
      along += errorRe * slopeRe + errorIm * slopeIm;
      slopeEnergy += slopeRe * slopeRe + slopeIm * slopeIm;
    }
    return slopeEnergy > 0 ? along / slopeEnergy : 0;
  }

  /** What aligned chips hold beyond the ideal ones. */
  public static IqBuffer error(IqBuffer aligned, IqBuffer ideal) {
    IqBuffer error = Buffers.STEP.iq(ideal.length());
    for (int i = 0; i < error.length(); i++) {
      error.re[i] = aligned.re[i] - ideal.re[i];
      error.im[i] = aligned.im[i] - ideal.im[i];
    }
    return error;
  }

  private static void rotate(IqBuffer chips, int count, double gain, double phase, double perChip) {
    double start = phase - perChip * (count - 1) / 2;
    double re = gain * Math.cos(start);
    double im = gain * Math.sin(start);
    double stepRe = Math.cos(perChip);
    double stepIm = Math.sin(perChip);
    for (int i = 0; i < count; i++) {
      double rotated = chips.re[i] * re - chips.im[i] * im;
      chips.im[i] = (float) (chips.re[i] * im + chips.im[i] * re);
      chips.re[i] = (float) rotated;
      double next = re * stepRe - im * stepIm;
      im = re * stepIm + im * stepRe;
      re = next;
    }
  }

  /** The sum of some chips times the conjugates of others. */
  static ComplexGain correlation(IqBuffer chips, IqBuffer others, int from, int to) {
    double re = 0;
    double im = 0;
    for (int run = from; run < to; run += RUN_CHIPS) {
      float runRe = 0;
      float runIm = 0;
      for (int i = run; i < Math.min(to, run + RUN_CHIPS); i++) {
        runRe += chips.re[i] * others.re[i] + chips.im[i] * others.im[i];
        runIm += chips.im[i] * others.re[i] - chips.re[i] * others.im[i];
      }
      re += runRe;
      im += runIm;
    }
    return new ComplexGain(re, im);
  }
}
