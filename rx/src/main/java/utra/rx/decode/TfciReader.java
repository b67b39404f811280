package utra.rx.decode;

import java.util.function.IntPredicate;
import org.apache.commons.math3.special.Beta;
import utra.core.coding.Tfci;
import utra.rx.decode.ReceivedTfci.Basis;

/** Decodes the TFCI of one channel by maximum likelihood. It is for one thread. */
public final class TfciReader {
  /** The chance that a frame of mere noise is taken for a TFCI outside the list. */
  private static final double FALSE_UNLISTED = 1e-6;

  /** No estimate of the noise rests on fewer values: FDD's 30 bits, less one for their level. */
  private static final int NOISE_DEGREES = 29;

  /** An unlisted word must fit all but this share of the soft bits' weight. */
  private static final double MOST_MISFIT = 0.1;

  private final int codedBits;
  private final int valuesInUse;
  private final float[] correlations;

  public TfciReader(int codedBits, int valuesInUse) {
    this.codedBits = codedBits;
    this.valuesInUse = valuesInUse;
    correlations = new float[Tfci.capacity(codedBits)];
  }

  /** Reads a word of which the first {@code sentBits} were sent. Its own scatter is its noise. */
  public ReceivedTfci read(float[] soft, int sentBits) {
    Tfci.correlate(soft, codedBits, correlations);
    double best = correlations[likeliest(correlations.length, value -> true)];
    double energy = 0;
    for (int i = 0; i < sentBits; i++) {
      energy += (double) soft[i] * soft[i];
    }
    return decide(soft, value -> true, (energy * sentBits - best * best) / (sentBits - 1));
  }

  /**
   * Reads a word whose noise is known.
   *
   * @param possible those of the values in use that the frame's codes allow; one at least
   * @param noiseVariance of all of its soft bits together
   */
  public ReceivedTfci read(float[] soft, IntPredicate possible, double noiseVariance) {
    Tfci.correlate(soft, codedBits, correlations);
    return decide(soft, possible, noiseVariance);
  }

  /** How much likelier the best possible word is than random bits, as a natural logarithm. */
  public double evidence(float[] soft, IntPredicate possible) {
    Tfci.correlate(soft, codedBits, correlations);
    double sum = correlations[likeliest(valuesInUse, possible)] / 2.0;
    for (int i = 0; i < codedBits; i++) {
      double size = Math.abs(soft[i]);
      sum -= size / 2 + Math.log((1 + Math.exp(-size)) / 2);
    }
    return sum;
  }

  private ReceivedTfci decide(float[] soft, IntPredicate possible, double noiseVariance) {
    int nearest = likeliest(correlations.length, value -> true);
    if (nearest >= valuesInUse && isBeyondDoubt(soft, correlations[nearest], noiseVariance)) {
      return new ReceivedTfci(nearest, Basis.UNLISTED, nearest, 0);
    }
    int best = likeliest(valuesInUse, possible);
    int rival = likeliest(valuesInUse, value -> value != best);
    float margin = correlations[best] - (rival < 0 ? 0 : correlations[rival]);
    return new ReceivedTfci(best, Basis.LISTED, nearest, Math.max(0, margin / 2));
  }

  /** Student's test, against all the words that are not in use. */
  private boolean isBeyondDoubt(float[] soft, double correlation, double noiseVariance) {
    double weight = 0;
    for (int i = 0; i < codedBits; i++) {
      weight += Math.abs(soft[i]);
    }
    if (correlation <= (1 - 2 * MOST_MISFIT) * weight) {
      return false;
    }
    double noise = NOISE_DEGREES * Math.max(0, noiseVariance);
    double share = noise / (noise + correlation * correlation);
    double chance = Beta.regularizedBeta(share, NOISE_DEGREES / 2.0, 0.5) / 2;
    return chance * (correlations.length - valuesInUse) < FALSE_UNLISTED;
  }

  /** -1 if none is allowed. */
  private int likeliest(int values, IntPredicate allowed) {
    int best = -1;
    for (int value = 0; value < values; value++) {
      if ((best < 0 || correlations[value] > correlations[best]) && allowed.test(value)) {
        best = value;
      }
    }
    return best;
  }
}
