package utra.rx.demod.tdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import utra.core.code.Ovsf;
import utra.core.tdd.BurstGeometry;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.dsp.linalg.CirculantSolver;
import utra.dsp.linalg.Matrix;
import utra.dsp.linalg.MatrixKernels;

/**
 * MMSE joint detection of all SF 16 codes in a slot, each through its own channel.
 *
 * <p>A data field, with its tail, is wrapped round a period a little longer than itself, which
 * makes the system block-circulant with no error in the model. The solver is not told that the
 * symbols which fill the period are zero; that costs a little at the ends of a field.
 *
 * <p>It is for one thread, and allocates nothing once warm.
 */
public final class JointDetector {
  private static final int SF = 16;
  private static final int FIELDS = 2;

  /** Against the strongest symbol's energy. With less, rounding would decide the result. */
  private static final double LEAST_NOISE = 1e-5;

  /** Levels this close differ only by rounding. */
  private static final double SAME_AMPLITUDE = 1e-4;

  private static final float[][] CODES = new float[SF][];

  static {
    Arrays.setAll(CODES, index -> Ovsf.code(SF, index));
  }

  private final MatrixKernels kernels;
  private final Kernels chipKernels;
  private final CirculantSolver solver;

  /** By the logarithm of their period. */
  private final @Nullable FieldEqualiser[] equalisers = new FieldEqualiser[Integer.SIZE];

  private final Map<BurstGeometry, Detection> detections = new HashMap<>();
  private final Matrix left = new Matrix();
  private final Matrix right = new Matrix();
  private final Matrix product = new Matrix();
  private IqBuffer codes = new IqBuffer(0);
  private IqBuffer paddedTaps = new IqBuffer(0);
  private IqBuffer signature = new IqBuffer(0);
  private IqBuffer filters = new IqBuffer(0);
  private IqBuffer observed = new IqBuffer(0);
  private IqBuffer estimates = new IqBuffer(0);

  /**
   * One stream of symbols of unit power. Two may share a code.
   *
   * @param sf16Code k of the channelisation code, from 1
   * @param amplitude of its chips, before {@code response}
   */
  public record User(int sf16Code, Response response, double amplitude) {}

  /** What was found, by each user's place in the list. It holds until the next detection. */
  public static final class Detection {
    private final List<IqBuffer> symbols = new ArrayList<>();
    private double[] errors = new double[0];

    private Detection() {}

    /** The symbols of both data fields, times {@link #gain}, with the code's multiplier left on. */
    public IqBuffer symbols(int user) {
      return symbols.get(user);
    }

    /** The bias g, between 0 and 1. Noise and interference in a symbol have a power of g(1-g). */
    public double gain(int user) {
      return Math.min(Math.max(1 - errors[user], 1e-9), 1 - 1e-9);
    }
  }

  public JointDetector(Kernels kernels) {
    this.kernels = MatrixKernels.of(kernels);
    chipKernels = kernels;
    solver = new CirculantSolver(this.kernels, SF, FIELDS);
  }

