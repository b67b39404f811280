package utra.lab.file;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import utra.core.SampleSink;
import utra.core.SampleSource;
import utra.io.recording.RecordingInputs;
import utra.io.samples.EncodedSink;
import utra.io.samples.Encoding;
import utra.io.samples.KeepingSink;
import utra.io.samples.StreamSource;
import utra.lab.Daemons;

/**
 * A source from a pipe, which a stop ends once the pipe is drained. Nothing wakes a thread that
 * waits in a read of a pipe, so a thread of its own does the reading.
 */
public final class PipedInput implements StreamSource.Wrapper {
  /** What Linux lets a pipe hold, which is all that a writer can have sent before the stop. */
  private static final long DRAINED_BYTES = 1 << 20;

  private static final long DRAIN_WAIT_NANOS = 500_000_000;
  private static final long POLL_MILLIS = 20;

  /**
   * Ctrl-C ends the pipe's writer too, and the end of the pipe can come before the signal. So the
   * commit waits for that, and longer where it would replace an older file.
   */
  private static final long SIGNAL_MILLIS = 20;

  private static final long SIGNAL_BEFORE_REPLACING_MILLIS = 250;

  private final SampleSource inner;
  private final CountDownLatch stop = new CountDownLatch(1);
  private final ExecutorService reader =
      Executors.newSingleThreadExecutor(task -> Daemons.thread("utra-pipe", task));
  private final Closing closing = new Closing();
  private byte[] buffer = new byte[0];
  private long drainedBytes;
  private long waitedNanos;
  private boolean cutShort;
  private Optional<String> kept = Optional.empty();

  public PipedInput(SampleSource inner) {
    this.inner = inner;
  }

  /** Whether the samples of this name come from a pipe or a device. */
  public static boolean isPipe(Path input) {
    return RecordingInputs.files(input).stream().anyMatch(PipedInput::isStream);
  }

  /** Whether this very file is there, and cannot be read twice. */
  private static boolean isStream(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file);
  }

  /** For another thread than the job's. It waits while the output is being closed. */
  public void stop() {
    stop.countDown();
    closing.await();
  }

  public boolean isStopped() {
    return stop.getCount() == 0;
  }

  /** Whether a stop took the place of the commit. */
  public boolean wasCutShort() {
    return cutShort;
  }

  /** A clause on what was kept then. */
  public Optional<String> kept() {
    return kept;
  }

  /** The same sink, but after a stop its commit keeps the samples and replaces no older file. */
  public SampleSink guard(SampleSink sink) {
    return new EncodedSink() {
      @Override
      public Encoding encoding() {
        return EncodedSink.encodingOf(sink);
      }

      @Override
      public double sampleRateHz() {
        return sink.sampleRateHz();
      }

      @Override
      public boolean write(byte[] bytes, int samples) {
        return sink.write(bytes, samples);
      }

      @Override
      public void commit() {
        closing.begin();
        boolean replaces = KeepingSink.interimName(sink).isPresent();
        cutShort = awaitStop(replaces ? SIGNAL_BEFORE_REPLACING_MILLIS : SIGNAL_MILLIS);
        if (cutShort) {
          kept = Salvage.keep(sink);
        } else {
          sink.commit();
        }
      }
    };
  }

  private boolean awaitStop(long millis) {
    try {
      return stop.await(millis, MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    }
  }

  @Override
  public int read(byte[] bytes, int maxSamples) {
    if (drainedBytes >= DRAINED_BYTES || waitedNanos >= DRAIN_WAIT_NANOS) {
      return -1;
    }
    // A read that is given up may still return, so it never gets the caller's array.
    int sampleBytes = format().bytesPerSample();
    if (buffer.length < maxSamples * sampleBytes) {
      buffer = new byte[maxSamples * sampleBytes];
    }
    byte[] own = buffer;
    boolean draining = isStopped();
    int count = await(reader.submit(() -> inner.read(own, maxSamples)));
    int countBytes = Math.max(0, count) * sampleBytes;
    System.arraycopy(own, 0, bytes, 0, countBytes);
    drainedBytes += draining ? countBytes : 0;
    return count;
  }

  private int await(Future<Integer> read) {
    while (waitedNanos < DRAIN_WAIT_NANOS) {
      long start = System.nanoTime();
      try {
        return read.get(POLL_MILLIS, MILLISECONDS);
      } catch (TimeoutException e) {
        // The stop may have come meanwhile.
      } catch (InterruptedException e) {
        stop.countDown();
      } catch (ExecutionException e) {
        throw e.getCause() instanceof RuntimeException failure
            ? failure
            : new IllegalStateException(e.getCause());
      } finally {
        waitedNanos += isStopped() ? System.nanoTime() - start : 0;
      }
    }
    return -1;
  }

  @Override
  public SampleSource inner() {
    return inner;
  }

  @Override
  public void close() {
    closing.end();
    reader.shutdown();
    inner.close();
  }
}
