package utra.rx.front;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Pipeline;
import utra.dsp.stream.Producer;
import utra.dsp.stream.Stage;

/**
 * Reads the input without resampling it, and hands over its newest part at set times. Of a
 * recording it reads only that part, and the blocks that it meters. It allocates nothing once warm.
 */
public final class DecimatingReader implements Producer<InputSnapshot> {
  /** After the first snapshot, DC and level come from one block in so many. */
  private static final int BLOCKS_A_METERING = 31;

  /** A resampler reads up to this far past the end of a window. */
  private static final int SAMPLES_AHEAD = 1024;

  private final SampleSource source;
  private final LongToDoubleFunction snapshotSeconds;
  private final BlockReader reader;
  private final SampleBlock block;
  private final Conditioner conditioner;
  private final InputSnapshot newest;

  /**
   * All slots of the ring are this one snapshot. Of a large input it is the newest itself, and
   * reading waits while that is in use.
   */
  private final InputSnapshot handed;

  private volatile boolean handedIsFree = true;
  private volatile @Nullable Thread waiting;
  private long blocks;
  private long snapshots;
  private boolean closed;
  private volatile @Nullable RuntimeException failure;

  /** {@code snapshotSeconds} gives the time of each snapshot, from number 0. */
  public DecimatingReader(SampleSource source, LongToDoubleFunction snapshotSeconds) {
    this.source = source;
    this.snapshotSeconds = snapshotSeconds;
    reader = new BlockReader(source, FrontEnd.MAX_BLOCK_SAMPLES);
    block = new SampleBlock(FrontEnd.MAX_BLOCK_SAMPLES * source.format().bytesPerSample(), 0);
    double dcSamples = Conditioner.DC_TIME_CONSTANT_SECONDS * source.sampleRateHz();
    conditioner = new Conditioner(source.format(), dcSamples / BLOCKS_A_METERING, Kernels.scalar());
    newest = new InputSnapshot(source.sampleRateHz(), source.format());
    handed =
        newest.history.isLarge()
            ? newest
            : new InputSnapshot(source.sampleRateHz(), source.format());
  }

  /** This reader, and then {@code consumer}. */
  public Pipeline<InputSnapshot> pipeline(Stage<InputSnapshot> consumer) {
    Stage<InputSnapshot> freeing =
        snapshot -> {
          try {
            consumer.process(snapshot);
          } finally {
            handedIsFree = true;
            LockSupport.unpark(waiting);
          }
        };
    return new Pipeline<>("rx", () -> handed, this, List.of(freeing));
  }

  @Override
  public boolean fill(InputSnapshot snapshot) {
    double dueSeconds = snapshotSeconds.applyAsDouble(snapshots);
    boolean inPlace = handed.equals(newest);
    if (inPlace && !awaitHanded()) {
      return false;
    }
    if (!advanceTo(dueSeconds + SAMPLES_AHEAD / source.sampleRateHz())) {
      return false;
    }
    if (!inPlace && !awaitHanded()) {
      return false;
    }
    snapshot.copyFrom(newest, dueSeconds);
    snapshots++;
    return true;
  }

  /** Takes no more input, and gives the last of it. */
  public synchronized InputSnapshot close() {
    closed = true;
    return newest;
  }

  /** A failed read ends the ring as the end of the input does, so that no snapshot is lost. */
  public void throwIfFailed() {
    RuntimeException cause = failure;
    if (cause != null) {
      throw cause;
    }
  }

  /** False if the run was stopped meanwhile. A lock would allocate as it waits. */
  private boolean awaitHanded() {
    waiting = Thread.currentThread();
    while (!handedIsFree) {
      if (Thread.currentThread().isInterrupted()) {
        return false;
      }
      LockSupport.park();
    }
    handedIsFree = false;
    return true;
  }

  /** False if the input has ended or failed, or is closed. */
  private boolean advanceTo(double seconds) {
    try {
      skipTowards((long) (seconds * source.sampleRateHz()));
      while (newest.seconds() < seconds) {
        if (!reader.fill(block) || !take()) {
          return false;
        }
      }
      return true;
    } catch (RuntimeException e) {
      failure = e;
      return false;
    }
  }

  /**
   * Skips the blocks that would be overwritten unseen, so snapshots are as if all had been read. It
   * holds the lock until the history is whole again, which a recording never makes it wait for.
   */
  private synchronized void skipTowards(long sample) {
    InputHistory history = newest.history;
    long end = Math.min(sample, history.received() + reader.samplesAhead());
    long keptFrom = end - history.keptSamples() - FrontEnd.MAX_BLOCK_SAMPLES;
    // Every sample counts while the input may be silent, or may hold what is not a number.
    if (closed
        || snapshots == 0
        || keptFrom <= history.received()
        || newest.level().isSilent()
        || source.format() == SampleFormat.CF32) {
      return;
    }
    while (history.received() + FrontEnd.MAX_BLOCK_SAMPLES <= end) {
      if (history.received() < keptFrom && blocks % BLOCKS_A_METERING != 0) {
        reader.skip();
        newest.skip();
        blocks++;
      } else if (!reader.fill(block) || !take()) {
        return;
      }
    }
  }

  private synchronized boolean take() {
    if (closed) {
      return false;
    }
    if (snapshots == 0 || blocks++ % BLOCKS_A_METERING == 0) {
      conditioner.condition(block);
    } else {
      conditioner.passOver(block);
    }
    newest.add(block);
    return true;
  }
}
