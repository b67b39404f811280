package utra.sdr.soapy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import utra.natives.soapy.SoapyStream;
import utra.sdr.VirtualClock;

/** A cs16 stream, whose samples are taken as ints. It reads from a script, and keeps all writes. */
final class FakeStream implements SoapyStream {
  static final double RATE_HZ = 1e5;
  static final int TRANSFER = 500;

  /** A result, and if that is a count, the first sample's value; else the samples lost. */
  record Read(int result, int first, OptionalLong timeNs) {}

  record Write(int[] samples, OptionalLong timeNs, boolean endsBurst) {}

  final Queue<Read> script = new ConcurrentLinkedQueue<>();
  final Queue<Integer> events = new ConcurrentLinkedQueue<>();
  final Queue<Write> writes = new ConcurrentLinkedQueue<>();
  final CountDownLatch deactivated = new CountDownLatch(1);
  final Semaphore release = new Semaphore(0);
  volatile boolean active;
  volatile boolean closed;
  volatile boolean hangs;
  volatile boolean staysOn;
  volatile int writeError;
  volatile long writeErrorNanos;
  volatile double pace = 1;
  volatile long bufferNanos = 200_000_000;
  volatile Runnable onActivate = () -> {};
  volatile Runnable onWrite = () -> {};

  /** Null until the stream is opened. */
  volatile Map<String, String> arguments;

  private OptionalLong timeNs = OptionalLong.empty();
  private long playedOutNanos;
  private final VirtualClock clock;

  FakeStream(VirtualClock clock) {
    this.clock = clock;
  }

  void scriptTransfers(int firstSample, int transfers) {
    for (int i = 0; i < transfers; i++) {
      script.add(new Read(TRANSFER, firstSample + i * TRANSFER + 1, OptionalLong.empty()));
    }
  }

  static ByteBuffer ints(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  static void waitUntil(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      LockSupport.parkNanos(1_000_000);
    }
  }

  List<Integer> sent() {
    List<Integer> all = new ArrayList<>();
    for (Write write : writes) {
      for (int sample : write.samples()) {
        all.add(sample);
      }
    }
    return all;
  }

  @Override
  public int transferSamples() {
    return TRANSFER;
  }

  @Override
  public void activate() {
    onActivate.run();
    active = true;
  }

  @Override
  public int read(ByteBuffer buffer, int samples, long timeoutUs) {
    Read next = script.poll();
    if (next == null) {
      LockSupport.parkNanos(clock.flowing ? 1 : 10_000_000);
      clock.sleep(clock.flowing ? 1000 * timeoutUs : 0);
      return TIMEOUT;
    }
    clock.sleep(next.result() > 0 ? lengthNanos(next.result()) : lengthNanos(next.first()));
    for (int i = 0; i < next.result(); i++) {
      buffer.putInt(buffer.position() + 4 * i, next.first() + i);
    }
    timeNs = next.timeNs();
    return next.result();
  }

  @Override
  public OptionalLong readTimeNs() {
    return timeNs;
  }

  /** Takes part of a chunk at a time. */
  @Override
  public int write(
      ByteBuffer buffer, int samples, OptionalLong startNs, boolean endsBurst, long timeoutUs) {
    if (hangs) {
      release.acquireUninterruptibly();
    }
    if (writeError != 0) {
      clock.sleep(writeError == TIMEOUT ? 1000 * timeoutUs : writeErrorNanos);
      return writeError;
    }
    onWrite.run();
    int[] taken = new int[Math.min(samples, 300)];
    buffer.asIntBuffer().get(taken);
    playedOutNanos = Math.max(playedOutNanos, startNs.orElse(clock.nanos()));
    playedOutNanos += lengthNanos(taken.length);
    clock.advanceTo(playedOutNanos - bufferNanos);
    writes.add(new Write(taken, startNs, endsBurst));
    return taken.length;
  }

  private long lengthNanos(int samples) {
    return Math.round(samples * 1e9 / RATE_HZ / pace);
  }

  @Override
  public int nextEvent() {
    Integer event = events.poll();
    return event == null ? TIMEOUT : event;
  }

  @Override
  public void deactivate() {
    if (staysOn) {
      throw new UncheckedIOException(new IOException("refused"));
    }
    active = false;
    deactivated.countDown();
  }

  @Override
  public void close() {
    closed = true;
  }
}
