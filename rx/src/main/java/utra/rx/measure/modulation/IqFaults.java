package utra.rx.measure.modulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import utra.dsp.Decibels;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.measure.Measurand;
import utra.rx.result.Figure;

/**
 * The faults of the transmitter's IQ modulator and of the recorder's demodulator, by least squares
 * over any number of slots. The error is taken as the sum of an image and an offset of each.
 */
public final class IqFaults {
  private static final Measurand OFFSET = new Measurand("iq_offset_db", "IQ offset", "dB");
  private static final Measurand DC = new Measurand("recorder_dc_dbfs", "Recorder's DC", "dBFS");
  private static final Imbalance MODULATOR = Imbalance.named("", "");
  private static final Imbalance DEMODULATOR = Imbalance.named("recorder_", "Recorder's ");

  private static final int IMAGE = 0;
  private static final int LEAKAGE = 1;
  private static final int RECORDER_IMAGE = 2;
  private static final int RECORDER_DC = 3;

  /** The least power ratio that is told apart from none: single precision ends about here. */
  private static final double LEAST_RATIO = 1e-14;

  private final FaultFit fit = new FaultFit(4);
  private long chips;
  private double energy;
  private boolean seesCentre;

  private record Imbalance(Measurand gain, Measurand quadrature, Measurand rejection) {
    static Imbalance named(String id, String title) {
      return new Imbalance(
          new Measurand(id + "iq_gain_imbalance_db", title + "IQ gain imbalance", "dB"),
          new Measurand(id + "iq_quadrature_error_deg", title + "IQ quadrature error", "deg"),
          new Measurand(id + "iq_image_rejection_db", title + "IQ image rejection", "dB"));
    }

    /** The I axis is received as 1 + image, and the Q axis as j (1 - image). */
    List<Figure> figures(FaultFit.Term image, String remark) {
      double re = image.value().re();
      double im = image.value().im();
      double gainDb = Decibels.ofAmplitude(Math.hypot(1 - re, im) / Math.hypot(1 + re, im));
      double skew = Math.atan2(im, 1 + re) + Math.atan2(im, 1 - re);
      return List.of(
          gain.notJudged(gainDb, "Q relative to I"),
          quadrature.notJudged(Math.toDegrees(skew), "90 degrees less the angle from I to Q"),
          rejection.notJudged(
              -db(image.value().power()),
              "from gain and quadrature together" + remark + hidden(image)));
    }
  }

  /**
   * Adds chips that {@link ChipFit} has aligned, at the scale that they were sent with. Without a
   * {@code centre}, nothing is put down to the recorder.
   */
  public void add(IqBuffer aligned, IqBuffer ideal, Optional<CentreTone> centre) {
    int count = ideal.length();
    IqBuffer image = Buffers.STEP.iq(count);
    IqBuffer leakage = Buffers.STEP.iq(count);
    for (int i = 0; i < count; i++) {
      image.re[i] = ideal.re[i];
      image.im[i] = -ideal.im[i];
      leakage.re[i] = 1;
      energy += ideal.power(i);
    }
    List<IqBuffer> terms = new ArrayList<>(List.of(image, leakage));
    if (centre.isPresent()) {
      ComplexGain first = centre.get().first();
      double step = centre.get().radiansPerChip();
      terms.add(rotated(image, ComplexGain.polar(2 * first.radians()), 2 * step));
      terms.add(rotated(leakage, first, step));
      seesCentre = true;
    }
    fit.add(aligned, ideal, terms);
    chips += count;
  }

  static List<Figure> notMeasured(String why) {
    return Stream.of(OFFSET, MODULATOR.gain(), MODULATOR.quadrature(), MODULATOR.rejection())
        .map(one -> one.notMeasured(why))
        .toList();
  }

  /** The transmitter's. The standard sets no limit on any, beyond their share of the EVM. */
  public List<Figure> figures() {
    Map<Integer, FaultFit.Term> terms = fit.solve();
    FaultFit.Term image = terms.get(IMAGE);
    FaultFit.Term leakage = terms.get(LEAKAGE);
    if (image == null || leakage == null) {
      return notMeasured("the signal is its own image");
    }
    List<Figure> figures = new ArrayList<>();
    figures.add(
        OFFSET.notJudged(
            db(leakage.value().power() * (double) chips / energy),
            "at the carrier, relative to the signal"
                + shared(terms.containsKey(RECORDER_DC))
                + hidden(leakage)));
    figures.addAll(MODULATOR.figures(image, shared(terms.containsKey(RECORDER_IMAGE))));
    return figures;
  }

  /**
   * Those of the recorder's faults that can be told from the transmitter's.
   *
   * @param removedDc what was taken from the recording before its slots were sampled
   */
  List<Figure> recorderFigures(ComplexGain removedDc) {
    Map<Integer, FaultFit.Term> terms = fit.solve();
    List<Figure> figures = new ArrayList<>();
    FaultFit.Term rest = terms.get(RECORDER_DC);
    if (rest != null) {
      FaultFit.Term dc = new FaultFit.Term(rest.value().plus(removedDc), rest.variance());
      String evm = removedDc.power() > 0 ? "left out of the EVM" : "it counts in the EVM";
      figures.add(DC.notJudged(db(dc.value().power()), evm + hidden(dc)));
    }
    FaultFit.Term image = terms.get(RECORDER_IMAGE);
    if (image != null) {
      figures.addAll(DEMODULATOR.figures(image, ""));
    }
    return figures;
  }

  private String shared(boolean toldApart) {
    return seesCentre && !toldApart ? "; the recorder's cannot be told from it here" : "";
  }

  private static IqBuffer rotated(IqBuffer chips, ComplexGain first, double radiansPerChip) {
    IqBuffer rotated = Buffers.STEP.iq(chips.length());
    ComplexGain.fillWithTone(radiansPerChip / (2 * Math.PI), rotated);
    first.multiply(rotated, 0, rotated.length());
    Kernels.scalar().multiply(rotated, 0, chips, 0, rotated, 0, rotated.length());
    return rotated;
  }

  /** Noise alone passes 4.6 times its mean power once in 100. */
  private static String hidden(FaultFit.Term term) {
    return term.value().power() < 4.6 * term.variance()
        ? "; lost in the noise, so the truth may be better"
        : "";
  }

  private static double db(double ratio) {
    return Decibels.ofPower(Math.max(ratio, LEAST_RATIO));
  }
}
