package utra.rx.measure.recording;

import java.util.List;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.rx.front.Excerpt;
import utra.rx.measure.EmissionMask;

/** Welch's method: the mean power spectrum of segments under a Hann window. */
final class Periodogram {
  /** A Hann window spreads a tone over four bins, which the mask's 30 kHz must hold. */
  private static final double WIDEST_BIN_HZ = EmissionMask.NARROW_FILTER_HZ / 4;

  /** Enough for a first view of the spectrum: they leave 100 kHz a scatter of 0.1 dB. */
  private static final int SKETCH_SEGMENTS = 256;

  private final double rateHz;
  private final Fft fft;
  private final float[] window;
  private final IqBuffer segment;

  /** Takes the segments of a span, in their order. */
  interface Sink {
    /** The transform of the segment that starts at {@code from} stands for so much of the span. */
    void take(int from, IqBuffer transform, double seconds);
  }

  /** With the resolution that the figures need. */
  Periodogram(Excerpt like) {
    this(like, sizeAt(like.rateHz()));
  }

  Periodogram(Excerpt like, int size) {
    rateHz = like.rateHz();
    fft = new Fft(size, like.kernels());
    window = new float[size];
    // Its mean square is 3/8, and the bins' powers must add up to a segment's mean power.
    for (int n = 0; n < size; n++) {
      window[n] = (float) (Math.pow(Math.sin(Math.PI * n / size), 2) / Math.sqrt(3.0 / 8) / size);
    }
    segment = new IqBuffer(size);
  }

  /** The samples in a segment. A shorter span has no spectrum. */
  static int sizeAt(double rateHz) {
    return 2 * Integer.highestOneBit((int) Math.ceil(rateHz / WIDEST_BIN_HZ) - 1);
  }

  Spectrum.Sum newSum() {
    return new Spectrum.Sum(segment.length(), rateHz);
  }

  /** From a few segments, which are spread over the spans. */
  Spectrum sketch(Excerpt excerpt, List<Span> spans) {
    Spectrum.Sum sum = newSum();
    double segmentsASample = (double) SKETCH_SEGMENTS / (double) Span.samples(spans);
    for (Span span : spans) {
      int most = (int) Math.ceil(segmentsASample * span.length());
      transform(excerpt, span, most, (from, bins, seconds) -> sum.add(bins, seconds));
    }
    return sum.mean();
  }

  /** Segments overlap by half or more, unless the span would take more than {@code most}. */
  void transform(Excerpt excerpt, Span span, int most, Sink sink) {
    int size = segment.length();
    long slack = (long) span.length() - size;
    int count = slack < 0 ? 0 : (int) Math.min(most, 1 + (2 * slack + size - 1) / size);
    for (int i = 0; i < count; i++) {
      int from = span.from() + (int) (count == 1 ? slack / 2 : slack * i / (count - 1));
      excerpt.read(from, segment);
      taper(segment.re);
      taper(segment.im);
      fft.forward(segment);
      sink.take(from, segment, span.length() / rateHz / count);
    }
  }

  private void taper(float[] plane) {
    for (int n = 0; n < plane.length; n++) {
      plane[n] *= window[n];
    }
  }
}
