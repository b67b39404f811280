package utra.rx.front;

import java.util.Arrays;
import utra.core.SampleSource;
import utra.core.air.Skippable;
import utra.core.air.Sources;
import utra.dsp.format.SampleCodec;
import utra.dsp.kernel.Buffers;
import utra.dsp.stream.Producer;

/**
 * Fills whole blocks, so that results do not depend on how a pipe happens to split its data. The
 * first of them are read together, and screened.
 */
final class BlockReader implements Producer<SampleBlock> {
  private final SampleSource source;
  private final int blockSamples;
  private final int sampleBytes;
  private final byte[] rest;
  private final int startSamples;
  private byte[] start = new byte[0];
  private int screened;
  private InputFaults faults = InputFaults.NONE;
  private long position;
  private boolean ended;

  BlockReader(SampleSource source, int blockSamples) {
    this.source = source;
    this.blockSamples = blockSamples;
    sampleBytes = source.format().bytesPerSample();
    rest = new byte[blockSamples * sampleBytes];
    startSamples =
        (int) Math.ceil(Screening.SECONDS * source.sampleRateHz() / blockSamples) * blockSamples;
  }

  @Override
  public boolean fill(SampleBlock block) {
    if (ended) {
      return false;
    }
    if (position == 0) {
      screenStart(block.bytes);
    }
    int filled = position < startSamples ? takeScreened(block.bytes) : read(block.bytes);
    ended = filled < blockSamples;
    block.sampleIndex = position;
    block.samples = filled;
    block.last = ended;
    block.constant = isConstant(block.bytes, filled * sampleBytes);
    block.faults = faults;
    position += filled;
    return true;
  }

  /** How many samples are sure to follow, and can be skipped. */
  long samplesAhead() {
    return ended || position < startSamples ? 0 : Skippable.samplesAheadIn(source);
  }

  /** Passes over one whole block, unread. */
  void skip() {
    Skippable.skipIn(source, blockSamples);
    position += blockSamples;
  }

  private boolean isConstant(byte[] bytes, int count) {
    return count == 0 || Arrays.equals(bytes, 0, count - sampleBytes, bytes, sampleBytes, count);
  }

  private void screenStart(byte[] scratch) {
    start = Buffers.JOB.bytes(startSamples * sampleBytes);
    for (int count = blockSamples; count == blockSamples && screened < startSamples; ) {
      count = read(scratch);
      System.arraycopy(scratch, 0, start, screened * sampleBytes, count * sampleBytes);
      screened += count;
    }
    faults = Screening.mend(start, screened, source.format(), source.sampleRateHz());
  }

  private int takeScreened(byte[] bytes) {
    int count = (int) Math.min(blockSamples, screened - position);
    System.arraycopy(start, (int) position * sampleBytes, bytes, 0, count * sampleBytes);
    if (position + count == startSamples) {
      start = new byte[0];
    }
    return count;
  }

  private int read(byte[] bytes) {
    int count = Sources.readFully(source, bytes, rest, blockSamples);
    if (faults.signMixed()) {
      SampleCodec.flipSigns(bytes, count, bytes);
    }
    return count;
  }
}
