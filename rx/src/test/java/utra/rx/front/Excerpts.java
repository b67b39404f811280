package utra.rx.front;

import utra.dsp.kernel.IqBuffer;

/** Makes excerpts of samples in memory. */
public final class Excerpts {
  private Excerpts() {}

  public static Excerpt of(IqBuffer samples, double rateHz, double startSeconds) {
    return new Excerpt(SampleReader.of(samples, 0), samples.length(), rateHz, startSeconds);
  }
}
