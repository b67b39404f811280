package utra.lab.convert;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.DoubleConsumer;
import utra.core.SampleFormat;
import utra.core.SampleGap;
import utra.core.SampleSink;
import utra.core.SampleSource;
import utra.core.UtraException;
import utra.core.air.Checks;
import utra.core.air.Codecs;
import utra.core.air.SampleSpan;
import utra.core.air.Sources;
import utra.dsp.Decibels;
import utra.dsp.format.SampleCodec;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.io.samples.EncodedSink;
import utra.io.samples.Encoding;
import utra.io.samples.StreamSource;
import utra.lab.file.CarriedGaps;

/** Streams a part of a recording into a sink's format and rate, in constant memory. */
public final class Convert {
  private static final int BLOCK_SAMPLES = 16_384;

  /** With an RMS under so many codes, rounding adds noise less than 20 dB down. */
  private static final double FEWEST_CODES = 4;

  private final SampleSource source;
  private final SampleSink sink;
  private final Encoding stored;
  private final Settings settings;
  private final Kernels kernels = Kernels.fastest();
  private final Retuner retuner;
  private final boolean keepsValues;
  private final float gain;
  private final int blockSamples;
  private final byte[] inBytes;
  private final byte[] scratch;
  private final IqBuffer in;
  private final IqBuffer out;
  private final byte[] outBytes;
  private long position;
  private long written;
  private long clipped;
  private long invalid;
  private float peak;
  private double energy;
  private boolean readerGone;

  /**
   * What changes, besides the format and the rate.
   *
   * @param durationSeconds infinite for all that follows the start
   * @param offsetHz of the new centre, above the old
   */
  public record Settings(
      double startSeconds, double durationSeconds, double offsetHz, double gainDb) {
    public Settings {
      if (!(startSeconds >= 0 && durationSeconds > 0)) {
        throw UtraException.badInput(
            "the cut starts before the input, or has no length",
            "give --start from 0, and --duration above 0");
      }
      Checks.requireInRange("gain in dB", gainDb, -200, 200);
    }

    /** The gaps in the cut, at the output's rate. */
    public List<SampleGap> gapsOf(SampleSource source, double rateHz) {
      SampleSpan span = span(source);
      return CarriedGaps.of(source, span.first(), span.end(), rateHz / source.sampleRateHz(), 0);
    }

    private SampleSpan span(SampleSource source) {
      return SampleSpan.of(source, startSeconds, durationSeconds);
    }
  }

  /** {@code complete} is false if the reader went. */
  public record Summary(long samples, boolean complete, List<String> warnings) {}

  public Convert(SampleSource source, SampleSink sink, Settings settings) {
    this.source = source;
    this.sink = sink;
    stored = EncodedSink.encodingOf(sink);
    this.settings = settings;
    double ratio = sink.sampleRateHz() / source.sampleRateHz();
    retuner = new Retuner(source.sampleRateHz(), sink.sampleRateHz(), settings.offsetHz(), kernels);
    keepsValues = ratio == 1 && settings.offsetHz() == 0 && settings.gainDb() == 0;
    gain = (float) Decibels.toAmplitude(settings.gainDb());
    blockSamples = (int) (BLOCK_SAMPLES / Math.max(1, ratio));
    inBytes = new byte[blockSamples * source.format().bytesPerSample()];
    scratch = new byte[inBytes.length];
    in = new IqBuffer(blockSamples);
    out = new IqBuffer(retuner.maxOutput(blockSamples));
    outBytes = new byte[out.length() * sink.format().bytesPerSample()];
  }

