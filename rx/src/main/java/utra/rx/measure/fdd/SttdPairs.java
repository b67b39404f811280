package utra.rx.measure.fdd;

import static utra.rx.measure.fdd.CodeSymbols.LEAF_SF;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import utra.rx.channel.ComplexGain;

/**
 * Undoes STTD on one code's symbols in a slot, with no slot format (TS 25.211 5.3.1.1.1, 5.3.2.1).
 * Of the ways in which they may be paired, it takes the one that leaves them most like QPSK. Each
 * way is a rotation, so the noise stays as it is.
 */
final class SttdPairs {
  /** No symbol's partner is further from it. */
  static final int REACH_SYMBOLS = 2;

  private static final int PCCPCH_SYMBOLS = 9;
  private static final int PCCPCH_FRAME_SYMBOLS = 135;

  /** Of two ways that fit, the one with less DTX is taken. This is against the squared level. */
  private static final double DTX_COST = 0.1;

  /** Of the energy: half of what the misfit is where every other value is DTX. */
  private static final double CLEAR_MISFIT = DTX_COST / 2;

  /** A later way must be better by this share of the misfit, as constant data fits several. */
  private static final double MARGIN = 0.25;

  /** Antennas that cancel leave nothing of a symbol that both send. */
  private static final double LEAST_SUM = 0.1;

  private final float[] received;
  private final float[] trace;
  private final double traceWeight;
  private final int count;
  private final ComplexGain gain;
  private final ComplexGain sum;
  private final double norm;
  private double leastMisfit;
  private IntFunction<Role> roles = symbol -> Role.ALONE;

  /** What antenna 2 sends with a symbol, and how far on that symbol's partner is. */
  private enum Role {
    ALONE(0),
    REPEATED(0),
    FIRST(1),
    SECOND(-1),
    FIRST_APART(2),
    SECOND_APART(-2),
    PILOT(2),
    NEGATED_PILOT(-2);

    private static final List<Role> LONG_PILOT =
        List.of(PILOT, FIRST_APART, NEGATED_PILOT, SECOND_APART);

    private final int step;

    Role(int step) {
      this.step = step;
    }
  }

  /**
   * @param received I and Q in turn, with {@link #REACH_SYMBOLS} of each slot beside this one
   * @param gain antenna 2's, against antenna 1's
   * @param trace the symbols of an {@link IdealSlots.Trace}
   */
  SttdPairs(float[] received, ComplexGain gain, float[] trace, double traceWeight) {
    this.trace = trace;
    this.traceWeight = traceWeight;
    this.received = received;
    this.gain = gain;
    count = received.length / 2 - 2 * REACH_SYMBOLS;
    sum = gain.plus(new ComplexGain(1, 0));
    norm = Math.sqrt(1 + gain.power());
  }

  /**
   * Fills {@code values} with antenna 1's symbols, at the power of both antennas. Returns by how
   * much antenna 2's then raise the error of the trace.
   */
  double unmix(int node, int slotInFrame, float[] values) {
    double toBeat = Double.POSITIVE_INFINITY;
    double ofTrace = 0;
    float[] tried = new float[values.length];
    for (IntFunction<Role> way : ways(node, slotInFrame)) {
      for (int i = 0; i < count; i++) {
        put(unmixed(i, way.apply(i)), tried, i);
      }
      double misfit = misfit(tried);
      double error = traceError(way, tried);
      if (misfit + error < toBeat) {
        toBeat = (1 - MARGIN) * misfit + error;
        ofTrace = error;
        leastMisfit = misfit;
        roles = way;
        System.arraycopy(tried, 0, values, 0, values.length);
      }
    }
    return ofTrace;
  }

