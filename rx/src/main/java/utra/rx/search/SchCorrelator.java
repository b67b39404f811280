package utra.rx.search;

import java.util.HashMap;
import java.util.Map;
import utra.core.code.SyncCodes;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.channel.ComplexGain;
import utra.rx.front.Window;

/**
 * Correlates one SCH burst with the PSC and all 16 SSCs. Their inner sequences differ only in the
 * sign of the second half, and the SSCs' outer ones are Hadamard rows, so one pass serves all.
 * Noise gives every result a mean power of 1.
 */
public final class SchCorrelator {
  private static final int BLOCKS = 16;
  private static final float[] INNER = SyncCodes.a();
  private static final float[] PSC_OUTER = SyncCodes.pscOuter();
  private static final float[] SSC_OUTER = SyncCodes.sscOuter(0);

  private final Map<Double, IqBuffer> templates = new HashMap<>();
  private final IqBuffer ssc = new IqBuffer(SyncCodes.SSC_COUNT);
  private float pscRe;
  private float pscIm;

  public float pscRe() {
    return pscRe;
  }

  public float pscIm() {
    return pscIm;
  }

  public IqBuffer ssc() {
    return ssc;
  }

  /** For the burst that starts at {@code chip}, which must lie in the window. */
  public void correlate(FilteredWindow filtered, CellClock clock, long chip) {
    IqBuffer template =
        templates.computeIfAbsent(
            (clock.offsetHz() - filtered.centreHz()) / clock.chipRateHz(), SchCorrelator::template);
    double middle = clock.positionOf(chip + (SyncCodes.LENGTH_CHIPS - 1) / 2.0);
    int first =
        (int) Math.round(filtered.window().indexOf(middle)) - FilteredWindow.SCH_SAMPLES / 2;
    float energy = despread(filtered.samples(), first, template);
    hadamard(ssc.re);
    hadamard(ssc.im);
    float scale = (float) (1 / Math.sqrt(energy + filtered.leastNoise()));
    pscRe *= scale;
    pscIm *= scale;
    for (int i = 0; i < BLOCKS; i++) {
      ssc.re[i] *= scale;
      ssc.im[i] *= scale;
    }
  }

  /** Returns the energy of the half blocks, which is the noise power of a whole correlation. */
  private float despread(IqBuffer samples, int first, IqBuffer template) {
    float[] re = samples.re;
    float[] im = samples.im;
    float energy = 0;
    pscRe = 0;
    pscIm = 0;
    for (int block = 0; block < BLOCKS; block++) {
      float frontRe = 0;
      float frontIm = 0;
      float backRe = 0;
      float backIm = 0;
      for (int k = 16 * block; k < 16 * block + 8; k++) {
        int at = first + Window.SAMPLES_PER_CHIP * k;
        frontRe += re[at] * template.re[k] - im[at] * template.im[k];
        frontIm += re[at] * template.im[k] + im[at] * template.re[k];
        at += Window.SAMPLES_PER_CHIP * 8;
        backRe += re[at] * template.re[k + 8] - im[at] * template.im[k + 8];
        backIm += re[at] * template.im[k + 8] + im[at] * template.re[k + 8];
      }
      pscRe += PSC_OUTER[block] * (frontRe + backRe);
      pscIm += PSC_OUTER[block] * (frontIm + backIm);
      ssc.re[block] = SSC_OUTER[block] * (frontRe - backRe);
      ssc.im[block] = SSC_OUTER[block] * (frontIm - backIm);
      energy += frontRe * frontRe + frontIm * frontIm + backRe * backRe + backIm * backIm;
    }
    return energy;
  }

  private static void hadamard(float[] values) {
    for (int span = 1; span < BLOCKS; span *= 2) {
      for (int group = 0; group < BLOCKS; group += 2 * span) {
        for (int i = group; i < group + span; i++) {
          float sum = values[i] + values[i + span];
          values[i + span] = values[i] - values[i + span];
          values[i] = sum;
        }
      }
    }
  }

  /** The inner sequence, repeated, on the opposite of the carrier. */
  private static IqBuffer template(double cyclesPerChip) {
    IqBuffer template = new IqBuffer(SyncCodes.LENGTH_CHIPS);
    ComplexGain.fillWithTone(-cyclesPerChip, template);
    for (int k = 0; k < template.length(); k++) {
      template.re[k] *= INNER[k % INNER.length];
      template.im[k] *= INNER[k % INNER.length];
    }
    return template;
  }
}
