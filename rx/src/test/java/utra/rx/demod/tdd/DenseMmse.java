package utra.rx.demod.tdd;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.RealVector;
import utra.dsp.kernel.IqBuffer;
import utra.rx.demod.tdd.JointDetector.User;

/** The textbook solution (A'A + noise I)^-1 A'y of a whole data field, in real doubles. */
final class DenseMmse {
  private static final int MARGIN = 16;
  private static final int REACH_CHIPS = 160;

  private final TestSlot slot;
  private final int symbols;
  private final List<Column> columns = new ArrayList<>();
  private final DecompositionSolver solver;

  /** What the I or the Q of one symbol adds to the field, from chip {@code start}. */
  private record Column(int start, IqBuffer chips) {
    double dot(IqBuffer other, int otherStart) {
      int shift = start - otherStart;
      double sum = 0;
      for (int i = Math.max(0, -shift); i < Math.min(REACH_CHIPS, other.length() - shift); i++) {
        sum += (double) chips.re[i] * other.re[i + shift];
        sum += (double) chips.im[i] * other.im[i + shift];
      }
      return sum;
    }
  }

  /** The slot's two fields must be equally long. */
  DenseMmse(TestSlot slot, double noisePower) {
    this.slot = slot;
    symbols = slot.geometry.data1Chips() / 16;
    for (User user : slot.users) {
      for (int i = 0; i < 2 * symbols; i++) {
        IqBuffer chips = new IqBuffer(REACH_CHIPS);
        TestSlot.addPaths(TestSlot.spread(user), 1 - i % 2, i % 2, user.response(), chips, MARGIN);
        columns.add(new Column(16 * (i / 2) - MARGIN, chips));
      }
    }
    double[][] gram = new double[columns.size()][columns.size()];
    for (int i = 0; i < gram.length; i++) {
      for (int j = 0; j <= i; j++) {
        gram[i][j] = columns.get(i).dot(columns.get(j).chips(), columns.get(j).start());
        gram[j][i] = gram[i][j];
      }
      gram[i][i] += noisePower;
    }
    solver = new CholeskyDecomposition(new Array2DRowRealMatrix(gram, false)).getSolver();
  }

  /** For each user, the symbols of both fields. */
  List<IqBuffer> symbols() {
    List<IqBuffer> found = slot.users.stream().map(user -> new IqBuffer(2 * symbols)).toList();
    for (int field = 0; field < 2; field++) {
      int start = TestSlot.AT + field * slot.geometry.data2Start();
      double[] matched = columns.stream().mapToDouble(c -> c.dot(slot.chips, -start)).toArray();
      RealVector x = solver.solve(new ArrayRealVector(matched));
      for (int i = 0; i < matched.length / 2; i++) {
        found.get(i / symbols).re[field * symbols + i % symbols] = (float) x.getEntry(2 * i);
        found.get(i / symbols).im[field * symbols + i % symbols] = (float) x.getEntry(2 * i + 1);
      }
    }
    return found;
  }

  /** One element of the inverse, for a user's symbol in the middle of a field. */
  double inverseDiagonal(int user) {
    int index = 2 * (user * symbols + symbols / 2);
    RealVector unit = new ArrayRealVector(columns.size());
    unit.setEntry(index, 1);
    return solver.solve(unit).getEntry(index);
  }
}
