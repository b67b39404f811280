package utra.sdr.stream;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * The samples that wait between a radio and its user, and the gaps among them. A position counts
 * the samples that were added. It grows as needed, reuses its blocks, and has no lock.
 */
public final class SampleQueue {
  private static final int BLOCK_BYTES = 1 << 18;

  private static final class Block {
    final byte[] bytes = new byte[BLOCK_BYTES];
    int start;
    int end;
  }

  /** Of its {@code samples}, so many were added and found no room, and so take up positions. */
  private record Hole(long position, long samples, long refused) {}

  private final int sampleBytes;
  private final long capacity;
  private final Deque<Block> blocks = new ArrayDeque<>();
  private final Deque<Block> spare = new ArrayDeque<>();
  private final Queue<Hole> holes = new PriorityQueue<>(Comparator.comparingLong(Hole::position));
  private int size;
  private long added;
  private long position;
  private long refusedInARow;
  private long overflows;
  private long refusedSamples;
  private long lostAhead;
  private long lostBeforeLastTake;

  /** Beyond {@code capacity} samples, the newest are dropped. */
  public SampleQueue(int sampleBytes, long capacity) {
    this.sampleBytes = sampleBytes;
    this.capacity = capacity;
  }

  public int size() {
    return size;
  }

  /** Takes samples from the buffer's position on. */
  public void add(ByteBuffer from, int samples) {
    // Waiting for real room gives a slow reader few gaps, and long pieces between them.
    if (size >= (refusedInARow > 0 ? capacity / 4 * 3 : capacity)) {
      overflows += refusedInARow > 0 ? 0 : 1;
      refusedInARow += samples;
      refusedSamples += samples;
    } else {
      if (refusedInARow > 0) {
        holes.add(new Hole(added - refusedInARow, refusedInARow, refusedInARow));
        refusedInARow = 0;
      }
      store(from, samples);
    }
    added += samples;
  }

  /** Notes samples that the radio lost. The reader must not have passed the place. */
  public void addGap(long at, long samples) {
    holes.add(new Hole(at, samples, 0));
  }

  /** How many samples from before {@code limit} can be taken in one unbroken piece. */
  public int available(long limit) {
    while (!holes.isEmpty() && holes.element().position <= position) {
      Hole hole = holes.remove();
      lostAhead += hole.samples;
      position += hole.refused;
    }
    long end = holes.isEmpty() ? limit : Math.min(limit, holes.element().position);
    return (int) Math.max(0, Math.min(size, end - position));
  }

  /** Moves samples that are {@link #available} to the buffer's position, and returns how many. */
  public int take(ByteBuffer to, int maxSamples, long limit) {
    int count = Math.min(maxSamples, available(limit));
    for (int left = count * sampleBytes; left > 0; ) {
      Block block = blocks.getFirst();
      int length = Math.min(left, block.end - block.start);
      to.put(block.bytes, block.start, length);
      drop(length / sampleBytes);
      left -= length;
    }
    if (count > 0) {
      lostBeforeLastTake = lostAhead;
      lostAhead = 0;
    }
    return count;
  }

  /** Discards the oldest samples, as no loss to a reader, and returns how many there were. */
  public int drop(long maxSamples) {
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
    position += dropped;
    return dropped;
  }

  public long lostBeforeLastTake() {
    return lostBeforeLastTake;
  }

  /** How often the queue has filled up. */
  public long overflows() {
    return overflows;
  }

  /** What those times cost. */
  public long refusedSamples() {
    return refusedSamples;
  }

  private void store(ByteBuffer from, int samples) {
    for (int left = samples * sampleBytes; left > 0; ) {
      Block block = blocks.peekLast();
      if (block == null || block.end == BLOCK_BYTES) {
        block = spare.isEmpty() ? new Block() : spare.pop();
        block.start = 0;
        block.end = 0;
        blocks.addLast(block);
      }
      int length = Math.min(left, BLOCK_BYTES - block.end);
      from.get(block.bytes, block.end, length);
      block.end += length;
      left -= length;
    }
    size += samples;
  }
}