  /**
   * Chip 0 of the slot, on a path of no delay, is at index {@code at}. The midambles, and an SCH,
   * must have been cancelled. {@code noisePower} is that of one chip.
   */
  public Detection detect(
      IqBuffer slot,
      int at,
      BurstGeometry geometry,
      IqBuffer scramblingCode,
      List<User> users,
      double noisePower) {
    Detection detection = detection(geometry, users.size());
    int first = Integer.MAX_VALUE;
    int end = Integer.MIN_VALUE;
    double strongest = 0;
    for (int u = 0; u < users.size(); u++) {
      Response response = users.get(u).response();
      first = Math.min(first, response.firstDelayChips());
      end = Math.max(end, response.firstDelayChips() + Math.max(response.length(), 1));
      strongest = Math.max(strongest, symbolEnergy(users.get(u)));
    }
    if (users.isEmpty()) {
      return detection;
    }
    int tailChips = end - first - 1;
    float noise = strongest > 0 ? (float) Math.max(noisePower, LEAST_NOISE * strongest) : 1;
    int period = periodSymbols(geometry, tailChips);
    if (tailChips > 0 && makeWhiteChips(users)) {
      FieldEqualiser equaliser = equaliser(period);
      User any = users.get(0);
      double error =
          equaliser.design(any.response(), scramblingCode, (float) any.amplitude(), noise);
      Arrays.fill(detection.errors, 0, SF, error);
      equalise(equaliser, slot, at + first, geometry, users, detection);
      return detection;
    }
    observed = atLeast(observed, FIELDS * SF * period);
    wrap(slot, at + first, geometry.data1Chips() + tailChips, 0, period);
    wrap(slot, at + first + geometry.data2Start(), geometry.data2Chips() + tailChips, 1, period);
    estimates = atLeast(estimates, FIELDS * users.size() * period);
    spreadingCodes(users, scramblingCode);
    if (tailChips == 0) {
      despread(users, first, period, noise, detection.errors);
    } else {
      int taps = 1 + (tailChips + SF - 1) / SF;
      convolveCodes(users, first, taps);
      solver.solve(
          filters, users.size(), taps, observed, period, noise, estimates, detection.errors);
    }
    int symbols1 = geometry.data1Chips() / SF;
    for (int u = 0; u < users.size(); u++) {
      IqBuffer symbols = detection.symbols(u);
      estimates.copyTo(u * period, symbols, 0, symbols1);
      estimates.copyTo((users.size() + u) * period, symbols, symbols1, geometry.data2Chips() / SF);
    }
    return detection;
  }

  private Detection detection(BurstGeometry geometry, int users) {
    Detection detection = detections.computeIfAbsent(geometry, unused -> new Detection());
    while (detection.symbols.size() < users) {
      detection.symbols.add(new IqBuffer(geometry.symbols(SF)));
    }
    if (detection.errors.length < users) {
      detection.errors = new double[users];
    }
    return detection;
  }

  /** The chips that wrap round bring their noise with them, so at most one symbol's may. */
  private static int periodSymbols(BurstGeometry geometry, int tailChips) {
    int chips = Math.max(geometry.data1Chips(), geometry.data2Chips());
    int step = SF * MatrixKernels.WIDEST;
    return (chips + Math.max(0, tailChips - SF) + step - 1) / step * MatrixKernels.WIDEST;
  }

  /** Sorts a field's chips into a row for each position in the symbol. */
  private void wrap(IqBuffer slot, int from, int chips, int field, int period) {
    wrap(slot.re, from, chips, observed.re, field * SF * period, period);
    wrap(slot.im, from, chips, observed.im, field * SF * period, period);
  }

  private static void wrap(float[] slot, int from, int chips, float[] rows, int at, int period) {
    int inside = Math.min(chips, SF * period);
    for (int p = 0; p < SF; p++) {
      int row = at + p * period;
      int symbols = (inside - p + SF - 1) / SF;
      for (int n = 0; n < symbols; n++) {
        rows[row + n] = slot[from + p + n * SF];
      }
      Arrays.fill(rows, row + symbols, row + period, 0);
    }
    for (int chip = 0; chip < chips - inside; chip++) {
      rows[at + chip % SF * period + chip / SF] += slot[from + inside + chip];
    }
  }

  /** All 16 codes do, at one power and through one channel: a fully loaded downlink. */
  private static boolean makeWhiteChips(List<User> users) {
    User first = users.get(0);
    int codesSeen = 0;
    for (int u = 0; u < users.size(); u++) {
      User user = users.get(u);
      if (!user.response().equals(first.response())
          || Math.abs(user.amplitude() - first.amplitude()) > SAME_AMPLITUDE * first.amplitude()) {
        return false;
      }
      codesSeen |= 1 << user.sf16Code();
    }
    return users.size() == SF && Integer.bitCount(codesSeen) == SF;
  }

