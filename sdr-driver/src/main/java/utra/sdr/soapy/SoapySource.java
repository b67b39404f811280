package utra.sdr.soapy;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import utra.core.SampleFormat;
import utra.natives.soapy.SoapyStream;
import utra.sdr.RadioSource;
import utra.sdr.StreamStatus;

/** Receives on a thread of its own, into a queue of a second. */
final class SoapySource implements RadioSource {
  private static final String UNKNOWN_LOSS =
      "the radio overran and has no timestamps to tell how many samples it lost; each such gap"
          + " counts as 1 sample";

  private final OpenChannel link;
  private final Pump pump;
  private final SampleQueue queue;
  private long samples;
  private long overruns;
  private long lostSamples;
  private long pendingGap;
  private long lostBeforeLastRead;
  private volatile boolean lossUnknown;

  /** The stream is active. */
  SoapySource(OpenChannel link) {
    this.link = link;
    pump = link.pump();
    queue = new SampleQueue(link.sampleBytes());
    pump.start("utra-soapy-rx", this::receive);
  }

  @Override
  public SampleFormat format() {
    return link.wire().format();
  }

  @Override
  public double sampleRateHz() {
    return link.settings().sampleRateHz();
  }

  @Override
  public OptionalDouble centreFrequencyHz() {
    return OptionalDouble.of(link.settings().frequencyHz());
  }

  @Override
  public int read(byte[] bytes, int maxSamples) {
    synchronized (pump) {
      if (!pump.await(() -> queue.size() > 0)) {
        return -1;
      }
      lostBeforeLastRead = queue.takeGap();
      return queue.take(ByteBuffer.wrap(bytes), maxSamples);
    }
  }

  @Override
  public long lostBeforeLastRead() {
    return lostBeforeLastRead;
  }

  @Override
  public List<String> warnings() {
    return lossUnknown ? List.of(UNKNOWN_LOSS) : List.of();
  }

  @Override
  public StreamStatus status() {
    synchronized (pump) {
      return new StreamStatus(
          pump.hasMovedSamples(),
          samples,
          queue.size() / sampleRateHz(),
          overruns,
          lostSamples,
          lossUnknown);
    }
  }

  @Override
  public Map<String, String> applied() {
    return link.applied();
  }

  @Override
  public void close() {
    pump.stop();
  }

  private void receive() {
    ByteBuffer chunk = link.newChunk();
    OptionalLong dueNs = OptionalLong.empty();
    boolean overran = false;
    while (!pump.isStopping()) {
      long began = System.nanoTime();
      int count = link.stream().read(chunk.clear(), link.chunkSamples(), Pump.TIMEOUT_US);
      pump.note(count, began);
      if (count > 0) {
        OptionalLong timeNs = link.stream().readTimeNs();
        link.wire().fromDevice(chunk, count);
        deliver(chunk, count, lostInRadio(dueNs, timeNs, overran));
        long lengthNs = Math.round(count * 1e9 / link.deviceRateHz());
        dueNs = timeNs.isPresent() ? OptionalLong.of(timeNs.getAsLong() + lengthNs) : timeNs;
        overran = false;
      } else if (count == SoapyStream.OVERFLOW || count == SoapyStream.CORRUPTION) {
        overran = pump.hasMovedSamples();
      }
    }
  }

  private long lostInRadio(OptionalLong dueNs, OptionalLong timeNs, boolean overran) {
    if (dueNs.isPresent() && timeNs.isPresent()) {
      long late = Math.round((timeNs.getAsLong() - dueNs.getAsLong()) * link.deviceRateHz() / 1e9);
      // One sample may be the module's rounding.
      if (late > (overran ? 0 : 1)) {
        return late;
      }
    }
    if (overran) {
      lossUnknown = true;
    }
    return overran ? 1 : 0;
  }

  private void deliver(ByteBuffer chunk, int count, long lostBefore) {
    synchronized (pump) {
      // Once full, the queue first empties by a tenth, so that gaps are few and long.
      boolean fits = queue.size() < (pendingGap > 0 ? 1 : 1.1) * sampleRateHz();
      long lost = lostBefore + (fits ? 0 : count);
      if (lost > 0 && pendingGap == 0) {
        overruns++;
      }
      pendingGap += lost;
      lostSamples += lost;
      samples += lostBefore + count;
      if (fits) {
        queue.add(chunk, count, pendingGap);
        pendingGap = 0;
        pump.notifyAll();
      }
    }
  }
}
