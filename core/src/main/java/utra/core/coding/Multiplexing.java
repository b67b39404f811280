package utra.core.coding;

import java.util.List;
import utra.core.plan.TransportChannel;

/**
 * How transport channels share a frame: the shares of TS 25.212 4.2.7, unconfirmed for TDD, and the
 * concatenation of 4.2.8.
 */
public final class Multiplexing {
  /** A puncturing limit is a decimal fraction, which a double may miss by a little. */
  private static final double ROUNDING_BITS = 1e-6;

  private final long[] weightUpTo;
  private final int leastAttribute;

  /** {@code frameBits} is each channel's N, before rate matching. */
  public Multiplexing(List<TransportChannel> channels, int[] frameBits) {
    weightUpTo = new long[channels.size() + 1];
    for (int i = 0; i < channels.size(); i++) {
      weightUpTo[i + 1] = weightUpTo[i] + (long) channels.get(i).rateMatching() * frameBits[i];
    }
    leastAttribute = channels.stream().mapToInt(TransportChannel::rateMatching).min().orElse(1);
  }

  public boolean isEmpty() {
    return weight() == 0;
  }

  /** The least N_data that keeps to the puncturing limit. */
  public long neededBits(double puncturingLimit) {
    return (long) Math.ceil(puncturingLimit * weight() / leastAttribute - ROUNDING_BITS);
  }

  /** The bounds Z: of a frame's {@code dataBits}, channel i has those from Z[i] up to Z[i+1]. */
  public int[] bounds(int dataBits) {
    int[] bounds = new int[weightUpTo.length];
    for (int i = 0; i < bounds.length && !isEmpty(); i++) {
      bounds[i] = (int) (weightUpTo[i] * dataBits / weight());
    }
    return bounds;
  }

  /** The sum of RM times N. */
  long weight() {
    return weightUpTo[weightUpTo.length - 1];
  }
}
