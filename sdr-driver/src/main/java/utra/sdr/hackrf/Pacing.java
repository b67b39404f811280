package utra.sdr.hackrf;

/**
 * Follows the converter, and decides when transfers may be submitted. Its stream's lock guards it.
 *
 * <p>Once the queue may have run dry, nothing is submitted until the radio has been asked. If it
 * did run dry, the radio is left so until this shortfall is its longest, which makes the counters
 * give the exact length. A slightly longer gap costs a receiver less than a jump in timing does.
 */
final class Pacing {
  /** With less than this queued, a transfer might come too late. */
  private static final double MARGIN_SECONDS = 0.003;

  /** No gap is drawn out beyond this. */
  private static final double LONGEST_HOLD_SECONDS = 0.3;

  /** What the stream must do after a reading. */
  enum Step {
    CARRY_ON,
    /** The radio ran dry: give it transfers, so that the shortfall ends and can be measured. */
    RESTART
  }

  private enum Phase {
    FLOWING,
    HELD,
    MEASURING
  }

  final ShortfallLedger ledger;
  private final TransferRing ring;
  private final double bytesPerSecond;
  private final boolean modelled;
  private Phase phase = Phase.FLOWING;
  private long readingNanos;
  private boolean running;
  private boolean standing;

  /** A {@code modelled} stream has readings from {@link CounterModel}, and none is exact. */
  Pacing(TransferRing ring, double bytesPerSecond, boolean modelled) {
    this.ring = ring;
    this.bytesPerSecond = bytesPerSecond;
    this.modelled = modelled;
    ledger = new ShortfallLedger(bytesPerSecond);
  }

  /** Gives the bytes that this reading shows to be lost. */
  long enter(Counters reading) {
    long before = ledger.converterBytes();
    long lossBytes = ledger.enter(reading);
    readingNanos = reading.askedNanos();
    running = !reading.idle() && ledger.converterBytes() > 0;
    standing = ledger.converterBytes() == before;
    return lossBytes;
  }

  Step decide() {
    double slackSeconds = (ring.queuedBytes() - ledger.converterBytes()) / bytesPerSecond;
    if (!running || slackSeconds >= MARGIN_SECONDS) {
      if (phase == Phase.HELD || !ledger.isOpen()) {
        phase = Phase.FLOWING;
      }
      return Step.CARRY_ON;
    }
    long recordBytes = ledger.recordToBeatBytes();
    boolean worthWaiting =
        !modelled && recordBytes > 0 && recordBytes <= LONGEST_HOLD_SECONDS * bytesPerSecond;
    boolean dry = standing && !ring.hasInFlight() && ledger.isOpen();
    phase = dry && !worthWaiting ? Phase.MEASURING : Phase.HELD;
    return phase == Phase.MEASURING ? Step.RESTART : Step.CARRY_ON;
  }

  /** Whether a transfer that is submitted now is sure to follow on from the last. */
  boolean maySubmit(long nowNanos) {
    if (phase == Phase.FLOWING && running && slackSeconds(nowNanos) < MARGIN_SECONDS) {
      phase = Phase.HELD;
    }
    return phase == Phase.FLOWING;
  }

  boolean isFlowing() {
    return phase == Phase.FLOWING;
  }

  boolean isRunning() {
    return running;
  }

  long estimates() {
    return modelled ? ledger.settledShortfalls() : ledger.estimates();
  }

  void stop() {
    running = false;
  }

  /** Where the converter should be by now, going by the last reading. */
  long converterBytes(long nowNanos) {
    long sinceBytes = running ? (long) ((nowNanos - readingNanos) / 1e9 * bytesPerSecond) : 0;
    long known = ledger.converterBytes();
    return Math.max(known, Math.min(ring.queuedBytes(), known + sinceBytes));
  }

  /** How long the converter can go on with the transfers that are queued. */
  double slackSeconds(long nowNanos) {
    return Math.max(0, ring.queuedBytes() - converterBytes(nowNanos)) / bytesPerSecond;
  }
}
