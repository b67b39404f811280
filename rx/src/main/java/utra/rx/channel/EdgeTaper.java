package utra.rx.channel;

import static utra.dsp.filter.RootRaisedCosine.ROLL_OFF;
import static utra.rx.front.Notches.pulseSpectrum;

import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Passband;
import utra.rx.front.Window;

/**
 * Gives a carrier that the input's edge cuts a new roll-off, which ends at that edge. What happens
 * just inside an edge is not known: a radio's filter falls off, or a generator's samples fold back.
 * The taper gives that little weight, so the pulse is known again.
 */
record EdgeTaper(Passband passband) {
  /** Its response is 50 dB down by then. */
  static final int REACH_TAPS = 24;

  private static final int LINES = 128;

  /** On a side that is whole, it falls off this much later than the carrier. */
  private static final double BEYOND = 0.28;

  /** At a frequency in chip rates from the carrier. */
  double gain(double chipRates) {
    return gain(chipRates, passband.high()) * gain(-chipRates, -passband.low());
  }

  /** In the order that a FIR kernel takes them, at two taps a chip. */
  IqBuffer taps(double scale) {
    IqBuffer taps = new IqBuffer(2 * REACH_TAPS + 1);
    IqBuffer tone = new IqBuffer(taps.length());
    for (int line = -LINES / 2; line < LINES / 2; line++) {
      double cycles = (double) line / LINES;
      ComplexGain.fillWithTone(-cycles, tone);
      ComplexGain weight =
          ComplexGain.polar(2 * Math.PI * cycles * REACH_TAPS)
              .times(scale * gain(Window.SAMPLES_PER_CHIP * cycles) / LINES);
      weight.addTimes(tone, 0, taps, 0, taps.length(), Kernels.scalar());
    }
    return taps;
  }

  private static double gain(double chipRates, double edge) {
    if (edge >= Passband.SKIRT_END) {
      return rollOff(chipRates - BEYOND);
    }
    double wanted = rollOff(chipRates + Passband.SKIRT_END - Math.max(edge, ROLL_OFF / 2));
    return wanted > 0 ? wanted / rollOff(chipRates) : 0;
  }

  /** The upper side of the raised cosine. */
  private static double rollOff(double chipRates) {
    return pulseSpectrum(Math.max(0, chipRates));
  }
}
