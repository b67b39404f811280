package utra.sdr.soapy;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;
import utra.core.SampleFormat;
import utra.natives.soapy.SoapyStream;
import utra.sdr.RadioSource;
import utra.sdr.SampleTiming;
import utra.sdr.StreamStatus;
import utra.sdr.stream.GapFinder;
import utra.sdr.stream.Lag;
import utra.sdr.stream.PaceMeter;
import utra.sdr.stream.SampleQueue;
import utra.sdr.stream.Stamps;
import utra.sdr.stream.TrueRate;

/** Receives on a thread of its own. The reader gets a sample once every gap before it is known. */
final class SoapySource implements RadioSource {
  private static final double QUEUE_SECONDS = 1.1;
  private static final String ESTIMATED_LOSS =
      "the radio lost samples and gave no timestamps to tell how many, so the length and the place"
          + " of each such gap are estimates from this computer's clock";

  private final OpenChannel link;
  private final Pump pump;
  private final SampleQueue queue;
  private final PaceMeter meter;
  private final GapFinder gaps;
  private final Stamps stamps;
  private long received;
  private long radioOverruns;
  private long radioLostSamples;
  private boolean lossEstimated;
  private boolean rateWrong;

  // The transfer that is being read, which only the stream's thread sees.
  private int gathered;
  private long waitNanos;
  private boolean overran;

  /** Starts the stream. */
  SoapySource(OpenChannel link) {
    this.link = link;
    pump = link.pump();
    SoapyStream stream =
        pump.adopt(link.setUp().channel().openStream(link.wire().soapyName(), Map.of()));
    int chunkSamples = link.chunkSamples(stream);
    ByteBuffer chunk = link.newChunk(chunkSamples);
    queue = new SampleQueue(link.sampleBytes(), (long) (QUEUE_SECONDS * link.rateHz()));
    gaps = new GapFinder(link.rateHz(), 1, this::lost);
    stamps = new Stamps(link.setUp().deviceRateHz());
    stream.activate();
    meter = PaceMeter.ofReceiver(link.rateHz(), link.clock());
    pump.start("utra-soapy-rx", () -> receive(stream, chunk, chunkSamples));
  }

  @Override
  public SampleFormat format() {
    return link.wire().format();
  }

  @Override
  public double sampleRateHz() {
    return link.rateHz();
  }

  @Override
  public OptionalDouble centreFrequencyHz() {
    return OptionalDouble.of(link.settings().frequencyHz());
  }

  @Override
  public int read(byte[] bytes, int maxSamples) {
    synchronized (pump) {
      if (!pump.awaitQuietly(this::hasSamples)) {
        gaps.finish();
        if (!pump.hasFailed() || !hasSamples()) {
          pump.throwFailure();
          return -1;
        }
      }
      return queue.take(ByteBuffer.wrap(bytes), maxSamples, gaps.settledSamples());
    }
  }

  @Override
  public long lostBeforeLastRead() {
    synchronized (pump) {
      return queue.lostBeforeLastTake();
    }
  }

  @Override
  public void confirmRate() {
    long endNanos = link.clock().nanos() + PaceMeter.VERDICT_NANOS;
    synchronized (pump) {
      pump.awaitQuietly(() -> !meter.isInDoubt() || link.clock().nanos() - endNanos > 0);
      if (rateWrong) {
        pump.throwFailure();
      }
    }
  }

  @Override
  public List<String> warnings() {
    Stream<String> estimate = status().lossEstimated() ? Stream.of(ESTIMATED_LOSS) : Stream.empty();
    return Stream.concat(meter.suspicion().map(TrueRate::warning).stream(), estimate).toList();
  }

  @Override
  public StreamStatus status() {
    synchronized (pump) {
      return new StreamStatus(
          pump.hasMovedSamples(),
          received + radioLostSamples,
          queue.size() / sampleRateHz(),
          radioOverruns + queue.overflows(),
          radioLostSamples + queue.refusedSamples(),
          lossEstimated);
    }
  }

  @Override
  public Optional<SampleTiming> timing() {
    synchronized (pump) {
      return rateWrong ? Optional.empty() : stamps.timing();
    }
  }

  @Override
  public Map<String, String> applied() {
    return link.setUp().applied();
  }

  @Override
  public void close() {
    pump.stop();
  }

  private boolean hasSamples() {
    return queue.available(gaps.settledSamples()) > 0;
  }

  private void receive(SoapyStream stream, ByteBuffer chunk, int chunkSamples) {
    try (meter) {
      while (!pump.isStopping()) {
        long began = link.clock().nanos();
        chunk.clear().position(gathered * link.sampleBytes());
        int count = stream.read(chunk, chunkSamples - gathered, Pump.TIMEOUT_US);
        pump.note(count, began);
        waitNanos += link.clock().nanos() - began;
        if (count > 0) {
          OptionalLong stampNs = gathered == 0 ? stream.readTimeNs() : OptionalLong.empty();
          gathered += count;
          if (stampNs.isPresent() || gathered >= link.leastTransferSamples()) {
            endTransfer(chunk, stampNs);
          }
        } else {
          endTransfer(chunk, OptionalLong.empty());
          boolean lost = count == SoapyStream.OVERFLOW || count == SoapyStream.CORRUPTION;
          overran |= lost && pump.hasMovedSamples();
        }
      }
    } finally {
      synchronized (pump) {
        endTransfer(chunk, OptionalLong.empty());
        gaps.finish();
      }
    }
  }

  /**
   * Tiny reads with no timestamp count as one transfer. Judged one by one, they would take longer
   * than they last, and so cause the gaps that are sought.
   */
  private void endTransfer(ByteBuffer chunk, OptionalLong stampNs) {
    if (gathered > 0) {
      Lag transfer = meter.moved(gathered, waitNanos);
      link.wire().fromDevice(chunk.clear(), gathered);
      gathered = 0;
      waitNanos = 0;
      deliver(chunk, transfer, stampNs);
      overran = false;
    }
  }

  private void deliver(ByteBuffer chunk, Lag transfer, OptionalLong stampNs) {
    Optional<TrueRate> verdict = meter.verdict();
    synchronized (pump) {
      queue.add(chunk, (int) transfer.samples());
      received += transfer.samples();
      gaps.note(transfer, stamps.read(transfer, stampNs, overran));
      if (verdict.isPresent()) {
        rateWrong = true;
        pump.fail(verdict.get().failure());
      }
      pump.notifyAll();
    }
  }

  private void lost(long position, long samples, boolean estimated) {
    queue.addGap(position, samples);
    radioOverruns++;
    radioLostSamples += samples;
    lossEstimated |= estimated;
  }
}
