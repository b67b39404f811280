package utra.sdr.hackrf;

import java.nio.ByteBuffer;
import java.util.Map;
import utra.core.UtraException;
import utra.sdr.HostClock;
import utra.sdr.RadioSink;
import utra.sdr.StreamStatus;
import utra.sdr.stream.PaceMeter;

/**
 * Sends. Each sample goes out at its own time on the radio's clock, or not at all.
 *
 * <p>When the queue has run dry, the radio is restarted on silence. That gives time to read what it
 * lost, and for the writer to get past the samples whose time has gone.
 */
final class HackRfSink extends BulkStream implements RadioSink {
  private static final int PACKET_BYTES = 512;
  private static final byte[] ZEROS = new byte[TransferPlan.BLOCK_BYTES];

  /** The silence that is kept queued while the writer catches up: three of the monitor's polls. */
  private static final double BRIDGE_SECONDS = 0.06;

  private final int radioBufferBytes;
  private volatile int gainDb;
  private long writtenBytes;
  private int stagedBytes;
  private long silenceBytes;
  private long shortfalls;
  private long reportedSamples;
  private boolean bridging;
  private boolean draining;

  HackRfSink(
      Usb.Link link,
      Firmware firmware,
      HackRfTuning tuning,
      int radioBufferBytes,
      HostClock clock) {
    super(link, firmware, tuning, clock);
    this.radioBufferBytes = radioBufferBytes;
    gainDb = tuning.txGainDb();
  }

  @Override
  public boolean write(byte[] bytes, int samples) {
    try {
      for (int at = 0; at < 2 * samples && !hasEnded(); ) {
        at += take(bytes, at, 2 * samples - at);
        switchOnIfFull();
      }
    } catch (RuntimeException e) {
      fail(e);
    }
    if (hasEnded()) {
      closeAndReport();
      return false;
    }
    return true;
  }

  /** Drops or stages some of the bytes, and tells how many. */
  private int take(byte[] bytes, int from, int length) {
    synchronized (lock) {
      while (!hasEnded() && lateBytes() == 0 && !hasRoom()) {
        awaitChange();
      }
      if (hasEnded()) {
        return 0;
      }
      int taken = (int) Math.min(length, lateBytes());
      if (taken == 0) {
        taken = Math.min(length, plan.bytes() - stagedBytes);
        ring.next().put(stagedBytes, bytes, from, taken);
        stagedBytes += taken;
      }
      writtenBytes += taken;
      if (stagedBytes == plan.bytes()) {
        queueStaged();
        bridging = false;
      }
      return taken;
    }
  }

  /** How much of what the writer has yet to give is already too late. */
  private long lateBytes() {
    return ring.queuedBytes() + stagedBytes + pacing.ledger.lostBytes() - writtenBytes;
  }

  private boolean hasRoom() {
    return !ring.isFull() && maySubmit();
  }

  private void queueStaged() {
    int bytes = stagedBytes;
    stagedBytes = 0;
    ring.queue(bytes);
  }

  private void stageZerosUpTo(int bytes) {
    ByteBuffer buffer = ring.next();
    while (stagedBytes < bytes) {
      int length = Math.min(ZEROS.length, bytes - stagedBytes);
      buffer.put(stagedBytes, ZEROS, 0, length);
      stagedBytes += length;
    }
  }

  private void switchOnIfFull() {
    boolean due;
    synchronized (lock) {
      due = ring.isFull() && !isSwitchedOn();
    }
    if (due) {
      switchOn();
    }
  }

  @Override
  public void commit() {
    try {
      if (writtenBytes > 0) {
        playOut();
      }
    } catch (RuntimeException e) {
      fail(e);
    }
    closeAndReport();
  }

