package utra.bench;

import java.util.concurrent.atomic.AtomicLong;
import utra.core.SampleFormat;
import utra.core.SampleSink;

/** Takes cs8 at 15.36 MS/s as fast as it comes, and keeps only the count. */
final class CountingSink implements SampleSink {
  private static final int SAMPLES_PER_FRAME = 153_600;

  private final AtomicLong samples = new AtomicLong();

  @Override
  public SampleFormat format() {
    return SampleFormat.CS8;
  }

  @Override
  public double sampleRateHz() {
    return 15.36e6;
  }

  @Override
  public boolean write(byte[] bytes, int count) {
    samples.addAndGet(count);
    return true;
  }

  long frames() {
    return samples.get() / SAMPLES_PER_FRAME;
  }
}
