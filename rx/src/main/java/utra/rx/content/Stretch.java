package utra.rx.content;

import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Capture;
import utra.rx.front.InputHistory;

/**
 * A copy of a capture's samples as recorded, or of its loudest part if they are many.
 *
 * @param loudest the index at which the power is highest
 */
record Stretch(IqBuffer samples, int loudest, double rateHz, Kernels kernels) {
  private static final int LEAST_SAMPLES = 1 << 19;

  /** More than a frame, even if the true rate is three times that stated. */
  private static final double SECONDS = 0.04;

  /** Two frames at 122.88 MS/s, in 20 MB. */
  private static final int MOST_SAMPLES = 2_500_000;

  /** No slot fits between two probes. */
  private static final double PROBE_STEP_SECONDS = 0.5e-3;

  private static final double PROBE_SECONDS = 30e-6;

  static Stretch of(Capture capture) {
    InputHistory input = capture.input();
    double rateHz = input.rateHz();
    double scale = rateHz / capture.main().carrier().sampleRateHz();
    long first = (long) ((double) capture.main().start() * scale);
    long end = (long) ((double) capture.main().end() * scale);
    double wanted = Math.min(MOST_SAMPLES, Math.max(LEAST_SAMPLES, SECONDS * rateHz));
    IqBuffer samples = new IqBuffer((int) Math.min(wanted, (double) (end - first)));
    long loudest = loudest(input, first, end);
    long from = Math.max(first, Math.min(loudest - samples.length() / 4, end - samples.length()));
    input.read(from, samples);
    return new Stretch(samples, (int) (loudest - from), rateHz, capture.main().kernels());
  }

  /** Where that many samples start that hold the loudest early, and so its next frame's too. */
  int startOf(int count) {
    return Math.max(0, Math.min(loudest - count / 4, samples.length() - count));
  }

  private static long loudest(InputHistory input, long first, long end) {
    IqBuffer probe = new IqBuffer((int) (PROBE_SECONDS * input.rateHz()));
    long best = first;
    double most = 0;
    long step = (long) (PROBE_STEP_SECONDS * input.rateHz());
    for (long at = first; at + probe.length() <= end; at += step) {
      input.read(at, probe);
      float energy = probe.energy(0, probe.length(), Kernels.scalar());
      if (energy > most) {
        most = energy;
        best = at;
      }
    }
    return best;
  }
}
