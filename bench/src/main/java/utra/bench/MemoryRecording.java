package utra.bench;

import java.nio.ByteBuffer;
import java.util.OptionalDouble;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.sim.Simulation;

/** A simulation made ahead of time, so that reading it costs only a copy. */
record MemoryRecording(
    ByteBuffer bytes, SampleFormat format, double sampleRateHz, OptionalDouble centreFrequencyHz)
    implements SampleSource {
  private static final int BLOCK_SAMPLES = 16_384;

  static MemoryRecording of(Simulation simulation) {
    try (SampleSource source = simulation.open()) {
      int size = source.format().bytesPerSample();
      ByteBuffer all = ByteBuffer.allocate(Math.toIntExact(simulation.samples() * size));
      byte[] block = new byte[BLOCK_SAMPLES * size];
      while (all.hasRemaining()) {
        all.put(block, 0, source.read(block, BLOCK_SAMPLES) * size);
      }
      return new MemoryRecording(
          all.flip(), source.format(), source.sampleRateHz(), source.centreFrequencyHz());
    }
  }

  MemoryRecording rewind() {
    bytes.rewind();
    return this;
  }

  @Override
  public int read(byte[] into, int maxSamples) {
    int count = Math.min(maxSamples, bytes.remaining() / format.bytesPerSample());
    bytes.get(into, 0, count * format.bytesPerSample());
    return count == 0 ? -1 : count;
  }
}
