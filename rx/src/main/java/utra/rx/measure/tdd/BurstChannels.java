package utra.rx.measure.tdd;

import java.util.ArrayList;
import java.util.List;
import utra.core.tdd.BurstGeometry;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.tdd.Response;

/**
 * Whether one burst came through echoes, or another linear distortion, and what that leaves.
 *
 * @param used the channels that decisions go by: without echoes, one path for each antenna
 * @param fitted each antenna's channel by least squares, echoes or not
 */
record BurstChannels(EchoFit.Channels used, List<Response> fitted, boolean linear) {
  /** Against the signal, -45 dB. A weaker echo is not told from the pulse's own errors. */
  private static final double WEAKEST_ECHO = 3e-5;

  /** Noise passes this multiple of its mean share in 21 taps once in 1e7 slots. */
  private static final double OVER_CHANCE = 2.5;

  /**
   * An echo spoils the midamble about as much as the data. The distortion of a few codes can pass
   * for echoes in the data, but not there.
   */
  private static final double LEAST_IN_MIDAMBLE = 0.3;

  /** An amplifier that compresses also widens the pulse, alike to both sides and about this far. */
  private static final int WIDENING_CHIPS = 3;

  static BurstChannels of(
      BurstModel model, IqBuffer aligned, IqBuffer ideal, BurstExtent extent, Kernels kernels) {
    IqBuffer received = Buffers.JOB.copy(aligned, 0, aligned.length());
    extent.mend(received, ideal);
    IqBuffer error = ChipSums.sum(received, -1, ideal, kernels);
    double power = ChipSums.meanPower(ideal, kernels);
    double errorPower = ChipSums.meanPower(error, kernels);
    EchoFit echoes = new EchoFit(model.first().chips(), model.others(), extent, kernels);
    EchoFit.Step step = echoes.explain(error);
    double explained = step.explainedPower();
    double byChance = Math.min(OVER_CHANCE * echoes.chanceShare(), 0.5) * errorPower;
    if (explained > Math.max(WEAKEST_ECHO * power, byChance)) {
      EchoFit.Channels channels = echoes.fit(aligned);
      BurstGeometry geometry = model.first().family().geometry();
      int from = geometry.midambleStart();
      int count = geometry.midambleChips();
      double before = ChipSums.meanPower(error, from, count, kernels);
      double after = ChipSums.meanPower(channels.residual(), from, count, kernels);
      // A close echo may widen the pulse too, but then leaves little other error.
      double widening =
          after < before / 4
              ? 0
              : widening(error.copy(from, count), ideal.copy(from, count), kernels);
      if (before - after - widening > LEAST_IN_MIDAMBLE * explained) {
        return new BurstChannels(channels, channels.channels(), true);
      }
    }
    IqBuffer one = new IqBuffer(1);
    one.re[0] = 1;
    List<Response> paths = new ArrayList<>(List.of(Response.of(0, one, kernels)));
    model.others().forEach(path -> paths.add(path.response(kernels)));
    double left = Math.max(errorPower - explained, 0) / (1 - echoes.chanceShare());
    return new BurstChannels(
        new EchoFit.Channels(paths, ideal, error, 0, left / power), step.channels(), false);
  }

  /** The power of the error that pairs of equal taps close to the pulse explain. */
  private static double widening(IqBuffer error, IqBuffer ideal, Kernels kernels) {
    double energy = ChipSums.product(ideal, ideal, kernels).re();
    double explained = 0;
    for (int delay = 1; delay <= WIDENING_CHIPS && energy > 0; delay++) {
      ComplexGain late = ChipSums.product(error, ideal, delay, kernels);
      explained +=
          late.plus(ChipSums.product(error, ideal, -delay, kernels)).power() / (2 * energy);
    }
    return explained / error.length();
  }
}
