package utra.rx.measure.fdd;

import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.channel.ComplexGain;
import utra.rx.front.Window;

/** Takes the recorder's DC out of a window, as the mean of a signal that is always on. */
final class RecorderDc {
  /** With so many cycles between them, the recording's centre is told from the cell's carrier. */
  private static final double CYCLES_APART = 5;

  private RecorderDc() {}

  /** Returns what it took: zero, unless there is a DC that is surely the recorder's. */
  static ComplexGain remove(Window window, CellClock clock) {
    double cycles = Math.abs(clock.offsetHz()) * window.length() / window.carrier().sampleRateHz();
    if (cycles <= CYCLES_APART) {
      return ComplexGain.ZERO;
    }
    IqBuffer samples = window.samples();
    int end = Window.MARGIN + window.length();
    double re = 0;
    double im = 0;

    for (int i = Window.MARGIN; i < end; i++) {
      re += samples.re[i];
      im += samples.im[i];
    }
    ComplexGain dc = new ComplexGain(re, im).times(1.0 / window.length());
    if (!window.isRecordersDc(dc.power())) {
      return ComplexGain.ZERO;
    }
    for (int i = 0; i < end; i++) {
      samples.re[i] -= (float) dc.re();
      samples.im[i] -= (float) dc.im();
    }
    return dc;
  }
}
