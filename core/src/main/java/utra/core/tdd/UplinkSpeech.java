package utra.core.tdd;

import java.util.List;
import utra.core.plan.CommandPattern;
import utra.core.plan.PowerPlan;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportChannel.Coding;

/** The preset of the uplink reference channel of 12.2 kbit/s (TS 25.142 A.2.1), in both options. */
public final class UplinkSpeech {
  public static final String NAME = "ul-rmc-12.2";

  /** Two resource units are one code of this spreading factor. */
  public static final int SF = 8;

  public static final int TFCI_BITS = 16;

  /** The DCCH's attribute, against which the DTCH's counts. */
  public static final int DCCH_RATE_MATCHING = 240;

  private UplinkSpeech() {}

  /** One UE at Ior, in place of the cell's downlink. */
  public static TddCell of(TddCell cell, int slot, int dtchRateMatching) {
    TransportChannel.Kind dch = TransportChannel.Kind.DCH;
    List<TransportChannel> transport =
        List.of(
            TransportChannel.of("dtch", dch, 2, 244, 1)
                .codedBy(16, Coding.CONVOLUTIONAL_THIRD, dtchRateMatching),
            TransportChannel.of("dcch", dch, 4, 100, 1)
                .codedBy(12, Coding.CONVOLUTIONAL_THIRD, DCCH_RATE_MATCHING));
    TddChannel dpch =
        new TddChannel.Dpch(
            TddChannel.Resources.of("dpch", List.of(new TddChannel.Code(slot, SF, 1)))
                .withPower(PowerPlan.steady(0)),
            TddChannel.Payload.Coded.of(transport),
            Modulation.QPSK,
            TFCI_BITS,
            new TddChannel.Commands(CommandPattern.of("01"), CommandPattern.NONE, false),
            true,
            false);
    return new TddCell(
        cell.parameter(),
        cell.sync(),
        cell.schPower(),
        cell.referencePower(),
        false,
        false,
        false,
        List.of(),
        List.of(dpch),
        cell.origin());
  }
}
