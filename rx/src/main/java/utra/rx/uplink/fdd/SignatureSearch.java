package utra.rx.uplink.fdd;

import static utra.core.fdd.Fdd.CHIP_RATE_HZ;
import static utra.core.fdd.Preambles.CHIPS;

import java.util.Optional;
import utra.core.fdd.Preambles;
import utra.core.fdd.UplinkScrambling;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.ComplexGain;
import utra.rx.front.Window;

/**
 * Confirms a candidate: correlates all of its chips with every signature at every carrier. An
 * offset turns part of one signature into another, but only the true pair gathers all the power.
 */
final class SignatureSearch {
  /** In noise, even if every chip were a candidate: one in 11 days. */
  private static final double FALSE_ALARMS_PER_SECOND = 1e-6;

  private static final int FFT_SIZE = 2 * CHIPS;
  private static final double BIN_HZ = CHIP_RATE_HZ / FFT_SIZE;

  /**
   * 960 kHz: at twice that, one signature is exactly another. Short of it they share nearly half
   * their power, so a search that ended before the true carrier would tell a wrong signature.
   */
  private static final int REACH_BINS = FFT_SIZE / 4;

  private static final double THRESHOLD =
      Math.log(CHIP_RATE_HZ * Preambles.SIGNATURES * 2 * REACH_BINS / FALSE_ALARMS_PER_SECOND);

  private final PreambleCodes codes;
  private final Kernels kernels;
  private final Fft fft;
  private final ChipSampler sampler = new ChipSampler();
  private final IqBuffer chips = new IqBuffer(CHIPS);
  private final IqBuffer spectrum = new IqBuffer(FFT_SIZE);

  /** The long code is c1 (1 + j q), with these q (TS 25.213 4.3.2.2). */
  private final float[] quadrature = new float[CHIPS];

  SignatureSearch(int scramblingCode, PreambleCodes codes, Kernels kernels) {
    this.codes = codes;
    this.kernels = kernels;
    fft = new Fft(FFT_SIZE, kernels);
    IqBuffer longCode = UplinkScrambling.longCode(scramblingCode);
    for (int k = 0; k < CHIPS; k++) {
      quadrature[k] = longCode.re[k] * longCode.im[k];
    }
  }

  /** Looks for a preamble whose first chip lies within half a chip of a position in the input. */
  Optional<DetectedPreamble> confirm(Window window, double position) {
    CellClock clock = new CellClock(position, 0, 0, CHIP_RATE_HZ);
    sampler.sample(window, clock, 0, CHIPS, chips);
    removeMean(chips.re);
    removeMean(chips.im);
    double noise = CHIPS * sampler.meanPower(chips, CHIPS);
    double best = THRESHOLD * noise;
    int bestSignature = -1;
    int bestBin = 0;
    for (int signature = 0; signature < Preambles.SIGNATURES; signature++) {
      kernels.multiply(chips, 0, codes.conjugates().get(signature), 0, spectrum, 0, CHIPS);
      spectrum.clear(CHIPS, FFT_SIZE);
      fft.forward(spectrum);
      for (int bin = -REACH_BINS; bin < REACH_BINS; bin++) {
        float power = spectrum.power(bin & (FFT_SIZE - 1));
        if (power > best) {
          best = power;
          bestSignature = signature;
          bestBin = bin;
        }
      }
    }
    if (bestSignature < 0 || hasTheLongCode(bestSignature, bestBin)) {
      return Optional.empty();
    }
    return Optional.of(
        new DetectedPreamble(bestSignature, clock.retuned(bestBin * BIN_HZ), best / noise));
  }

  private void removeMean(float[] values) {
    float mean = kernels.sum(values, 0, CHIPS) / CHIPS;
    for (int k = 0; k < CHIPS; k++) {
      values[k] -= mean;
    }
  }

  /**
   * A dedicated channel on the same code starts each frame with the preamble's c1. Whatever it puts
   * on c1 it also puts on j q c1, where a preamble has nothing.
   */
  private boolean hasTheLongCode(int signature, int bin) {
    IqBuffer despread = new IqBuffer(CHIPS);
    ComplexGain.fillWithTone((double) -bin / FFT_SIZE, despread);
    kernels.multiply(despread, 0, chips, 0, despread, 0, CHIPS);
    kernels.multiply(despread, 0, codes.conjugates().get(signature), 0, despread, 0, CHIPS);
    ComplexGain inPhase = ComplexGain.ZERO;
    ComplexGain inQuadrature = ComplexGain.ZERO;
    for (int k = 0; k < CHIPS; k++) {
      inPhase = inPhase.plus(ComplexGain.at(despread, k));
      inQuadrature = inQuadrature.plus(ComplexGain.at(despread, k).times(quadrature[k]));
    }
    return inQuadrature.times(inPhase.conjugate()).im() > inPhase.power() / 2;
  }
}
