package utra.rx.demod.tdd;

import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;

/** The expected value of received QPSK symbols without their noise. Antenna 1 has the gain 1. */
final class SoftDecisions {
  private SoftDecisions() {}

  /** For the symbols of one data field. */
  static void oneAntenna(IqBuffer received, int from, int count, double snr, IqBuffer out) {
    for (int n = from; n < from + count; n++) {
      decide(ComplexGain.at(received, n), snr).put(out, n);
    }
  }

  /** Of the field's symbols s, A, B, antenna 2 sends s, -conj B, conj A (unconfirmed). */
  static void blockSttd(
      IqBuffer received, int from, int count, double snr, ComplexGain antenna2, IqBuffer out) {
    ComplexGain both = antenna2.plus(new ComplexGain(1, 0));
    decide(ComplexGain.at(received, from).times(both.conjugate()), snr).times(both).put(out, from);
    ComplexGain negated = antenna2.times(-1);
    int half = count / 2;
    for (int n = from + 1; n <= from + half; n++) {
      ComplexGain inA = ComplexGain.at(received, n);
      ComplexGain inB = ComplexGain.at(received, n + half);
      ComplexGain a = decide(inA.plus(antenna2.times(inB.conjugate())), snr);
      ComplexGain b = decide(inB.plus(negated.times(inA.conjugate())), snr);
      a.plus(negated.times(b.conjugate())).put(out, n);
      b.plus(antenna2.times(a.conjugate())).put(out, n + half);
    }
  }

  /** The QPSK points lie on the axes (TS 25.223 5.2.1), so the two bits lie on the diagonals. */
  private static ComplexGain decide(ComplexGain value, double snr) {
    double rising = softSign(snr * (value.re() + value.im()));
    double falling = softSign(snr * (value.re() - value.im()));
    return new ComplexGain((rising + falling) / 2, (rising - falling) / 2);
  }

  /** A Pade approximation of tanh, good to 0.03 and many times faster. */
  private static double softSign(double x) {
    double limited = Math.max(-3, Math.min(3, x));
    return limited * (27 + limited * limited) / (27 + 9 * limited * limited);
  }
}
