package utra.sdr;

/**
 * A stream's counts since its start.
 *
 * @param running whether the converter has started; false while it waits for samples or a trigger
 * @param samples how far the converter has got in the stream, lost samples included
 * @param queuedSeconds the signal that waits between the program and the converter
 * @param shortfalls underruns or overruns, the radio's own count included
 * @param lostSamples what those cost, as far as it is known
 * @param lossEstimated whether {@code lostSamples} rests on an estimate, so timing may have moved
 */
public record StreamStatus(
    boolean running,
    long samples,
    double queuedSeconds,
    long shortfalls,
    long lostSamples,
    boolean lossEstimated) {
  /** Counts that are exact. */
  public StreamStatus(
      boolean running, long samples, double queuedSeconds, long shortfalls, long lostSamples) {
    this(running, samples, queuedSeconds, shortfalls, lostSamples, false);
  }
}
