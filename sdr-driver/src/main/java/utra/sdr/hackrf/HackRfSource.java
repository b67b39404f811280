package utra.sdr.hackrf;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import utra.sdr.HostClock;
import utra.sdr.RadioSource;
import utra.sdr.StreamStatus;
import utra.sdr.stream.PaceMeter;
import utra.sdr.stream.SampleQueue;
import utra.sdr.stream.TrueRate;

/**
 * Receives. The reader gets a sample only once the radio's counters have been read beyond it, so a
 * gap is never reported after the samples that follow it.
 */
final class HackRfSource extends BulkStream implements RadioSource {
  private static final double READER_QUEUE_SECONDS = 2;

  private final SampleQueue queue;
  private boolean begun;
  private long movedBytes;
  private long skippedBytes;
  private long samplesToSkip;
  private long shortfallsBefore;
  private long estimatesBefore;
  private long lossBeforeBytes;
  private long shortfalls;

  HackRfSource(Usb.Link link, Firmware firmware, HackRfTuning tuning, HostClock clock) {
    super(link, firmware, tuning, clock);
    queue = new SampleQueue(2, (long) (READER_QUEUE_SECONDS * sampleRateHz()));
    // After a trigger the first sample matters, and the transfers are in place long before it.
    begun = tuning.settings.trigger();
  }

  /** A failure that follows the first samples is left to {@link #read}, which gives them first. */
  void start() {
    synchronized (lock) {
      queueAll();
    }
    switchOn();
    if (hasEnded()) {
      close();
      if (!hasMoved()) {
        closeAndReport();
      }
    }
  }

  private boolean hasMoved() {
    synchronized (lock) {
      return movedBytes > 0;
    }
  }

  private void queueAll() {
    while (!ring.isFull()) {
      ring.queue(plan.bytes());
    }
  }

  @Override
  void moved(int slot, int bytes) {
    queue.add(pipe().buffer(slot).duplicate().clear(), bytes / 2);
    movedBytes += bytes & -2;
    if (!hasEnded() && maySubmit()) {
      queueAll();
    }
  }

  @Override
  void counted(long lossBytes, long atBytes) {
    ShortfallLedger ledger = pacing.ledger;
    if (begun && lossBytes > 0) {
      queue.addGap(atBytes / 2, lossBytes / 2);
    } else if (!begun && !ledger.isOpen() && ledger.converterBytes() > 0) {
      begin(ledger);
    }
    if (begun) {
      long seen = ledger.settledShortfalls() + (ledger.isOpen() ? 1 : 0);
      shortfalls = Math.max(shortfalls, seen - shortfallsBefore);
    }
  }

  /**
   * The radio starts before the first transfer can be submitted, and may overrun at once. Then the
   * stream begins after that, and has lost nothing.
   */
  private void begin(ShortfallLedger ledger) {
    begun = true;
    shortfallsBefore = ledger.settledShortfalls();
    estimatesBefore = pacing.estimates();
    lossBeforeBytes = ledger.lostBytes();
    if (shortfallsBefore > 0) {
      skippedBytes = ledger.converterBytes();
      samplesToSkip = skippedBytes / 2;
    }
  }

  @Override
  void keepFed() {
    if (pacing.decide() == Pacing.Step.RESTART || maySubmit()) {
      queueAll();
    }
  }

  @Override
  public int read(byte[] bytes, int maxSamples) {
    synchronized (lock) {
      while (!hasEnded()) {
        int count = begun ? take(bytes, maxSamples, pacing.ledger.cleanBytes() / 2) : 0;
        if (count > 0 || maxSamples == 0) {
          return count;
        }
        awaitChange();
      }
    }
    close();
    int count = hasFailed() ? takeWhatIsLeft(bytes, maxSamples) : 0;
    if (count > 0) {
      return count;
    }
    closeAndReport();
    return -1;
  }

  private int take(byte[] bytes, int maxSamples, long limit) {
    samplesToSkip -= queue.drop(samplesToSkip);
    return queue.take(ByteBuffer.wrap(bytes), maxSamples, limit);
  }

  /** No more readings will come, so the host's clock sizes an overrun that is still open. */
  private int takeWhatIsLeft(byte[] bytes, int maxSamples) {
    synchronized (lock) {
      ShortfallLedger ledger = pacing.ledger;
      if (ledger.isOpen() && movedBytes > ledger.cleanBytes()) {
        counted(ledger.abandon(watch.lastMovedNanos(), movedBytes), ledger.cleanBytes());
      }
      return take(bytes, maxSamples, Long.MAX_VALUE);
    }
  }

  @Override
  public long lostBeforeLastRead() {
    synchronized (lock) {
      return queue.lostBeforeLastTake();
    }
  }

  @Override
  public void confirmRate() {
    long endNanos = clock.nanos() + PaceMeter.VERDICT_NANOS;
    synchronized (lock) {
      while (!hasEnded() && isPaceInDoubt() && clock.nanos() - endNanos < 0) {
        awaitChange();
      }
    }
    if (watch.isRateWrong()) {
      closeAndReport();
    }
  }

  @Override
  public List<String> warnings() {
    return watch.meter.suspicion().map(TrueRate::warning).stream().toList();
  }

  @Override
  public OptionalDouble centreFrequencyHz() {
    return OptionalDouble.of(tuning.settings.frequencyHz());
  }

  @Override
  public StreamStatus status() {
    synchronized (lock) {
      long radioLostBytes = begun ? pacing.ledger.lostBytes() - lossBeforeBytes : 0;
      long convertedBytes = begun ? pacing.ledger.converterBytes() - skippedBytes : 0;
      return new StreamStatus(
          pacing.ledger.converterBytes() > 0,
          (convertedBytes + radioLostBytes) / 2,
          queue.size() / sampleRateHz(),
          shortfalls + queue.overflows(),
          radioLostBytes / 2 + queue.refusedSamples(),
          begun && pacing.estimates() > estimatesBefore);
    }
  }

  @Override
  public Map<String, String> applied() {
    return tuning.applied(0);
  }
}
