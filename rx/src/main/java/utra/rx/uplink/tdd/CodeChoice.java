package utra.rx.uplink.tdd;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import utra.rx.uplink.tdd.DespreadTree.Branch;

/**
 * The one or two codes that best explain a burst's data (TS 25.221 5.2.1 allows a UE no more).
 *
 * <p>A code's chips are also those of each code above it in the tree. So a code is charged for the
 * information in its symbols, and the longest one that fits wins. For the same reason a TFCI and
 * TPC at SF 16 need no model of their own: they are symbols of the data's code.
 *
 * @param dataPower all that the data fields hold
 * @param crowded whether the data holds more codes than a UE may send
 */
record CodeChoice(List<Branch> codes, PskShape shape, double dataPower, boolean crowded) {
  /** A code under -15 dB is error, and shows as such in the code domain. */
  static final double LEAST_SHARE = 0.03;

  /** Of a code's power, so much lies along its points. Noise has 0.64 in QPSK. */
  private static final double LEAST_PURITY = 0.8;

  /** Symbols are charged as if the noise had this share, so a transient buys no shorter code. */
  private static final double LEAST_NOISE = 0.02;

  /** Data that keeps this share beyond the midamble's error is not of two codes. */
  private static final double MOST_UNEXPLAINED = 0.3;

  /** 8PSK that is taken for QPSK leaves a share of 0.15. */
  private static final double CLOSE_FIT = 0.05;

  /** An echo or a spur looks like a code, but the midamble has as much of it as the data. */
  static CodeChoice of(DespreadTree tree, PskShape shape, MidambleMix midambles) {
    double power = tree.power();
    double noise = midambles.noise();
    ToDoubleFunction<Branch> score = scorer(shape, power, noise);
    List<Branch> all = tree.branches(shape);
    List<Branch> pure =
        all.stream()
            .filter(code -> code.explained() > LEAST_SHARE * power)
            .filter(code -> code.explained() > LEAST_PURITY * code.power())
            .toList();
    double noiseDoubt = 3 * noise / Math.sqrt(midambles.parts().get(0).chips().length());
    double leastExcess = Math.max(LEAST_SHARE * power, noiseDoubt);

    List<Branch> best = List.of(Collections.max(all, Comparator.comparingDouble(score)));
    if (power - total(best, Branch::explained) - noise > leastExcess) {
      for (Branch first : pure) {
        for (Branch second : pure) {
          if (first.firstLeaf() < second.firstLeaf()
              && first.isApartFrom(second)
              && score.applyAsDouble(first) + score.applyAsDouble(second) > total(best, score)) {
            best = List.of(first, second);
          }
        }
      }
    }
    double explained = total(best, Branch::explained);
    double excess = power - explained - noise;
    List<Branch> leaves = pure.stream().filter(code -> code.sf() == DespreadTree.LEAVES).toList();
    // Many midambles pass for noise, so leaves that explain far more need no excess.
    double leastGain = excess > leastExcess ? 0 : MOST_UNEXPLAINED * power;
    boolean moreLeaves =
        leaves.size() > 2 && total(leaves, Branch::explained) > explained + leastGain;
    boolean crowded =
        moreLeaves || excess > MOST_UNEXPLAINED * power || midambles.parts().size() > 2;
    return new CodeChoice(best, shape, power, crowded);
  }

  /** The power that the codes explain, less the charge for their symbols. */
  double score(double noise) {
    return total(codes, scorer(shape, dataPower, noise));
  }

  /** If so, no other constellation need be tried. 8PSK is never clear: QPSK fits it off tune. */
  boolean isClearlyQpsk() {
    return shape == PskShape.QPSK && dataPower - power() < CLOSE_FIT * dataPower;
  }

  double power() {
    return total(codes, Branch::explained);
  }

  private static ToDoubleFunction<Branch> scorer(PskShape shape, double dataPower, double noise) {
    double charge = Math.max(noise, LEAST_NOISE * dataPower) * shape.nats();
    return code -> code.explained() - charge / code.sf();
  }

  private static double total(List<Branch> codes, ToDoubleFunction<Branch> value) {
    double sum = 0;
    for (Branch code : codes) {
      sum += value.applyAsDouble(code);
    }
    return sum;
  }
}
