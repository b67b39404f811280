package utra.core.fdd.preset;

import java.util.List;
import java.util.Optional;
import utra.core.fdd.FddCellContent;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddPayload;
import utra.core.fdd.FddUplinkDpch;
import utra.core.fdd.GainFactors;
import utra.core.fdd.PayloadChannel;
import utra.core.plan.PowerPlan;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportChannel.Coding;
import utra.dsp.Decibels;

/**
 * An uplink reference measurement channel of TS 25.101 A.2. Its codes together have the power Ior.
 *
 * @param controlGain beta_c, in fifteenths of beta_d
 * @param unconfirmed which of its figures are general knowledge
 */
record UplinkReference(
    String name,
    TransportChannel dtch,
    FddUplinkDpch.Dpdchs dpdchs,
    int controlGain,
    Optional<String> unconfirmed)
    implements FddPresets.Preset {
  private static final int DATA_GAIN = 15;

  static final UplinkReference SPEECH =
      new UplinkReference(
          "ul-rmc-12.2",
          dtch(2, 244, 1, Coding.CONVOLUTIONAL_THIRD),
          codes(1, 64),
          8,
          Optional.empty());

  static final List<UplinkReference> ALL =
      List.of(
          SPEECH,
          new UplinkReference(
              "ul-rmc-64", dtch(2, 1280, 1, Coding.TURBO), codes(1, 16), 5, Optional.empty()),
          new UplinkReference(
              "ul-rmc-144",
              dtch(2, 2880, 1, Coding.TURBO),
              codes(1, 8),
              4,
              Optional.of("the gain factors and the transport format")),
          new UplinkReference(
              "ul-rmc-384", dtch(1, 3840, 1, Coding.TURBO), codes(1, 4), 4, Optional.empty()),
          new UplinkReference(
              "ul-rmc-768",
              dtch(1, 3840, 2, Coding.TURBO),
              codes(2, 4),
              4,
              Optional.of("all figures")));

  /** One UE, on scrambling code 0. */
  @Override
  public FddCellContent content(int cell) {
    return FddCellContent.of(cell, List.of(dpch(new GainFactors(controlGain, DATA_GAIN), 0)));
  }

  /** It leaves room under Ior for other channels, whose power over the DPCCH's is given. */
  FddChannel dpch(GainFactors gains, double othersOverDpcch) {
    double controlRatio = Math.pow((double) gains.control() / gains.data(), 2);
    double dataDb = -Decibels.ofPower(dpdchs.count() + controlRatio * (1 + othersOverDpcch));
    PowerPlan control = PowerPlan.steady(dataDb + Decibels.ofPower(controlRatio));
    return new FddUplinkDpch(
        FddChannel.Basics.of("dpch", dataDb),
        new PayloadChannel.Slots(0, true, Optional.of(control)),
        dpdchs,
        false,
        FddChannel.DOWN_AND_UP,
        FddPayload.Coded.of(dtch, ReferenceDch.dcch()));
  }

  @Override
  public Optional<String> warning() {
    return unconfirmed.map(
        what -> what + " of " + name + " are general knowledge, not checked against TS 25.101 A.2");
  }

  private static TransportChannel dtch(int ttiFrames, int blockBits, int blocks, Coding coding) {
    return TransportChannel.of("dtch", TransportChannel.Kind.DCH, ttiFrames, blockBits, blocks)
        .codedBy(16, coding, 256);
  }

  private static FddUplinkDpch.Dpdchs codes(int count, int sf) {
    return new FddUplinkDpch.Dpdchs(count, sf, false, FddUplinkDpch.Dpdchs.LEAST_PUNCTURING_LIMIT);
  }
}
