package utra.rx.search;

import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;

/**
 * Many short transforms side by side, one down each column of some rows, so that every step is work
 * for {@link Rows}. The input is padded with zeros, and the bins come in bit-reversed order, which
 * suits a search for the best of them. For one thread.
 */
public final class ColumnFft {
  private final IqBuffer[] rows;
  private final IqBuffer twiddles;
  private final int inputs;
  private final int columns;

  /** Both {@code inputs} and {@code bins} are powers of two. */
  public ColumnFft(int inputs, int bins, int columns) {
    this.inputs = inputs;
    this.columns = columns;
    rows = new IqBuffer[bins];
    for (int i = 0; i < bins; i++) {
      rows[i] = new IqBuffer(columns);
    }
    twiddles = new IqBuffer(bins / 2);
    ComplexGain.fillWithTone(-1.0 / bins, twiddles);
  }

  /** The caller fills every one of them anew for each transform. */
  public IqBuffer input(int index) {
    return rows[index];
  }

  /** Transforms the inputs, and adds the power of each bin to its row of {@code powers}. */
  public void addPowers(float[][] powers) {
    transform();
    for (int bin = 0; bin < rows.length; bin++) {
      IqBuffer row = rows[bin];
      Rows.addProducts(powers[bin], row.re, row.re, row.im, row.im, columns);
    }
  }

  /** Decimates in frequency. A butterfly of two rows of padding is left out. */
  private void transform() {
    for (int span = rows.length / 2; span > 0; span /= 2) {
      for (int n = 0; n < rows.length; n++) {
        int inSpan = n % span;
        if ((n & span) == 0 && inSpan < inputs) {
          butterfly(rows[n], rows[n + span], span, inSpan * (rows.length / 2 / span));
        }
      }
    }
  }

  private void butterfly(IqBuffer upper, IqBuffer lower, int span, int twiddle) {
    boolean lowerIsPadding = span >= inputs;
    if (lowerIsPadding) {
      upper.copyTo(0, lower, 0, columns);
    } else {
      Rows.butterfly(upper.re, lower.re, columns);
      Rows.butterfly(upper.im, lower.im, columns);
    }
    if (twiddle > 0) {
      Rows.rotate(lower.re, lower.im, twiddles.re[twiddle], twiddles.im[twiddle], columns);
    }
  }
}
