package utra.sdr.hackrf;

import java.nio.ByteBuffer;

/** The transfers of one stream, used in turn. Its stream's lock guards it. */
final class TransferRing {
  private final Usb.Pipe pipe;
  private final int[] lengths;
  private long queued;
  private long submitted;
  private long ended;
  private long queuedBytes;
  private long completedBytes;
  private boolean released;

  TransferRing(Usb.Pipe pipe, int count) {
    this.pipe = pipe;
    lengths = new int[count];
  }

  boolean isFull() {
    return queued - ended == lengths.length;
  }

  boolean hasInFlight() {
    return submitted > ended;
  }

  long inFlight() {
    return submitted - ended;
  }

  /** The buffer that {@link #queue} takes next. The ring must not be full. */
  ByteBuffer next() {
    return pipe.buffer(slot(queued));
  }

  void queue(int bytes) {
    lengths[slot(queued++)] = bytes;
    queuedBytes += bytes;
    if (released) {
      release();
    }
  }

  /** Submits what has been queued, and from now on each transfer as it is queued. */
  void release() {
    released = true;
    for (; submitted < queued; submitted++) {
      pipe.submit(slot(submitted), lengths[slot(submitted)]);
    }
  }

  void ended(int slot, int bytes) {
    ended++;
    completedBytes += bytes;
    queuedBytes -= lengths[slot] - bytes;
  }

  /** The newest first, or a later transfer would take the place of a cancelled one. */
  void cancelAll() {
    for (long transfer = submitted - 1; transfer >= ended; transfer--) {
      pipe.cancel(slot(transfer));
    }
  }

  /** Since the start, as is {@link #completedBytes}. */
  long queuedBytes() {
    return queuedBytes;
  }

  long completedBytes() {
    return completedBytes;
  }

  private int slot(long transfer) {
    return (int) (transfer % lengths.length);
  }
}
