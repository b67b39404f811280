package utra.core.fdd;

import java.util.List;
import java.util.stream.IntStream;
import utra.core.air.Limits;
import utra.core.coding.PhysicalCapacity;
import utra.core.fdd.FddChannel.Basics;
import utra.core.plan.Origin;
import utra.core.plan.TransportChannel;
import utra.dsp.Decibels;

/**
 * The message part of a PRACH (TS 25.211 5.2.2.1.3).
 *
 * @param sf of its data part; with a RACH, the lowest, as it takes the highest that needs no
 *     puncturing (TS 25.212 4.2.7.1.1)
 */
public record PrachMessage(
    int lengthMs, int sf, double puncturingLimit, Gains gains, FddPayload payload) {
  public static final int LOWEST_SF = 32;

  /** The control part: eight pilot bits as on a DPCCH, and two of the TFCI. */
  static final UplinkFormat CONTROL = new UplinkFormat(0, 8, 2, 0, 0);

  private static final String CLAUSE = "TS 25.211 5.2.2.1.3";
  private static final int HIGHEST_SF = 256;
  private static final int FRAME_MS = 10;
  private static final int FULL_GAIN = 15;

  /**
   * The powers of the two parts.
   *
   * @param betaC with {@code betaD}, the gain factors in fifteenths
   * @param offsetDb Pp-m: the control part's power over the last preamble's
   */
  public record Gains(int betaC, int betaD, double offsetDb) {
    /** What our SIB5 signals. */
    public static final Gains USUAL = new Gains(11, FULL_GAIN, 0);

    double dataOverControl() {
      return (double) (betaD * betaD) / (betaC * betaC);
    }

    /** Both parts together, over the last preamble. */
    double totalDb() {
      return offsetDb + Decibels.ofPower(1 + dataOverControl());
    }
  }

  int frames() {
    return lengthMs / FRAME_MS;
  }

  /** TS 25.213 4.3.1.3: the data part is on the top branch under the signature's node of SF 16. */
  List<List<PhysicalCapacity>> options(int signature) {
    int highest = payload instanceof FddPayload.Coded ? HIGHEST_SF : sf;
    return IntStream.iterate(highest, one -> one >= sf, one -> one / 2)
        .mapToObj(
            one ->
                List.of(
                    new PhysicalCapacity(
                        0, one, one * signature / Preambles.SIGNATURES, Fdd.CHIPS_PER_FRAME / one)))
        .toList();
  }

  void check(Basics channel, List<TransportChannel> transport) {
    Origin origin = channel.origin();
    FddChannelRules.carried(FddChannel.Kind.PRACH, transport, TransportChannel.Kind.RACH);
    Limits.oneOf(origin, "a message's length in ms", lengthMs, List.of(10, 20), CLAUSE);
    Limits.oneOf(origin, "a message's spreading factor", sf, List.of(32, 64, 128, 256), CLAUSE);
    Limits.inRange(origin, "beta_c", gains.betaC, 1, FULL_GAIN, "TS 25.213 4.2.2.2");
    Limits.inRange(origin, "beta_d", gains.betaD, 0, FULL_GAIN, "TS 25.213 4.2.2.2");
    if (Math.max(gains.betaC, gains.betaD) != FULL_GAIN) {
      throw channel.refusal(
          "has no gain factor of 15", "TS 25.213 4.2.2.2", "make beta_c or beta_d 15");
    }
    if (transport.size() > 1) {
      throw transport.get(1).refusal("is a second RACH", "TS 25.212 4.2.13.2", "keep to one");
    }
    transport.forEach(this::checkRach);
  }

  private void checkRach(TransportChannel rach) {
    if (rach.ttiMs() != lengthMs) {
      throw rach.refusal(
          "has a TTI of " + rach.ttiMs() + " ms, in a message of " + lengthMs,
          CLAUSE,
          "make them equal");
    }
    if (rach.coding() != TransportChannel.Coding.CONVOLUTIONAL_HALF) {
      throw rach.refusal(
          "is a RACH, which has the convolutional code of rate 1/2",
          "TS 25.212 4.2.3",
          "use that code");
    }
  }
}
