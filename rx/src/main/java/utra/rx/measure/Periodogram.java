package utra.rx.measure;

import java.util.List;
import utra.dsp.fft.HannSpectrum;
import utra.dsp.kernel.IqBuffer;
import utra.rx.front.Excerpt;

/** Welch's method: the mean power spectrum of segments under a Hann window. */
final class Periodogram {
  private final Excerpt excerpt;
  private final int size;
  private final HannSpectrum hann;
  private final IqBuffer segment;

  Periodogram(Excerpt excerpt, int size) {
    this.excerpt = excerpt;
    this.size = size;
    hann = new HannSpectrum(size);
    segment = new IqBuffer(size);
  }

  /** Segments overlap by half or more, unless a span would take more than {@code mostSegments}. */
  Spectrum of(List<Span> spans, int mostSegments) {
    double[] bins = new double[size];
    int segments = 0;
    for (Span span : spans) {
      long slack = (long) span.length() - size;
      int count = slack < 0 ? 0 : (int) Math.min(mostSegments, 1 + (2 * slack + size - 1) / size);
      for (int i = 0; i < count; i++) {
        addSegment(span.from() + (int) (slack * i / Math.max(1, count - 1)), bins);
      }
      segments += count;
    }
    for (int k = 0; k < size; k++) {
      bins[k] /= Math.max(1, segments);
    }
    return new Spectrum(bins, excerpt.rateHz());
  }

  private void addSegment(int from, double[] bins) {
    excerpt.read(from, segment);
    IqBuffer spectrum = hann.of(segment, 0);
    for (int k = 0; k < size; k++) {
      bins[k ^ (size / 2)] += spectrum.power(k);
    }
  }
}
