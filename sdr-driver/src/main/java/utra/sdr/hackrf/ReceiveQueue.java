package utra.sdr.hackrf;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The samples that wait for the reader, and the gaps among them. A position counts the bytes that
 * came over USB. Its stream's lock guards it.
 */
final class ReceiveQueue {
  private static final class Chunk {
    final byte[] bytes;
    long start;
    long end;

    Chunk(int size) {
      bytes = new byte[size];
    }
  }

  private record Gap(long position, long bytes) {}

  private final int chunkBytes;
  private final int capacity;
  private final Deque<Chunk> waiting = new ArrayDeque<>();
  private final Deque<Chunk> spare = new ArrayDeque<>();
  private final Deque<Gap> gaps = new ArrayDeque<>();
  private long received;
  private long position;
  private long pendingLossBytes;
  private long lossBeforeLastRead;
  private long overflows;
  private long droppedBytes;
  private boolean overflowing;

  /** Chunks are made as the queue first grows, and then used again. */
  ReceiveQueue(int chunkBytes, int capacity) {
    this.chunkBytes = chunkBytes;
    this.capacity = capacity;
  }

  void add(ByteBuffer from, int bytes) {
    // Waiting for real room gives a slow reader long unbroken pieces.
    boolean full = waiting.size() >= (overflowing ? capacity * 3 / 4 : capacity);
    if (full) {
      overflows += overflowing ? 0 : 1;
      droppedBytes += bytes;
    } else {
      Chunk chunk = spare.isEmpty() ? new Chunk(chunkBytes) : spare.pop();
      from.get(0, chunk.bytes, 0, bytes);
      chunk.start = received;
      chunk.end = received + bytes;
      waiting.add(chunk);
    }
    overflowing = full;
    received += bytes;
  }

  /** Notes samples that the radio lost. The reader must not have passed the place. */
  void addGap(long at, long bytes) {
    gaps.add(new Gap(at, bytes));
  }

  /** Makes the stream begin here, with no gap to report. Only before the first read. */
  void beginAt(long at) {
    position = at;
  }

  /** Gives unbroken bytes from before {@code limit}, and tells how many; 0 if none are ready. */
  int read(byte[] into, int maxBytes, long limit) {
    while (!waiting.isEmpty() && waiting.element().end <= position) {
      spare.push(waiting.remove());
    }
    if (waiting.isEmpty()) {
      return 0;
    }
    Chunk chunk = waiting.element();
    if (chunk.start > position) {
      pendingLossBytes += chunk.start - position;
      position = chunk.start;
    }
    while (!gaps.isEmpty() && gaps.element().position <= position) {
      pendingLossBytes += gaps.remove().bytes;
    }
    long end = Math.min(chunk.end, gaps.isEmpty() ? limit : gaps.element().position);
    int length = (int) Math.min(maxBytes, end - position);
    if (length <= 0) {
      return 0;
    }
    System.arraycopy(chunk.bytes, (int) (position - chunk.start), into, 0, length);
    position += length;
    lossBeforeLastRead = pendingLossBytes;
    pendingLossBytes = 0;
    return length;
  }

  long lossBeforeLastReadBytes() {
    return lossBeforeLastRead;
  }

  long waitingBytes() {
    long bytes = 0;
    for (Chunk chunk : waiting) {
      bytes += Math.max(0, chunk.end - Math.max(position, chunk.start));
    }
    return bytes;
  }

  long overflows() {
    return overflows;
  }

  long droppedBytes() {
    return droppedBytes;
  }
}
