package utra.core.fdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import utra.core.air.Limits;
import utra.core.coding.PhysicalCapacity;
import utra.core.coding.PhysicalLayout;
import utra.core.plan.CommandPattern;
import utra.core.plan.PowerPlan;
import utra.core.plan.TransportChannel;
import utra.core.traffic.Cctrch;
import utra.dsp.kernel.IqBuffer;

/**
 * One UE's DPCCH and DPDCHs (TS 25.211 5.2.1, TS 25.213 4.2.1). Its options are sets of DPDCHs: the
 * first in I, the second in Q, and so on.
 *
 * @param shortCode the short scrambling code in place of the long one
 */
public record FddUplinkDpch(
    Basics basics,
    Slots slots,
    Dpdchs dpdchs,
    boolean shortCode,
    CommandPattern tpc,
    FddPayload payload)
    implements PayloadChannel {
  private static final int DPCCH_FORMATS = 6;
  private static final int HIGHEST_SF = 256;

  /** TS 25.213 4.3.1.2.1: the codes of several DPDCHs, each of which has I and then Q. */
  private static final List<Integer> MULTICODES = List.of(1, 3, 2);

  /**
   * The codes that carry its data.
   *
   * @param count 0 to 6
   * @param sf with {@code variableSf}, the lowest
   * @param variableSf whether a frame with fewer bits takes a higher one, or fewer DPDCHs
   */
  public record Dpdchs(int count, int sf, boolean variableSf, double puncturingLimit) {
    public static final double LEAST_PUNCTURING_LIMIT = 0.4;

    /** So many at a fixed SF: 64 for one, and 4 for several. */
    public static Dpdchs of(int count) {
      return new Dpdchs(count, count > 1 ? 4 : 64, false, LEAST_PUNCTURING_LIMIT);
    }
  }

  @Override
  public Kind kind() {
    return Kind.DPCH;
  }

  @Override
  public FddSlotFormat format() {
    return FddSlotFormat.dpcch(UplinkFormat.of(slots.format()));
  }

  /** The DPCCH's, which is in Q. */
  @Override
  public List<Integer> codes() {
    return List.of(0);
  }

  @Override
  public List<List<PhysicalCapacity>> options() {
    List<List<PhysicalCapacity>> options = new ArrayList<>();
    for (int sf = HIGHEST_SF; dpdchs.variableSf() && sf > dpdchs.sf(); sf /= 2) {
      options.add(option(1, sf));
    }
    for (int count = dpdchs.variableSf() ? 1 : dpdchs.count(); count <= dpdchs.count(); count++) {
      options.add(option(count, dpdchs.sf()));
    }
    return List.copyOf(options);
  }

  @Override
  public Optional<Cctrch> coding() {
    return transport().isEmpty()
        ? Optional.empty()
        : Optional.of(
            Cctrch.of(
                transport(),
                new PhysicalLayout.FddUplink(options(), dpdchs.puncturingLimit()),
                origin()));
  }

  @Override
  public byte[] pilots() {
    return UplinkFormat.of(slots.format()).pilots();
  }

  /** A frame of its scrambling code. */
  public IqBuffer scrambling() {
    return shortCode
        ? UplinkScrambling.shortCode(scramblingCode())
        : UplinkScrambling.longCode(scramblingCode());
  }

  @Override
  public void check() {
    Limits.inRange(
        origin(),
        "uplink scrambling code",
        scramblingCode(),
        0,
        UplinkScrambling.CODES - 1,
        "TS 25.213 4.3.2");
    int count = dpdchs.count();
    Limits.inRange(origin(), "number of DPDCHs", count, 0, 6, "TS 25.213 4.2.1");
    Limits.oneOf(
        origin(),
        "the spreading factor of " + count + (count == 1 ? " DPDCH" : " DPDCHs"),
        dpdchs.sf(),
        count > 1 ? List.of(4) : List.of(4, 8, 16, 32, 64, 128, 256),
        "TS 25.213 4.3.1.2.1");
    if (count == 0 && !transport().isEmpty()) {
      throw basics.refusal(
          "has transport channels, and no DPDCH for them", "TS 25.211 5.2.1.1", "give it one");
    }
    if (dpdchs.variableSf() && transport().isEmpty()) {
      throw basics.refusal(
          "varies its spreading factor, but has no transport channel whose rate could vary",
          "TS 25.212 4.2.7.1.1",
          "keep it fixed");
    }
    FddChannelRules.slotFormat(this, slots.format(), DPCCH_FORMATS, "5.2.1.1");
    if (!slots.tfci() && format().bits(FddSlotFormat.Use.TFCI) > 0) {
      throw basics.refusal(
          "leaves out the uplink's TFCI", "TS 25.211 5.2.1.1", "use a slot format that has none");
    }
    FddChannelRules.offsetAndPowers(this);
    FddChannelRules.carried(kind(), transport(), TransportChannel.Kind.DCH);
  }

  @Override
  public Stream<String> warnings() {
    Optional<String> gains =
        controlPower()
            .filter(any -> dpdchs.count() > 0)
            .flatMap(control -> GainFactors.doubt(control, power()));
    return Stream.concat(PayloadChannel.super.warnings(), gains.stream());
  }

  /** The same with its DPDCHs at another power. A DPCCH with a power of its own keeps that. */
  FddUplinkDpch withPower(PowerPlan power) {
    return new FddUplinkDpch(basics.withPower(power), slots, dpdchs, shortCode, tpc, payload);
  }

  FddUplinkDpch withScramblingCodeMoved(int by) {
    return withScramblingCode(Math.floorMod(scramblingCode() + by, UplinkScrambling.CODES));
  }

  FddUplinkDpch withScramblingCode(int code) {
    return new FddUplinkDpch(
        basics.withScramblingCode(code), slots, dpdchs, shortCode, tpc, payload);
  }

  private static List<PhysicalCapacity> option(int count, int sf) {
    return IntStream.range(0, count)
        .mapToObj(
            n ->
                new PhysicalCapacity(
                    0, sf, count == 1 ? sf / 4 : MULTICODES.get(n / 2), Fdd.CHIPS_PER_FRAME / sf))
        .toList();
  }
}
