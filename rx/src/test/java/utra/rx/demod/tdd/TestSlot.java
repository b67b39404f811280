package utra.rx.demod.tdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import utra.core.ImportedTables;
import utra.core.code.Ovsf;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellParameter;
import utra.core.tdd.ScramblingCodes;
import utra.core.tdd384.LongMidambles;
import utra.core.tdd384.ShortMidambles;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.demod.tdd.JointDetector.Detection;
import utra.rx.demod.tdd.JointDetector.User;

/** A received slot, made chip by chip from the formulas, with all that was sent in it. */
final class TestSlot {
  static final int AT = 128;
  static final BurstGeometry TYPE_1 = new BurstGeometry(976, 512, 976, 96, 456, 57, 8, true);
  static final BurstGeometry TYPE_2 = new BurstGeometry(1104, 256, 1104, 96, 192, 64, 3, true);
  static final BurstGeometry TYPE_3 = new BurstGeometry(976, 512, 880, 192, 456, 57, 8, true);
  private static final CellParameter CELL = new CellParameter(5);
  static final IqBuffer SCRAMBLING = ScramblingCodes.of(CELL);
  private static final int TAIL_CHIPS = 8;

  final BurstGeometry geometry;
  final IqBuffer chips;
  final List<User> users = new ArrayList<>();
  final List<IqBuffer> sent = new ArrayList<>();
  private final Random random;

  TestSlot(BurstGeometry geometry, long seed) {
    this.geometry = geometry;
    chips = new IqBuffer(geometry.slotChips() + 2 * AT);
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  static BurstGeometry type(int burstType) {
    return List.of(TYPE_1, TYPE_2, TYPE_3).get(burstType - 1);
  }

  static IqBuffer midamble(BurstGeometry geometry, int k) {
    boolean isShort = geometry.equals(TYPE_2);
    return geometry.midamble(
        isShort
            ? ShortMidambles.basicCode(CELL, ImportedTables.NONE)
            : LongMidambles.basicCode(CELL),
        k);
  }

  /** Raised-cosine paths of random phase and a total power of 1, from pairs of delay and dB. */
  Response channel(double... delaysAndDb) {
    double total = 0;
    for (int i = 1; i < delaysAndDb.length; i += 2) {
      total += Math.pow(10, delaysAndDb[i] / 10);
    }
    IqBuffer taps = new IqBuffer(AT + TAIL_CHIPS);
    for (int i = 0; i < delaysAndDb.length; i += 2) {
      double amplitude = Math.sqrt(Math.pow(10, delaysAndDb[i + 1] / 10) / total);
      double phase = 2 * Math.PI * random.nextDouble();
      for (int tap = 0; tap < taps.length(); tap++) {
        double t = tap - TAIL_CHIPS - delaysAndDb[i];
        double pulse = RootRaisedCosine.raisedCosine(t);
        if (Math.abs(t) < TAIL_CHIPS && Math.abs(pulse) > 1e-9) {
          taps.re[tap] += (float) (amplitude * pulse * Math.cos(phase));
          taps.im[tap] += (float) (amplitude * pulse * Math.sin(phase));
        }
      }
    }
    return Response.of(-TAIL_CHIPS, taps, Kernels.scalar());
  }

  void addCode(int code, Response channel, double power) {
    IqBuffer symbols = new IqBuffer(geometry.symbols(16));
    User user = new User(code, channel, Math.sqrt(power));
    IqBuffer spread = spread(user);
    for (int n = 0; n < symbols.length(); n++) {
      float re = (float) Math.sqrt(0.5) * (random.nextBoolean() ? 1 : -1);
      float im = (float) Math.sqrt(0.5) * (random.nextBoolean() ? 1 : -1);
      symbols.re[n] = re;
      symbols.im[n] = im;
      int start = 16 * n + (16 * n < geometry.data1Chips() ? 0 : geometry.midambleChips());
      addPaths(spread, re, im, channel, chips, AT + start);
    }
    users.add(user);
    sent.add(symbols);
  }

  static IqBuffer spread(User user) {
    IqBuffer spread = new IqBuffer(16);
    float[] code = Ovsf.code(16, user.sf16Code() - 1);
    for (int p = 0; p < 16; p++) {
      spread.re[p] = (float) user.amplitude() * code[p] * SCRAMBLING.re[p];
      spread.im[p] = (float) user.amplitude() * code[p] * SCRAMBLING.im[p];
    }
    return spread;
  }

  void addMidamble(int k, Response channel, double power) {
    int start = AT + geometry.midambleStart();
    addPaths(midamble(geometry, k), (float) Math.sqrt(power), 0, channel, chips, start);
  }

  static void addPaths(IqBuffer x, float re, float im, Response channel, IqBuffer out, int at) {
    int first = channel.firstDelayChips();
    for (int delay = first; delay < first + channel.length(); delay++) {
      float gainRe = re * channel.re(delay) - im * channel.im(delay);
      float gainIm = re * channel.im(delay) + im * channel.re(delay);
      for (int i = 0; i < x.length(); i++) {
        out.re[at + delay + i] += gainRe * x.re[i] - gainIm * x.im[i];
        out.im[at + delay + i] += gainRe * x.im[i] + gainIm * x.re[i];
      }
    }
  }

  void addNoise(double power) {
    for (int i = 0; i < chips.length(); i++) {
      chips.re[i] += (float) (Math.sqrt(power / 2) * random.nextGaussian());
      chips.im[i] += (float) (Math.sqrt(power / 2) * random.nextGaussian());
    }
  }

  IqBuffer copyOfChips() {
    IqBuffer copy = new IqBuffer(chips.length());
    chips.copyTo(0, copy, 0, copy.length());
    return copy;
  }

  /** The mean square error of a user's symbols. */
  double error(int user, IqBuffer symbols) {
    return distance(sent.get(user), symbols, 0, symbols.length());
  }

  static double distance(IqBuffer a, IqBuffer b, int from, int to) {
    double sum = 0;
    for (int n = from; n < to; n++) {
      sum += Math.pow(a.re[n] - b.re[n], 2) + Math.pow(a.im[n] - b.im[n], 2);
    }
    return sum / (to - from);
  }

  int bitErrors(Detection detection) {
    int errors = 0;
    for (int u = 0; u < sent.size(); u++) {
      for (int n = 0; n < sent.get(u).length(); n++) {
        errors += sent.get(u).re[n] * detection.symbols(u).re[n] > 0 ? 0 : 1;
        errors += sent.get(u).im[n] * detection.symbols(u).im[n] > 0 ? 0 : 1;
      }
    }
    return errors;
  }
}
