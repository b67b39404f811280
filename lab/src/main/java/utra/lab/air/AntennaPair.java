package utra.lab.air;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.core.data.SentChips;
import utra.core.data.TransmitListener;
import utra.tx.TransmitSummary;
import utra.tx.Transmitter;

/** Sends the two antennas side by side, so that one reader can take both from two pipes. */
public final class AntennaPair {
  private final Transmitter first;
  private final Transmitter second;

  /**
   * Opens nothing yet. Any listener is called by both antennas' threads.
   *
   * @throws utra.core.UtraException if the configuration has no second antenna
   */
  public AntennaPair(
      TransmitConfiguration configuration, Optional<? extends TransmitListener> listener) {
    first = configuration.withAntenna(1).transmitter(listener);
    second = configuration.withAntenna(2).transmitter(listener.map(ChipsOnly::new));
  }

  /** As {@link Transmitter#run}, with a summary for each. If one ends early, so does the other. */
  public List<TransmitSummary> run(SampleSink firstSink, SampleSink secondSink) {
    SessionThreads threads = new SessionThreads(this::stop);
    AtomicReference<TransmitSummary> one = new AtomicReference<>();
    AtomicReference<TransmitSummary> two = new AtomicReference<>();
    List.of(
            threads.start("antenna-1", () -> one.set(first.run(new Linked(firstSink, second)))),
            threads.start("antenna-2", () -> two.set(second.run(new Linked(secondSink, first)))))
        .forEach(threads::await);
    threads.throwFailure();
    return List.of(Objects.requireNonNull(one.get()), Objects.requireNonNull(two.get()));
  }

  public void stop() {
    first.stop();
    second.stop();
  }

  /** The antennas share their blocks and bits. */
  private record ChipsOnly(TransmitListener listener) implements TransmitListener {
    @Override
    public void cellFrame(SentChips chips) {
      listener.cellFrame(chips);
    }
  }

  /** Stops the other antenna when its own reader has gone. */
  private record Linked(SampleSink sink, Transmitter other) implements SampleSink {
    @Override
    public SampleFormat format() {
      return sink.format();
    }

    @Override
    public double sampleRateHz() {
      return sink.sampleRateHz();
    }

    @Override
    public boolean write(byte[] bytes, int samples) {
      boolean taken = sink.write(bytes, samples);
      if (!taken) {
        other.stop();
      }
      return taken;
    }

    @Override
    public void commit() {
      sink.commit();
    }
  }
}
