package utra.dsp.filter;

/** The windowed sinc that delays a band-limited signal by any fraction of a sample. */
public final class FractionalDelay {
  /** Keeps the error under -70 dB across the signal's bandwidth. */
  private static final double ATTENUATION_DB = 80;

  private static final KaiserWindow WINDOW = KaiserWindow.forAttenuation(ATTENUATION_DB);

  private final int halfSpanSamples;

  /** The bandwidth is the signal's, edge to edge, and must be less than the sample rate. */
  public FractionalDelay(double sampleRateHz, double bandwidthHz) {
    if (!(bandwidthHz > 0 && bandwidthHz < sampleRateHz)) {
      throw new IllegalArgumentException(sampleRateHz + " S/s cannot hold " + bandwidthHz + " Hz");
    }
    double gapToImage = 1 - bandwidthHz / sampleRateHz;
    halfSpanSamples = (int) Math.ceil(KaiserWindow.span(ATTENUATION_DB, gapToImage) / 2) + 1;
  }

  public int halfSpanSamples() {
    return halfSpanSamples;
  }

  /** The weight of a sample that lies this far from the instant that is wanted. */
  public double weight(double distanceSamples) {
    return RootRaisedCosine.sinc(distanceSamples) * WINDOW.at(distanceSamples / halfSpanSamples);
  }
}
