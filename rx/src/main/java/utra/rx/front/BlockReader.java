package utra.rx.front;

import utra.core.SampleSource;
import utra.dsp.stream.Producer;

/** Fills whole blocks, so that results do not depend on how a pipe happens to split its data. */
final class BlockReader implements Producer<SampleBlock> {
  private final SampleSource source;
  private final int blockSamples;
  private final int bytesPerSample;
  private final byte[] rest;
  private long position;
  private boolean ended;

  BlockReader(SampleSource source, int blockSamples) {
    this.source = source;
    this.blockSamples = blockSamples;
    bytesPerSample = source.format().bytesPerSample();
    rest = new byte[blockSamples * bytesPerSample];
  }

  @Override
  public boolean fill(SampleBlock block) {
    if (ended) {
      return false;
    }
    int filled = 0;
    while (filled < blockSamples && !ended) {
      int count = source.read(filled == 0 ? block.bytes : rest, blockSamples - filled);
      ended = count < 0;
      if (count > 0 && filled > 0) {
        System.arraycopy(rest, 0, block.bytes, filled * bytesPerSample, count * bytesPerSample);
      }
      filled += Math.max(count, 0);
    }
    block.sampleIndex = position;
    block.samples = filled;
    block.last = ended;
    position += filled;
    return true;
  }
}
