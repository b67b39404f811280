package utra.lab.uetest;

import utra.dsp.kernel.IqBuffer;
import utra.rx.front.Window;
import utra.rx.uplink.UplinkReceiver;

/** The listener's own noise: the power of the quietest part of the last window. */
final class ListenerNoise implements UplinkReceiver {
  /** Short enough to fit between two bursts. */
  private static final int NOISE_SAMPLES = 1024;

  private double power;

  /** On the scale of a burst's power. */
  double power() {
    return power;
  }

  /** The zeros that stand for lost samples are passed over. */
  @Override
  public void process(Window window) {
    IqBuffer samples = window.samples();
    double least = Double.POSITIVE_INFINITY;
    for (int done = 0; done + NOISE_SAMPLES <= window.length(); done += NOISE_SAMPLES) {
      int at = Window.MARGIN + done;
      float energy = samples.energy(at, NOISE_SAMPLES, window.kernels());
      if (samples.re[at] != 0 && samples.re[at + NOISE_SAMPLES - 1] != 0) {
        least = Math.min(least, energy / NOISE_SAMPLES);
      }
    }
    power = Double.isFinite(least) ? least : 0;
  }
}
