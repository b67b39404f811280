package utra.rx.measure.tdd;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.tdd.Response;
import utra.rx.measure.modulation.ChipFit;

/** Fits a linear channel to each antenna's ideal chips in one burst, by least squares. */
final class EchoFit {
  /** Echoes disturb the fit of the frequency, and their ends fall outside the burst. */
  private static final int ROUNDS = 3;

  private final List<IqBuffer> sources;
  private final int[] firstDelays;
  private final int taps;
  private final BurstExtent extent;
  private final NormalEquations equations;
  private final Kernels kernels;

  /**
   * @param channels of the first antenna, and then of the others
   * @param model what they make of the ideal chips
   * @param radiansPerChip what the fit has added to the frequency
   * @param errorRatio the power of the residual against that of what the channels explain
   */
  record Channels(
      List<Response> channels,
      IqBuffer model,
      IqBuffer residual,
      double radiansPerChip,
      double errorRatio) {}

  EchoFit(IqBuffer first, List<SecondPath> others, BurstExtent extent, Kernels kernels) {
    this.kernels = kernels;
    this.extent = extent;
    sources = Stream.concat(Stream.of(first), others.stream().map(SecondPath::chips)).toList();
    firstDelays =
        DoubleStream.concat(DoubleStream.of(0), others.stream().mapToDouble(SecondPath::delayChips))
            .mapToInt(
                delay -> (int) Math.round(delay) + extent.earliestChips() - BurstExtent.TAIL_CHIPS)
            .toArray();
    taps = extent.taps();
    // Two delayed copies have a product that depends only on how far apart they lie.
    ComplexGain[][][] byLag = new ComplexGain[sources.size()][sources.size()][2 * taps];
    equations =
        new NormalEquations(
            weights(),
            (i, j) -> {
              ComplexGain[] known = byLag[i / taps][j / taps];
              int lag = taps + i % taps - j % taps;
              if (known[lag] == null) {
                known[lag] =
                    ChipSums.product(
                        sources.get(j / taps), sources.get(i / taps), delay(i) - delay(j), kernels);
              }
              return known[lag];
            });
  }

  /** The share of a white error that the fit takes up by chance. */
  double chanceShare() {
    return (double) weights() / sources.get(0).length();
  }

  /**
   * One step from no channel at all, which is exact for weak echoes.
   *
   * @return each antenna's taps, and the mean power of the error that all taps explain
   */
  Step explain(IqBuffer error) {
    List<ComplexGain> products = products(error);
    List<ComplexGain> weights = equations.solve(products);
    double explained = 0;
    for (int i = 0; i < weights.size(); i++) {
      explained += products.get(i).times(weights.get(i).conjugate()).re();
    }
    List<ComplexGain> withMainPath = new ArrayList<>(weights);
    withMainPath.set(-firstDelays[0], weights.get(-firstDelays[0]).plus(new ComplexGain(1, 0)));
    return new Step(responses(withMainPath), explained / error.length());
  }

  record Step(List<Response> channels, double explainedPower) {}

  /** The whole fit, with the frequency fitted anew. */
  Channels fit(IqBuffer aligned) {
    int count = aligned.length();
    IqBuffer received = aligned.copy(0, count);
    List<ComplexGain> weights = new ArrayList<>(equations.solve(products(received)));
    double radiansPerChip = 0;
    for (int round = 1; ; round++) {
      List<Response> channels = responses(weights);
      IqBuffer model = Buffers.JOB.iq(count);
      for (int source = 0; source < channels.size(); source++) {
        channels.get(source).addConvolved(sources.get(source), 1, model, 0);
      }
      extent.mend(received, model);
      radiansPerChip += ChipFit.align(received, model).radiansPerChip();
      IqBuffer residual = ChipSums.sum(received, -1, model, kernels);
      if (round == ROUNDS) {
        double ratio = ChipSums.meanPower(residual, kernels) / ChipSums.meanPower(model, kernels);
        return new Channels(channels, model, residual, radiansPerChip, ratio / (1 - chanceShare()));
      }
      List<ComplexGain> step = equations.solve(products(residual));
      for (int i = 0; i < weights.size(); i++) {
        weights.set(i, weights.get(i).plus(step.get(i)));
      }
    }
  }

  private int weights() {
    return sources.size() * taps;
  }

  private int delay(int weight) {
    return firstDelays[weight / taps] + weight % taps;
  }

  private List<ComplexGain> products(IqBuffer target) {
    return IntStream.range(0, weights())
        .mapToObj(i -> ChipSums.product(target, sources.get(i / taps), delay(i), kernels))
        .toList();
  }

  private List<Response> responses(List<ComplexGain> weights) {
    List<Response> responses = new ArrayList<>();
    for (int source = 0; source < sources.size(); source++) {
      IqBuffer values = new IqBuffer(taps);
      for (int tap = 0; tap < taps; tap++) {
        weights.get(source * taps + tap).put(values, tap);
      }
      responses.add(Response.of(firstDelays[source], values, kernels));
    }
    return responses;
  }
}
