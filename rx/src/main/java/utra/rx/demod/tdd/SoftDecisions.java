package utra.rx.demod.tdd;

import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;

/** The expected value of received QPSK symbols without their noise. Antenna 1 has the gain 1. */
final class SoftDecisions {
  private SoftDecisions() {}

  /** For the symbols of one data field. */
  static void oneAntenna(IqBuffer received, int from, int count, double snr, IqBuffer out) {
    for (int n = from; n < from + count; n++) {
      decide(received.re[n], received.im[n], snr, out, n);
    }
  }

  /** Of the field's symbols s, A, B, antenna 2 sends s, -conj B, conj A (unconfirmed). */
  static void blockSttd(
      IqBuffer received, int from, int count, double snr, ComplexGain antenna2, IqBuffer out) {
    ComplexGain both = antenna2.plus(new ComplexGain(1, 0));
    ComplexGain first = ComplexGain.at(received, from).times(both.conjugate());
    decide(first.re(), first.im(), snr, out, from);
    both.multiply(out, from, from + 1);
    int half = count / 2;
    received.copyTo(from + 1, out, from + 1, 2 * half);
    mix(out, from + 1, half, antenna2);
    oneAntenna(out, from + 1, 2 * half, snr, out);
    mix(out, from + 1, half, antenna2.times(-1));
  }

  /** In place: A becomes A + gain conj B, and B becomes B - gain conj A. */
  private static void mix(IqBuffer symbols, int from, int half, ComplexGain gain) {
    for (int a = from; a < from + half; a++) {
      int b = a + half;
      double aRe = symbols.re[a];
      double aIm = symbols.im[a];
      symbols.re[a] += (float) (gain.re() * symbols.re[b] + gain.im() * symbols.im[b]);
      symbols.im[a] += (float) (gain.im() * symbols.re[b] - gain.re() * symbols.im[b]);
      symbols.re[b] -= (float) (gain.re() * aRe + gain.im() * aIm);
      symbols.im[b] -= (float) (gain.im() * aRe - gain.re() * aIm);
    }
  }

  /** The QPSK points lie on the axes (TS 25.223 5.2.1), so the two bits lie on the diagonals. */
  private static void decide(double re, double im, double snr, IqBuffer out, int at) {
    double rising = softSign(snr * (re + im));
    double falling = softSign(snr * (re - im));
    out.re[at] = (float) ((rising + falling) / 2);
    out.im[at] = (float) ((rising - falling) / 2);
  }

  /** A Pade approximation of tanh, good to 0.03 and many times faster. */
  private static double softSign(double x) {
    double limited = Math.max(-3, Math.min(3, x));
    return limited * (27 + limited * limited) / (27 + 9 * limited * limited);
  }
}