  private FieldEqualiser equaliser(int periodSymbols) {
    int order = Integer.SIZE - Integer.numberOfLeadingZeros(SF * periodSymbols - 1);
    FieldEqualiser equaliser = equalisers[order];
    if (equaliser == null) {
      equaliser = new FieldEqualiser(1 << order, chipKernels);
      equalisers[order] = equaliser;
    }
    return equaliser;
  }

  private static void equalise(
      FieldEqualiser equaliser,
      IqBuffer slot,
      int from,
      BurstGeometry geometry,
      List<User> users,
      Detection detection) {
    int tailChips = users.get(0).response().length() - 1;
    for (int field = 0; field < FIELDS; field++) {
      int chips = field == 0 ? geometry.data1Chips() : geometry.data2Chips();
      equaliser.detect(slot, from + field * geometry.data2Start(), chips + tailChips);
      int at = field * geometry.data1Chips() / SF;
      for (int u = 0; u < SF; u++) {
        equaliser.copySymbols(users.get(u).sf16Code(), detection.symbols(u), at, chips / SF);
      }
    }
  }

  /** A row for each user: the chips of one symbol as sent (TS 25.223 6.3). */
  private void spreadingCodes(List<User> users, IqBuffer scramblingCode) {
    codes = atLeast(codes, users.size() * SF);
    for (int u = 0; u < users.size(); u++) {
      float[] code = CODES[users.get(u).sf16Code() - 1];
      float amplitude = (float) users.get(u).amplitude();
      for (int p = 0; p < SF; p++) {
        codes.re[u * SF + p] = amplitude * code[p] * scramblingCode.re[p];
        codes.im[u * SF + p] = amplitude * code[p] * scramblingCode.im[p];
      }
    }
  }

  /** On one common path the codes stay orthogonal, and the MMSE solution is a correlation. */
  private void despread(List<User> users, int delay, int period, float noise, double[] errors) {
    for (int u = 0; u < users.size(); u++) {
      User user = users.get(u);
      double onCode = noise;
      for (int other = 0; other < users.size(); other++) {
        if (users.get(other).sf16Code() == user.sf16Code()) {
          onCode += symbolEnergy(users.get(other));
        }
      }
      errors[u] = 1 - symbolEnergy(user) / onCode;
      float re = (float) (user.response().re(delay) / onCode);
      float im = (float) (user.response().im(delay) / onCode);
      for (int i = u * SF; i < (u + 1) * SF; i++) {
        float weightRe = codes.re[i] * re - codes.im[i] * im;
        codes.im[i] = -(codes.re[i] * im + codes.im[i] * re);
        codes.re[i] = weightRe;
      }
    }
    left.over(codes, 0, SF);
    for (int field = 0; field < FIELDS; field++) {
      right.over(observed, field * SF * period, period);
      product.over(estimates, field * users.size() * period, period);
      kernels.multiply(left, right, product, users.size(), SF, period);
    }
  }

  /** Each user's symbol as it arrives, in a row of {@code taps} for each position in the symbol. */
  private void convolveCodes(List<User> users, int firstDelay, int taps) {
    int chips = taps * SF;
    filters = atLeast(filters, users.size() * chips);
    paddedTaps = atLeast(paddedTaps, SF + chips);
    signature = atLeast(signature, chips);
    right.over(paddedTaps, SF, -1);
    product.over(signature, 0, chips);
    for (int u = 0; u < users.size(); u++) {
      Response response = users.get(u).response();
      paddedTaps.clear();
      response.copyTaps(paddedTaps, SF + response.firstDelayChips() - firstDelay);
      kernels.multiply(left.over(codes, u * SF, SF), right, product, 1, SF, chips);
      for (int i = 0; i < chips; i++) {
        int to = u * chips + (i & (SF - 1)) * taps + i / SF;
        filters.re[to] = signature.re[i];
        filters.im[to] = signature.im[i];
      }
    }
  }

  private static double symbolEnergy(User user) {
    return SF * user.amplitude() * user.amplitude() * user.response().power();
  }

  private static IqBuffer atLeast(IqBuffer buffer, int length) {
    return buffer.length() < length ? new IqBuffer(length) : buffer;
  }
}