  /**
   * Runs to the end of the cut, and then commits the sink. It closes neither end.
   *
   * @param progress is told the share that is done, where the length is known
   */
  public Summary run(DoubleConsumer progress) {
    SampleSpan span = settings.span(source);
    long first = span.first();
    long end = span.end();
    OptionalLong length = StreamSource.samplesOf(source);
    if (length.isPresent() && first >= length.getAsLong()) {
      throw nothingToWrite(length.getAsLong());
    }
    double total = Math.min(end, length.orElse(Long.MAX_VALUE));
    int percent = 0;
    for (boolean more = true; more && position < end && !readerGone; ) {
      int asked = (int) Math.min(blockSamples, (position < first ? first : end) - position);
      int count = Sources.readFully(source, inBytes, scratch, asked);
      if (position >= first) {
        pass(count);
      }
      position += count;
      more = count == asked;
      if ((int) (100 * position / total) > percent) {
        percent = (int) (100 * position / total);
        progress.accept(position / total);
      }
    }
    if (position <= first) {
      throw nothingToWrite(position);
    }
    encode(out, retuner.flush(out));
    if (!readerGone) {
      sink.commit();
    }
    boolean endedEarly =
        !readerGone && position < end && Double.isFinite(settings.durationSeconds());
    return new Summary(written, !readerGone, warnings(endedEarly));
  }

  private UtraException nothingToWrite(long samples) {
    return samples == 0
        ? UtraException.badInput("the input holds no samples", "check what writes it")
        : SampleSpan.startsTooLate("the cut", samples, source);
  }

  private void pass(int count) {
    if (keepsValues && sourceBits() == stored.usedBits()) {
      if (source.format() != sink.format()) { // Scaling cs8 to cu8, or back, would merge two codes.
        SampleCodec.flipSigns(inBytes, count, inBytes);
      }
      write(inBytes, count);
      return;
    }
    SampleCodec codec = Codecs.of(source.format());
    codec.decode(inBytes, count, in, kernels);
    invalid += codec.zeroInvalid(in, count);
    if (keepsValues) {
      encode(in, count);
    } else {
      encode(out, retuner.process(in, count, out));
    }
  }

  private void encode(IqBuffer samples, int count) {
    if (rounds()) {
      for (int n = 0; n < count; n++) {
        float larger = Math.max(Math.abs(samples.re[n]), Math.abs(samples.im[n]));
        peak = larger > peak ? larger : peak;
        energy += samples.power(n);
      }
    }
    clipped += Codecs.of(sink.format()).encode(samples, count, gain, outBytes, kernels);
    write(outBytes, count);
  }

  private boolean rounds() {
    return sink.format() != SampleFormat.CF32 && (!keepsValues || stored.usedBits() < sourceBits());
  }

  private int sourceBits() {
    return Encoding.of(source.format()).usedBits();
  }

  private void write(byte[] bytes, int count) {
    if (count > 0 && !readerGone) {
      readerGone = !sink.write(bytes, count);
      written += count;
    }
  }

  private List<String> warnings(boolean endedEarly) {
    List<String> warnings = new ArrayList<>(source.warnings());
    warnings.addAll(retuner.warnings());
    if (endedEarly) {
      warnings.add(SampleSpan.endedAfter(position, source) + ", before --duration is over");
    }
    if (invalid > 0) {
      warnings.add(
          invalid + " samples were NaN, infinite or absurdly large, and were read as zero");
    }
    if (rounds() && peak > 0) {
      warnOfLevel(warnings);
    }
    return warnings;
  }

  private void warnOfLevel(List<String> warnings) {
    double codes = Math.scalb(1.0, stored.usedBits() - 1);
    long fittingDb = (long) Math.floor(Decibels.ofAmplitude((codes - 1) / codes / peak));
    String cure = "give --gain " + fittingDb + ", or write cf32";
    if (clipped > 0) {
      warnings.add(clipped + " of " + written + " samples were clipped; " + cure);
    } else if (gain * Math.sqrt(energy / written) * codes < FEWEST_CODES
        && fittingDb > settings.gainDb()) {
      warnings.add(
          "the signal is so weak that rounding to " + stored.id() + " loses much of it; " + cure);
    }
  }
}
