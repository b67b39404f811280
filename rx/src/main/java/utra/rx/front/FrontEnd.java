package utra.rx.front;

import java.util.List;
import utra.core.SampleSource;
import utra.dsp.filter.Resampler;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Pipeline;
import utra.dsp.stream.Stage;

/**
 * Converts, removes DC and resamples. The RRC filter comes later, for each cell at its own carrier:
 * here, 100 ppm off centre, it would distort the pulse enough to show as extra paths.
 */
public final class FrontEnd implements Stage<SampleBlock> {
  static final int MAX_BLOCK_SAMPLES = 32_768;

  /** Above this, filtering out a few carriers repays the compiling of the vector twins. */
  private static final double MOST_SCALAR_RATE_HZ = 40e6;

  private final Conditioner conditioner;
  private final Resampler resampler;

  private FrontEnd(SampleSource source, Carrier main, Kernels kernels) {
    double rateHz = source.sampleRateHz();
    conditioner =
        new Conditioner(source.format(), Conditioner.DC_TIME_CONSTANT_SECONDS * rateHz, kernels);
    resampler = Carrier.resampler(rateHz, main.sampleRateHz(), main.passHz(rateHz), 0, kernels);
  }

  /** Reading, then the front end, then {@code consumer}. The main carrier is at the centre. */
  public static Pipeline<SampleBlock> pipeline(
      SampleSource source, Carrier main, Kernels kernels, Stage<SampleBlock> consumer) {
    FrontEnd frontEnd = new FrontEnd(source, main, twinsAt(source.sampleRateHz(), kernels));
    int bytes = MAX_BLOCK_SAMPLES * source.format().bytesPerSample();
    // The last block also takes the resampler's tail.
    int capacity = frontEnd.resampler.maxOutput(MAX_BLOCK_SAMPLES + 1024);
    return new Pipeline<>(
        "rx",
        () -> new SampleBlock(bytes, capacity),
        new BlockReader(source, MAX_BLOCK_SAMPLES),
        List.of(frontEnd, consumer));
  }

  /** Those for filtering an input, in a job that chose {@code ofJob} for its windows. */
  static Kernels twinsAt(double inputRateHz, Kernels ofJob) {
    return inputRateHz > MOST_SCALAR_RATE_HZ ? Kernels.fastest() : ofJob;
  }

  @Override
  public void process(SampleBlock block) {
    IqBuffer input = conditioner.condition(block);
    int made = resampler.process(input, 0, block.samples, block.baseband, 0);
    block.basebandSamples = block.last ? made + resampler.flush(block.baseband, made) : made;
  }
}