  /** As many zeros as the radio's buffer holds push the last sample through the converter. */
  private void playOut() {
    int lastBytes;
    synchronized (lock) {
      draining = true;
      lastBytes = (stagedBytes + PACKET_BYTES - 1) / PACKET_BYTES * PACKET_BYTES;
    }
    if (lastBytes > 0) {
      queuePadded(lastBytes);
    }
    for (int left = radioBufferBytes; left > 0; left -= plan.bytes()) {
      queuePadded(Math.min(left, plan.bytes()));
    }
    switchOn();
    synchronized (lock) {
      // The pace is judged as late as can be, while there is still a queue to add to.
      while (!hasEnded() && ring.inFlight() > plan.count() / 4) {
        awaitChange();
      }
    }
    awaitVerdict();
    synchronized (lock) {
      while (!hasEnded() && ring.hasInFlight()) {
        awaitChange();
      }
      if (!hasEnded()) {
        reportedSamples = writtenBytes / 2;
      }
    }
  }

  /** Silence goes on while the pace is in doubt, so that a short run on a slow link fails too. */
  private void awaitVerdict() {
    long endNanos = clock.nanos() + PaceMeter.VERDICT_NANOS;
    while (!hasEnded() && isPaceInDoubt() && clock.nanos() - endNanos < 0) {
      queuePadded(plan.bytes());
    }
  }

  private void queuePadded(int bytes) {
    synchronized (lock) {
      while (!hasEnded() && ring.isFull()) {
        awaitChange();
      }
      if (!hasEnded()) {
        stageZerosUpTo(bytes);
        queueStaged();
      }
    }
    switchOnIfFull();
  }

  @Override
  void moved(int slot, int bytes) {}

  @Override
  void counted(long lossBytes, long atBytes) {
    bridging |= lossBytes > 0;
    // Running dry after the last sample is no underrun.
    boolean open = pacing.ledger.isOpen() && !draining;
    shortfalls = Math.max(shortfalls, pacing.ledger.settledShortfalls() + (open ? 1 : 0));
  }

  @Override
  void keepFed() {
    if (draining) {
      return;
    }
    if (pacing.decide() == Pacing.Step.RESTART) {
      bridging = true;
    } else if (!bridging || !maySubmit()) {
      return;
    }
    // Counted once, since the radio has not moved on while it was dry.
    double missingSeconds = BRIDGE_SECONDS - pacing.slackSeconds(clock.nanos());
    for (double left = missingSeconds * tuning.bytesPerSecond();
        left > 0 && !ring.isFull();
        left -= plan.bytes()) {
      stagedBytes = 0;
      stageZerosUpTo(plan.bytes());
      queueStaged();
      silenceBytes += plan.bytes();
    }
  }

  @Override
  public GainRange gainRange() {
    return tuning.transceiver().transmitGains();
  }

  @Override
  public double limitGainDb(double askedDb) {
    return tuning.transceiver().limitTxDb(askedDb);
  }

  @Override
  public void setGainDb(double wantedDb) {
    int steppedDb = tuning.transceiver().txGainDb(wantedDb);
    try {
      if (!hasEnded()) {
        firmware.setGain(Request.TX_GAIN, steppedDb);
        gainDb = steppedDb;
      }
    } catch (UtraException e) {
      fail(e);
      closeAndReport();
    }
  }

  @Override
  public StreamStatus status() {
    synchronized (lock) {
      long nowNanos = clock.nanos();
      long radioLostBytes = pacing.ledger.lostBytes();
      long reachedBytes = Math.min(writtenBytes, pacing.converterBytes(nowNanos) + radioLostBytes);
      reportedSamples = Math.max(reportedSamples, reachedBytes / 2);
      return new StreamStatus(
          pacing.ledger.converterBytes() > 0,
          reportedSamples,
          hasEnded() ? 0 : pacing.slackSeconds(nowNanos),
          shortfalls,
          (radioLostBytes + silenceBytes) / 2,
          pacing.estimates() > 0);
    }
  }

  @Override
  public Map<String, String> applied() {
    return tuning.applied(gainDb);
  }
}
