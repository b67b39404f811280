package utra.sdr;

/**
 * Where a stream's samples lie on its radio's own clock. Lost samples count.
 *
 * @param originNs the radio's time at sample 0
 * @param rateHz the sample rate by that clock, which a correction in ppm moves off the nominal one
 */
public record SampleTiming(long originNs, double rateHz) {
  /** Of a stream that starts so many of its samples after the clock's zero. */
  public static SampleTiming startingAt(long sample, double rateHz) {
    return new SampleTiming(Math.round(sample * 1e9 / rateHz), rateHz);
  }

  /** The sample of this stream at which another stream of the same radio has its sample 0. */
  public double originOf(SampleTiming other) {
    return (other.originNs - originNs) * rateHz / 1e9;
  }
}
