package utra.sdr.soapy;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/** Samples and the gaps between them. It grows as needed, reuses its blocks, and has no lock. */
final class SampleQueue {
  private static final int BLOCK_BYTES = 1 << 18;

  private final int sampleBytes;
  private final Deque<Block> blocks = new ArrayDeque<>();
  private final Deque<Block> spare = new ArrayDeque<>();
  private int size;

  private static final class Block {
    final byte[] bytes = new byte[BLOCK_BYTES];
    int start;
    int end;
    long gapBefore;
  }

  SampleQueue(int sampleBytes) {
    this.sampleBytes = sampleBytes;
  }

  int size() {
    return size;
  }

  /** Takes samples from the buffer's position on, which follow a gap of so many. */
  void add(ByteBuffer from, int samples, long gapBefore) {
    long gap = gapBefore;
    int left = samples * sampleBytes;
    while (left > 0) {
      Block block = blocks.peekLast();
      if (block == null || block.end == BLOCK_BYTES || gap > 0) {
        block = spare.isEmpty() ? new Block() : spare.pop();
        block.start = 0;
        block.end = 0;
        block.gapBefore = gap;
        blocks.addLast(block);
        gap = 0;
      }
      int count = Math.min(left, BLOCK_BYTES - block.end);
      from.get(block.bytes, block.end, count);
      block.end += count;
      left -= count;
    }
    size += samples;
  }

  /** Removes the gap before the oldest sample, and returns its length. */
  long takeGap() {
    Block block = blocks.getFirst();
    long gap = block.gapBefore;
    block.gapBefore = 0;
    return gap;
  }

  /** Moves samples to the buffer's position, up to the next gap, and returns how many. */
  int take(ByteBuffer to, int maxSamples) {
    int taken = 0;
    while (taken < maxSamples && size > 0 && blocks.getFirst().gapBefore == 0) {
      Block block = blocks.getFirst();
      int count = Math.min(maxSamples - taken, (block.end - block.start) / sampleBytes);
      to.put(block.bytes, block.start, count * sampleBytes);
      taken += drop(count);
    }
    return taken;
  }

  /** Discards the oldest samples, and returns how many there were. */
  int drop(long maxSamples) {
    int dropped = 0;
    while (dropped < maxSamples && size > 0) {
      Block block = blocks.getFirst();
      int count = (int) Math.min(maxSamples - dropped, (block.end - block.start) / sampleBytes);
      block.start += count * sampleBytes;
      dropped += count;
      size -= count;
      if (block.start == block.end) {
        spare.push(blocks.removeFirst());
      }
    }
    return dropped;
  }
}
