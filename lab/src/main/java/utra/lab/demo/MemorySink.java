package utra.lab.demo;

import java.io.ByteArrayOutputStream;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.core.air.Codecs;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** Keeps a short transmission in memory, unrounded. */
final class MemorySink implements SampleSink {
  private final double sampleRateHz;
  private final ByteArrayOutputStream written = new ByteArrayOutputStream();

  MemorySink(double sampleRateHz) {
    this.sampleRateHz = sampleRateHz;
  }

  @Override
  public SampleFormat format() {
    return SampleFormat.CF32;
  }

  @Override
  public double sampleRateHz() {
    return sampleRateHz;
  }

  @Override
  public boolean write(byte[] bytes, int samples) {
    written.write(bytes, 0, samples * format().bytesPerSample());
    return true;
  }

  IqBuffer samples() {
    IqBuffer samples = new IqBuffer(written.size() / format().bytesPerSample());
    Codecs.of(format()).decode(written.toByteArray(), samples.length(), samples, Kernels.scalar());
    return samples;
  }
}
