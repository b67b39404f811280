package utra.rx.measure.modulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;

/** Explains the error of many slots as a weighted sum of a few known terms, by least squares. */
final class FaultFit {
  /** A term with less of its energy apart from the earlier ones would raise their noise 10 dB. */
  private static final double LEAST_OWN_SHARE = 0.1;

  /** The normal equations. The error takes the last row and column. */
  private final ComplexGain[][] products;

  private final int error;
  private long chips;

  /** A term's weight, and the mean power that the unexplained error alone would give it. */
  record Term(ComplexGain value, double variance) {}

  FaultFit(int terms) {
    error = terms;
    products = new ComplexGain[terms + 1][terms + 1];
    Arrays.stream(products).forEach(row -> Arrays.fill(row, ComplexGain.ZERO));
  }

  /** Adds an aligned slot. Terms beyond those given are zero in it. */
  void add(IqBuffer aligned, IqBuffer ideal, List<IqBuffer> terms) {
    List<IqBuffer> columns = new ArrayList<>(terms);
    columns.add(ChipFit.error(aligned, ideal));
    double energy = product(ideal, ideal).re();
    List<ComplexGain> alike = columns.stream().map(one -> product(ideal, one)).toList();
    for (int i = 0; i < columns.size(); i++) {
      for (int j = i; j < columns.size(); j++) {
        // The slot's own gain has taken up as much of each term as resembles the ideal chips.
        ComplexGain taken = alike.get(i).conjugate().times(alike.get(j)).times(-1 / energy);
        int row = i < terms.size() ? i : error;
        int column = j < terms.size() ? j : error;
        products[row][column] =
            products[row][column].plus(product(columns.get(i), columns.get(j))).plus(taken);
        products[column][row] = products[row][column].conjugate();
      }
    }
    chips += ideal.length();
  }

  /** By their index, the terms that can be told from those before them. */
  Map<Integer, Term> solve() {
    ComplexGain[][] work =
        Arrays.stream(products).map(ComplexGain[]::clone).toArray(ComplexGain[][]::new);
    List<Integer> kept = new ArrayList<>();
    for (int term = 0; term < error; term++) {
      if (work[term][term].re() > LEAST_OWN_SHARE * products[term][term].re()) {
        sweep(work, term);
        kept.add(term);
      }
    }
    double noise = work[error][error].re() / (double) chips;
    return kept.stream()
        .collect(
            Collectors.toMap(
                term -> term, term -> new Term(work[term][error], noise * work[term][term].re())));
  }

  /** One step of Gauss and Jordan's inversion in place. */
  private static void sweep(ComplexGain[][] work, int pivot) {
    double inverse = 1 / work[pivot][pivot].re();
    ComplexGain[] own = work[pivot];
    own[pivot] = new ComplexGain(1, 0);
    Arrays.setAll(own, column -> own[column].times(inverse));
    for (int index = 0; index < work.length; index++) {
      if (index != pivot) {
        ComplexGain[] row = work[index];
        ComplexGain factor = row[pivot].times(-1);
        row[pivot] = ComplexGain.ZERO;
        Arrays.setAll(row, column -> row[column].plus(factor.times(own[column])));
      }
    }
  }

  private static ComplexGain product(IqBuffer conjugated, IqBuffer chips) {
    return ChipFit.correlation(chips, conjugated, 0, chips.length());
  }
}
