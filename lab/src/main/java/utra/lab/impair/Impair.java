package utra.lab.impair;

import static utra.core.air.Checks.requireInRange;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import utra.core.Mode;
import utra.core.SampleGap;
import utra.core.SampleSink;
import utra.core.SampleSource;
import utra.core.UtraException;
import utra.core.air.AirInterface;
import utra.core.air.Codecs;
import utra.core.air.Sources;
import utra.core.modes.AirInterfaces;
import utra.core.plan.ChannelModel;
import utra.core.plan.PropagationTable;
import utra.dsp.Decibels;
import utra.dsp.channel.Degrader;
import utra.dsp.channel.Propagator;
import utra.dsp.channel.Propagator.Route;
import utra.dsp.channel.Tap;
import utra.dsp.channel.WhiteNoise;
import utra.dsp.format.SampleCodec;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.lab.convert.FlatWidth;
import utra.lab.file.CarriedGaps;

/** Streams samples through a {@link ChannelModel}, in constant memory. */
public final class Impair {
  private static final int BLOCK_SAMPLES = 16_384;

  /** An SNR is against the mean power of so much of the input: whole TTIs of any length. */
  private static final double MEASURED_SECONDS = 0.08;

  private final SampleSource source;
  private final SampleSink sink;
  private final Settings settings;
  private final Kernels kernels = Kernels.fastest();
  private final Propagator propagator;
  private final Degrader degrader;
  private final IqBuffer out;
  private final byte[] outBytes;
  private double noisePower;
  private long samples;
  private long clipped;
  private long invalid;
  private boolean readerGone;

  /**
   * The channel, and what its noise is taken of.
   *
   * @param mode sets the taps of the standard's cases, and the bandwidth of Ioc
   * @param iorDbfs what the channel's Ior/Ioc is taken of
   * @param snrDb in place of that: the input's power over that of the noise in the whole band
   */
  public record Settings(RadioChannel channel, Mode mode, double iorDbfs, OptionalDouble snrDb) {
    /** The source's gaps, as the channel delays them and its clock stretches them. */
    public List<SampleGap> gapsOf(SampleSource source) {
      ChannelModel model = channel.model();
      return CarriedGaps.of(
          source,
          0,
          Long.MAX_VALUE,
          1 + 1e-6 * model.ppm(),
          model.delaySeconds() * source.sampleRateHz());
    }
  }

  /**
   * What was written.
   *
   * @param noiseDbfs in the whole band; minus infinity for none
   * @param complete false if the reader went
   */
  public record Summary(long samples, double noiseDbfs, boolean complete, List<String> warnings) {}

  public Impair(SampleSource source, SampleSink sink, Settings settings) {
    this.source = source;
    this.sink = sink;
    this.settings = settings;
    ChannelModel channel = settings.channel().model();
    AirInterface air = AirInterfaces.of(settings.mode());
    PropagationTable table = air.propagation();
    double rateHz = source.sampleRateHz();
    requireInRange("sample rate in MS/s", rateHz / 1e6, 0.1, 250);
    double chipRateHz = air.chipRateHz();
    double bandHz = FlatWidth.hz(rateHz, chipRateHz);
    SplittableRandom seeds = new SplittableRandom(channel.seed());
    List<Tap> taps =
        channel.taps(table).stream().map(tap -> tap.delayedBy(channel.delaySeconds())).toList();
    Route route =
        new Route(
            taps,
            channel.dopplerHz(table),
            seeds.nextLong(),
            channel.offsetHz(table),
            channel.ppm());
    propagator = new Propagator(route, rateHz, bandHz, kernels);
    WhiteNoise noise = new WhiteNoise(seeds.nextLong(), WhiteNoise.Draw.PAIRED);
    degrader = new Degrader(noise, channel.faults(), rateHz, seeds.nextLong(), kernels);
    noisePower = Decibels.toPower(settings.iorDbfs() - channel.iorIocDb()) * rateHz / chipRateHz;
    out = new IqBuffer(propagator.maxOutput(BLOCK_SAMPLES));
    outBytes = new byte[out.length() * sink.format().bytesPerSample()];
  }

  /** Runs to the end of the input, and then commits the sink. It closes neither end. */
  public Summary run() {
    byte[] bytes = new byte[BLOCK_SAMPLES * source.format().bytesPerSample()];
    byte[] rest = new byte[bytes.length];
    IqBuffer in = new IqBuffer(BLOCK_SAMPLES);
    int count = settings.snrDb().isPresent() ? measureAndPass(bytes, rest) : BLOCK_SAMPLES;
    while (count == BLOCK_SAMPLES && !readerGone) {
      count = read(bytes, rest, in);
      pass(in, 0, count);
    }
    boolean complete = !readerGone;
    if (complete) {
      write(propagator.flush(out));
      if (samples == 0 && !readerGone) {
        throw UtraException.badInput(
            "the input holds no samples", "check the file, or what writes the pipe");
      }
      sink.commit();
    }
    return new Summary(samples, Decibels.ofPower(noisePower), complete, warnings());
  }

  /** Returns the size of the last block read. */
  private int measureAndPass(byte[] bytes, byte[] rest) {
    int wanted = (int) (MEASURED_SECONDS * source.sampleRateHz());
    IqBuffer start = new IqBuffer(wanted + BLOCK_SAMPLES);
    IqBuffer block = new IqBuffer(BLOCK_SAMPLES);
    int held = 0;
    int count = BLOCK_SAMPLES;
    while (held < wanted && count == BLOCK_SAMPLES) {
      count = read(bytes, rest, block);
      block.copyTo(0, start, held, count);
      held += count;
    }
    double power =
        IntStream.range(0, Math.min(held, wanted)).mapToDouble(start::power).average().orElse(1);
    if (power == 0) {
      throw UtraException.badInput(
          "the input starts with silence, which has no SNR", "set the noise with --ior-ioc");
    }
    noisePower = power * Decibels.toPower(-settings.snrDb().getAsDouble());
    for (int at = 0; at < held; at += BLOCK_SAMPLES) {
      pass(start, at, Math.min(BLOCK_SAMPLES, held - at));
    }
    return count;
  }

  private int read(byte[] bytes, byte[] rest, IqBuffer block) {
    int count = Sources.readFully(source, bytes, rest, BLOCK_SAMPLES);
    SampleCodec codec = Codecs.of(source.format());
    codec.decode(bytes, count, block, kernels);
    invalid += codec.zeroInvalid(block, count);
    return count;
  }

  private void pass(IqBuffer in, int from, int count) {
    write(propagator.process(in, from, count, out));
  }

  private void write(int count) {
    if (count == 0 || readerGone) {
      return;
    }
    degrader.apply(out, count, noisePower, 1);
    clipped += Codecs.of(sink.format()).encode(out, count, 1, outBytes, kernels);
    readerGone = !sink.write(outBytes, count);
    samples += count;
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>(source.warnings());
    if (invalid > 0) {
      warnings.add(
          invalid + " samples were NaN, infinite or absurdly large, and were read as zero");
    }
    if (clipped > 0) {
      warnings.add(
          clipped
              + " of "
              + samples
              + " samples did not fit "
              + sink.format().id()
              + " and were clipped; write cf32, or give the input more back-off");
    }
    return warnings;
  }
}
