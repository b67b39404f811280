package utra.lab.air;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import utra.core.SampleFormat;
import utra.sdr.Capabilities;
import utra.sdr.Radio;
import utra.sdr.RadioInfo;
import utra.sdr.RadioSettings;
import utra.sdr.RadioSink;
import utra.sdr.RadioSource;
import utra.sdr.StreamStatus;

/** A radio whose converter moves only when the test says so. */
final class FakeRadio implements Radio {
  static final double RATE_HZ = 7.68e6;
  static final int FRAME_SAMPLES = 76_800;

  /** The longest queue that a driver has. */
  private static final long QUEUE_SAMPLES = (long) (0.235 * RATE_HZ);

  final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  final List<Double> gainsDb = new CopyOnWriteArrayList<>();
  volatile RadioSettings settings;
  volatile RuntimeException writeFailure;
  volatile RuntimeException gainFailure;
  volatile boolean closed;
  volatile boolean committed;
  volatile boolean waiting;
  private long written;
  private long played;
  private long underruns;
  private long lost;
  private long looksOfTheWatch;
  private boolean freeRunning;
  private boolean off;

  /** From now on it plays whatever it is given at once. */
  synchronized FakeRadio runFree() {
    freeRunning = true;
    notifyAll();
    return this;
  }

  /** Returns once it has played so far, and the queue is full again. */
  synchronized void playTo(long sample) throws InterruptedException {
    while (played < sample || !waiting) {
      if (waiting) {
        played = Math.min(sample, written);
        waiting = false;
        notifyAll();
      }
      wait();
    }
  }

  /**
   * Returns once the thread that sets the gain has seen the present position and acted on it, which
   * it has when it looks a second time.
   */
  synchronized void awaitTheGainsWatch() throws InterruptedException {
    long second = looksOfTheWatch + 2;
    while (looksOfTheWatch < second) {
      wait();
    }
  }

  synchronized void underrun(long lostSamples) {
    underruns++;
    lost += lostSamples;
  }

  static void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(1);
    }
  }

  @Override
  public RadioInfo info() {
    return new RadioInfo("fake:1", "Fake", Map.of());
  }

  @Override
  public Capabilities capabilities() {
    Capabilities.Chain chain =
        new Capabilities.Chain(
            List.of(new Capabilities.Interval(1e6, 61.44e6)),
            List.of(new Capabilities.Interval(1e6, 6e9)),
            new RadioSink.GainRange(0, 47, 1));
    return new Capabilities(Optional.of(chain), Optional.empty(), false, false);
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }

  @Override
  public RadioSink transmit(RadioSettings given) {
    settings = given;
    return new Sink();
  }

  @Override
  public RadioSource receive(RadioSettings given) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() {
    closed = true;
    switchOff();
  }

  private synchronized void switchOff() {
    off = true;
    notifyAll();
  }

  private synchronized boolean take(byte[] data, int samples) throws InterruptedException {
    while (!off && !freeRunning && written + samples > played + QUEUE_SAMPLES) {
      waiting = true;
      notifyAll();
      wait();
    }
    if (writeFailure != null) {
      throw writeFailure;
    }
    if (!off) {
      bytes.write(data, 0, 2 * samples);
      written += samples;
      played = freeRunning ? written : played;
    }
    return !off;
  }

  private synchronized StreamStatus counts() {
    if (Thread.currentThread().getName().endsWith("watch")) {
      looksOfTheWatch++;
      notifyAll();
    }
    return new StreamStatus(played > 0, played, (written - played) / RATE_HZ, underruns, lost);
  }

  private synchronized void playOut() {
    if (!off) {
      committed = true;
      played = written;
    }
  }

  private final class Sink implements RadioSink {
    @Override
    public SampleFormat format() {
      return SampleFormat.CS8;
    }

    @Override
    public double sampleRateHz() {
      return RATE_HZ;
    }

    @Override
    public boolean write(byte[] data, int samples) {
      try {
        return take(data, samples);
      } catch (InterruptedException e) {
        return false;
      }
    }

    @Override
    public void commit() {
      playOut();
    }

    @Override
    public void close() {
      switchOff();
    }

    @Override
    public GainRange gainRange() {
      return new GainRange(0, 47, 1);
    }

    @Override
    public void setGainDb(double gainDb) {
      if (gainFailure != null) {
        throw gainFailure;
      }
      gainsDb.add(gainDb);
    }

    @Override
    public StreamStatus status() {
      return counts();
    }

    @Override
    public Map<String, String> applied() {
      return Map.of();
    }
  }
}