  /** Turns the decided values into antenna 1's in place, and gives antenna 2's. */
  void encode(float[] decided, float[] second) {
    float[] whole = decided.clone();
    for (int i = 0; i < count; i++) {
      Role role = roles.apply(i);
      int place = i + role.step;
      boolean isInside = place >= 0 && place < count;
      ComplexGain own = at(whole, i).times(1 / amplitude(role));
      ComplexGain partner = isInside ? at(whole, place) : nearest(whole, outside(place, role));
      ComplexGain other = bySecond(role, own, partner);
      double level = isInside ? 0 : levelAlone(i, own, other);
      put(level > 0 ? signs(own).times(level) : own, decided, i);
      put(level > 0 ? signs(other).times(level) : other, second, i);
    }
  }

  /** Whether its pairs leave plain QPSK. */
  boolean isClear() {
    double energy = 0;
    for (int i = 2 * REACH_SYMBOLS; i < 2 * (REACH_SYMBOLS + count); i++) {
      energy += received[i] * received[i];
    }
    return hasPairs() && leastMisfit < CLEAR_MISFIT * energy;
  }

  boolean hasPairs() {
    return roles.apply(1).step != 0;
  }

  /**
   * The slots beside are less clean than this one, so a symbol whose partner lies there may fit
   * better at a level that it alone gives. Returns that, or else 0.
   */
  private double levelAlone(int symbol, ComplexGain own, ComplexGain other) {
    ComplexGain heard = at(received, REACH_SYMBOLS + symbol);
    ComplexGain pattern = signs(own).plus(gain.times(signs(other)));
    double level = heard.times(pattern.conjugate()).re() / pattern.power();
    double asDecided = own.plus(gain.times(other)).plus(heard.times(-1)).power();
    return pattern.power() > 1 && pattern.times(-level).plus(heard).power() < asDecided ? level : 0;
  }

  private static ComplexGain signs(ComplexGain value) {
    return new ComplexGain(Math.signum(value.re()), Math.signum(value.im()));
  }

  private List<IntFunction<Role>> ways(int node, int slotInFrame) {
    int sf = CodeTree.spreadingFactor(node);
    List<IntFunction<Role>> ways = new ArrayList<>(List.of(paired(0, 0), symbol -> Role.ALONE));
    if (node == LEAF_SF + 1) {
      ways.set(0, symbol -> ofPccpch(slotInFrame, symbol));
      return ways;
    }
    if (sf == LEAF_SF) {
      ways.addAll(List.of(paired(1, 0), symbol -> Role.REPEATED));
    }
    // A DPCH's slot ends with its pilot bits, a multiple of 256 chips into the P-CPICH's.
    IntStream.iterate(LEAF_SF / sf, end -> end <= count, end -> end + LEAF_SF / sf)
        .filter(end -> mayStartPilot(end - 4 < -REACH_SYMBOLS ? end - 4 + count : end - 4))
        .forEach(end -> ways.add(paired(end, sf <= CodeTree.SHARED_SF ? 8 : 4)));
    return ways;
  }

  private IntFunction<Role> paired(int end, int longPilotSymbols) {
    return symbol -> {
      int place = Math.floorMod(symbol - end, count);
      int inPilot = place - (count - longPilotSymbols);
      if (inPilot >= 0) {
        return Role.LONG_PILOT.get(inPilot % 4);
      }
      return place % 2 == 0 ? Role.FIRST : Role.SECOND;
    };
  }

  /** It rests in each slot's first symbol, and is paired across that. */
  private static Role ofPccpch(int slotInFrame, int symbol) {
    int inFrame = PCCPCH_SYMBOLS * slotInFrame + symbol - 1;
    if (symbol == 0 || inFrame == PCCPCH_FRAME_SYMBOLS - 1) {
      return symbol == 0 ? Role.ALONE : Role.REPEATED;
    }
    if (inFrame % 2 == 0) {
      return symbol == PCCPCH_SYMBOLS ? Role.FIRST_APART : Role.FIRST;
    }
    return symbol == 1 ? Role.SECOND_APART : Role.SECOND;
  }

  /** A long pilot's even symbols are the bits 1 1. */
  private boolean mayStartPilot(int symbol) {
    ComplexGain first = unmixed(symbol, Role.PILOT);
    ComplexGain third = unmixed(symbol + 2, Role.NEGATED_PILOT);
    return Math.max(Math.max(first.re(), first.im()), Math.max(third.re(), third.im())) < 0;
  }

