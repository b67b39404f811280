package utra.lab.live;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import utra.core.SampleSink;
import utra.core.UtraException;
import utra.dsp.kernel.Kernels;
import utra.io.samples.CaptureNotes;
import utra.lab.file.Closing;
import utra.lab.file.Salvage;
import utra.sdr.Radio;

/** Records one carrier from a radio, at the centre of the recording. */
public final class Recorder {
  private static final int BLOCK_SAMPLES = 16_384;

  private final Radio radio;
  private final Reception reception;
  private final double carrierHz;
  private final Closing closing = new Closing();
  private volatile boolean stopped;
  private boolean hasSamples;

  /** What was recorded. Zeros that stand for overruns are among the samples. */
  public record Summary(long samples, double seconds, long overruns, List<String> warnings) {}

  public Recorder(Radio radio, Reception reception, double carrierHz) {
    this.radio = radio;
    this.reception = reception;
    this.carrierHz = carrierHz;
  }

  /**
   * Records for that long, or until stopped. If the radio or the disk fails, what came before is
   * kept, and the failure says where.
   *
   * @param output opens the sink, which reads the capture's notes as they come
   * @param onApplied is told the radio's settings once it runs
   */
  public Summary run(
      Function<CaptureNotes, SampleSink> output,
      OptionalDouble seconds,
      Consumer<Map<String, String>> onApplied) {
    if (seconds.isEmpty()) {
      radio.keepPace();
    }
    CaptureNotes capture = new CaptureNotes(radio.info().name());
    if (radio.info().simulated()) {
      capture.markSimulated();
    }
    // The scalar twins keep up from the first sample, as the vector twins do not in a cold JVM.
    try (SampleSink sink = output.apply(capture);
        CentredSource source =
            new CentredSource(radio, reception, carrierHz, sink.format(), Kernels.scalar())) {
      capture.started(Instant.now(), source.applied());
      onApplied.accept(source.applied());
      source.onOverrun(capture::add);
      seconds.ifPresent(source::limitTo);
      long samples = record(source, sink, capture);
      return new Summary(
          samples,
          samples / source.sampleRateHz(),
          source.overruns(),
          Stream.concat(source.warnings().stream(), radio.warnings().stream()).toList());
    } finally {
      closing.end();
    }
  }

  /** For another thread than the job's. It waits while the output is being closed. */
  public void stop() {
    stopped = true;
    closing.await();
  }

  private long record(CentredSource source, SampleSink sink, CaptureNotes capture) {
    try {
      long samples = copy(source, sink);
      if (!stopped) {
        source.confirmRate();
      }
      closing.begin();
      sink.commit();
      closing.end();
      return samples;
    } catch (UtraException failure) {
      if (!hasSamples) {
        throw failure;
      }
      String remark = ", and " + source.soundness();
      capture.failed(failure.problem() + remark);
      throw Salvage.after(
          UtraException.streamFailed(failure.problem(), failure.cure(), failure), sink, remark);
    }
  }

  private long copy(CentredSource source, SampleSink sink) {
    byte[] block = new byte[BLOCK_SAMPLES * sink.format().bytesPerSample()];
    long samples = 0;
    // A stop waits for the first block, so that no file is replaced by an empty one.
    while (!stopped || samples == 0) {
      int count = source.read(block, BLOCK_SAMPLES);
      hasSamples |= count > 0;
      if (count < 0 && samples == 0) {
        throw UtraException.streamFailed(
            "it was stopped before the first sample, so nothing was written",
            "record for longer",
            null);
      }
      if (count < 0 || !sink.write(block, count)) {
        break;
      }
      samples += count;
    }
    return samples;
  }
}
