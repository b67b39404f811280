package utra.rx.demod.tdd;

import java.util.Arrays;
import utra.core.code.Ovsf;
import utra.core.tdd.BurstAssembler;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;

/**
 * Sums the fourth and eighth powers of symbols scaled to a magnitude of 1, which takes their data
 * off. QPSK lies on the axes, so its fourth power is 1. 8PSK lies at the odd multiples of pi/8, so
 * its fourth power is j or -j, and its eighth is -1. No code's multiplier changes that.
 */
public final class PhaseHarmonics {
  private static final int SF = BurstAssembler.SPREADING_FACTOR;

  private double fourthRe;
  private double fourthIm;
  private double eighthRe;
  private double eighthIm;
  private long symbols;

  /** What noise leaves of the mean of that power of a symbol. */
  public static double coherence(int order, double snr) {
    return Math.exp(-order * order / (4 * snr));
  }

  /** Adds the symbols of a code, given those of the SF 16 codes under it, by k - 1. */
  public void add(IqBuffer[] sf16, int sf, int code) {
    int under = SF / sf;
    int first = (code - 1) * under;
    int[] rows = new int[under];
    Arrays.setAll(rows, i -> Ovsf.hadamardRow(SF, first + i));
    for (int n = 0; n < sf16[first].length(); n++) {
      for (int chip = 0; chip < SF; chip += sf) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < under; i++) {
          int sign = 1 - 2 * (Integer.bitCount(rows[i] & chip) & 1);
          re += sign * sf16[first + i].re[n];
          im += sign * sf16[first + i].im[n];
        }
        add(re, im);
      }
    }
  }

  public long symbols() {
    return symbols;
  }

  /** Real and positive for symbols of that many phases that lie where they should. */
  public ComplexGain sum(int order) {
    return order == 4 ? new ComplexGain(fourthRe, fourthIm) : new ComplexGain(-eighthRe, -eighthIm);
  }

  private void add(double re, double im) {
    double power = re * re + im * im;
    if (power > 0) {
      double re2 = (re * re - im * im) / power;
      double im2 = 2 * re * im / power;
      double re4 = re2 * re2 - im2 * im2;
      double im4 = 2 * re2 * im2;
      fourthRe += re4;
      fourthIm += im4;
      eighthRe += re4 * re4 - im4 * im4;
      eighthIm += 2 * re4 * im4;
      symbols++;
    }
  }
}