  private double traceError(IntFunction<Role> way, float[] values) {
    double error = 0;
    for (int i = 0; i < count && traceWeight > 0; i++) {
      Role role = way.apply(i);
      int place = i + role.step;
      ComplexGain partner = place >= 0 && place < count ? at(values, place) : outside(place, role);
      ComplexGain sent = bySecond(role, at(values, i).times(1 / amplitude(role)), partner);
      error += traceWeight * sent.power() - 2 * at(trace, i).times(sent.conjugate()).re();
    }
    return error;
  }

  /** {@code own} is at one antenna's power, and {@code partner} at that of both. */
  private ComplexGain bySecond(Role role, ComplexGain own, ComplexGain partner) {
    return switch (role) {
      case ALONE -> ComplexGain.ZERO;
      case REPEATED, PILOT -> own;
      case NEGATED_PILOT -> own.times(-1);
      default -> partner.conjugate().times(-Math.signum(role.step) / norm);
    };
  }

  private ComplexGain unmixed(int symbol, Role role) {
    ComplexGain own = at(received, REACH_SYMBOLS + symbol);
    ComplexGain other = at(received, REACH_SYMBOLS + symbol + role.step);
    ComplexGain one = new ComplexGain(1, 0);
    double side = Math.signum(role.step);
    return switch (role) {
      case ALONE -> own;
      case REPEATED -> own.times(sum.conjugate()).times(1 / amplitude(role));
      case PILOT, NEGATED_PILOT -> {
        // The two come with the sum and the difference of the gains, and hold one symbol.
        ComplexGain mine = one.plus(gain.times(side));
        ComplexGain theirs = one.plus(gain.times(-side));
        yield own.times(mine.conjugate().plus(theirs))
            .plus(other.times(theirs.conjugate().plus(mine.times(-1))))
            .times(1 / (2 * norm));
      }
      default -> own.plus(gain.times(other.conjugate()).times(side)).times(1 / norm);
    };
  }

  private double amplitude(Role role) {
    return switch (role) {
      case ALONE -> 1;
      case REPEATED -> Math.max(Math.sqrt(sum.power()), LEAST_SUM);
      default -> norm;
    };
  }

  /** The partner of a symbol with this role, in another slot. */
  private ComplexGain outside(int place, Role role) {
    return unmixed(
        place,
        switch (role) {
          case FIRST -> Role.SECOND;
          case SECOND -> Role.FIRST;
          case FIRST_APART, PILOT -> Role.SECOND_APART;
          default -> Role.FIRST_APART;
        });
  }

  /** Of the levels that were decided in this slot. */
  private static ComplexGain nearest(float[] decided, ComplexGain value) {
    return new ComplexGain(nearest(decided, value.re()), nearest(decided, value.im()));
  }

  private static double nearest(float[] decided, double value) {
    double size = Math.abs(value);
    double best = 0;
    for (float level : decided) {
      best = Math.abs(Math.abs(level) - size) < Math.abs(best - size) ? Math.abs(level) : best;
    }
    return Math.copySign(best, value);
  }

  private static double misfit(float[] values) {
    double sizes = Double.MIN_NORMAL;
    double energy = 0;
    for (float value : values) {
      sizes += Math.abs(value);
      energy += value * value;
    }
    double level = energy / sizes;
    double misfit = 0;
    for (float value : values) {
      double apart = Math.abs(value) - level;
      misfit += Math.min(apart * apart, value * value + DTX_COST * level * level);
    }
    return misfit;
  }

  static ComplexGain at(float[] values, int symbol) {
    return new ComplexGain(values[2 * symbol], values[2 * symbol + 1]);
  }

  static void put(ComplexGain value, float[] values, int symbol) {
    values[2 * symbol] = (float) value.re();
    values[2 * symbol + 1] = (float) value.im();
  }
}
