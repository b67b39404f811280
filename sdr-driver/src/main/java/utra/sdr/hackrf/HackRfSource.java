package utra.sdr.hackrf;

import java.util.Map;
import java.util.OptionalDouble;
import utra.sdr.RadioSource;
import utra.sdr.StreamStatus;

/**
 * Receives. The reader gets a sample only once the radio's counters have been read beyond it, so a
 * gap is never reported after the samples that follow it.
 */
final class HackRfSource extends BulkStream implements RadioSource {
  private static final double READER_QUEUE_SECONDS = 2;

  private final ReceiveQueue queue;
  private boolean begun;
  private long skippedBytes;
  private long shortfallsBefore;
  private long estimatesBefore;
  private long lossBeforeBytes;
  private long shortfalls;

  HackRfSource(Usb.Link link, Firmware firmware, HackRfTuning tuning) {
    super(link, firmware, tuning);
    int chunks = (int) Math.ceil(READER_QUEUE_SECONDS * tuning.bytesPerSecond() / plan.bytes());
    queue = new ReceiveQueue(plan.bytes(), chunks);
    // After a trigger the first sample matters, and the transfers are in place long before it.
    begun = tuning.settings.trigger();
  }

  void start() {
    synchronized (lock) {
      queueAll();
    }
    switchOn();
    if (hasEnded()) {
      closeAndReport();
    }
  }

  private void queueAll() {
    while (!ring.isFull()) {
      ring.queue(plan.bytes());
    }
  }

  @Override
  void completed(int slot, int bytes) {
    queue.add(pipe().buffer(slot), bytes & -2);
    if (maySubmit()) {
      queueAll();
    }
  }

  @Override
  void counted(long lossBytes, long atBytes) {
    ShortfallLedger ledger = pacing.ledger;
    if (begun && lossBytes > 0) {
      queue.addGap(atBytes, lossBytes);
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
      queue.beginAt(skippedBytes);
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
        int length = begun ? queue.read(bytes, 2 * maxSamples, pacing.ledger.cleanBytes()) : 0;
        if (length > 0 || maxSamples == 0) {
          return length / 2;
        }
        awaitChange();
      }
    }
    closeAndReport();
    return -1;
  }

  @Override
  public long lostBeforeLastRead() {
    synchronized (lock) {
      return queue.lossBeforeLastReadBytes() / 2;
    }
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
          queue.waitingBytes() / tuning.bytesPerSecond(),
          shortfalls + queue.overflows(),
          (radioLostBytes + queue.droppedBytes()) / 2,
          begun && pacing.estimates() > estimatesBefore);
    }
  }

  @Override
  public Map<String, String> applied() {
    return tuning.applied(0);
  }
}
