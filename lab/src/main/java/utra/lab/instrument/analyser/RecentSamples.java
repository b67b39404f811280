package utra.lab.instrument.analyser;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import utra.core.SampleFormat;
import utra.core.SampleGap;
import utra.core.SampleSource;
import utra.lab.instrument.SampleOrigin;

/**
 * A ring of the last second or so of a receiver. One thread writes, and never waits for a reader;
 * any number read, through the {@link #current} run. Only {@link #start} and a gap allocate.
 */
public final class RecentSamples {
  /** A second can be read while more comes in. */
  public static final double SECONDS = 1.25;

  /** At a rate that would need more, the ring holds less time. */
  public static final int MOST_BYTES = 160 << 20;

  static final int BLOCK_SAMPLES = 16_384;

  private final byte[] block = new byte[BLOCK_SAMPLES * SampleFormat.CF32.bytesPerSample()];
  private byte[] ring = new byte[0];
  private volatile @Nullable SampleRun run;
  private @Nullable SampleSource source;
  private long sourcePosition;
  private int sourceGapsTaken;

  /** Forgets all samples, as after a retune or a change of gain. The last run's readers end. */
  public SampleRun start(SampleOrigin origin) {
    clear();
    int size = origin.format().bytesPerSample();
    int capacity = (int) Math.max(1, Math.min(origin.samplesIn(SECONDS), MOST_BYTES / size));
    if (ring.length < capacity * size) {
      ring = new byte[capacity * size];
    }
    SampleRun started = new SampleRun(origin, ring, capacity);
    run = started;
    return started;
  }

  /** Appends samples in the origin's format. With no run, they are dropped. */
  public void write(byte[] bytes, int count) {
    SampleRun now = run;
    if (now != null) {
      now.write(bytes, count);
    }
  }

  /** States a gap, in the run's count of samples, before the samples that follow its start. */
  public void lost(SampleGap gap) {
    SampleRun now = run;
    if (now != null) {
      now.lost(gap);
    }
  }

  /**
   * Appends one block of a source that nothing else reads, with the gaps that it states.
   *
   * @return false at its end
   */
  @SuppressWarnings("ReferenceEquality") // A source counts its samples from its own start.
  public boolean readFrom(SampleSource from) {
    if (from != source) {
      source = from;
      sourcePosition = 0;
      sourceGapsTaken = 0;
    }
    int count = from.read(block, BLOCK_SAMPLES);
    if (count < 0) {
      return false;
    }
    SampleRun now = run;
    if (now != null) {
      takeGaps(from.gaps(), sourcePosition - now.written(), sourcePosition + count);
      now.warningsFrom(from);
      write(block, count);
    }
    sourcePosition += count;
    return true;
  }

  private void takeGaps(List<SampleGap> stated, long runStart, long blockEnd) {
    while (sourceGapsTaken < stated.size()
        && stated.get(sourceGapsTaken).firstSample() < blockEnd) {
      stated.get(sourceGapsTaken++).within(runStart, Long.MAX_VALUE).ifPresent(this::lost);
    }
  }

  /** Leaves no run, as when the receiver is switched off. Any thread may call it. */
  public void clear() {
    SampleRun last = run;
    run = null;
    if (last != null) {
      last.discard();
    }
  }

  public Optional<SampleRun> current() {
    return Optional.ofNullable(run);
  }
}
