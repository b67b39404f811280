package utra.core.fdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import utra.core.fdd.FddChannel.Basics;
import utra.core.fdd.FddChannel.Kind;
import utra.core.fdd.PayloadChannel.Slots;
import utra.core.hsdpa.HsCodes;
import utra.core.plan.DataSource;
import utra.core.plan.PowerPlan;
import utra.core.plan.TransportChannel;

/** The channels that a cell has without being told. */
public final class CommonChannels {
  static final String PCCPCH = "p-ccpch";

  /** The places of TS 25.141's test models, which keep clear of the OCNS of TS 25.101. */
  public static final int PICH_CODE = 16;

  public static final int SCCPCH_CODE = 3;

  /**
   * A PICH frame ends this long before the S-CCPCH frame with its paging message starts (TS 25.211
   * 7.2). The S-CCPCH frame that starts during the PICH's is one too early.
   */
  static final int PICH_LEAD_CHIPS = 7680;

  private CommonChannels() {}

  /** The P-CPICH, the P-CCPCH, the cell's own channels, and then a PICH and an S-CCPCH. */
  static List<FddChannel> with(FddCellContent cell, TransportChannel bch) {
    if (!cell.downlink()) {
      return UeChannels.tied(cell.channels());
    }
    List<FddChannel> all = new ArrayList<>();
    all.add(
        new PrimaryCpich(implied(FddChannel.PRIMARY_CPICH, 0, cell).withPower(cell.cpichPower())));
    all.add(
        new FddPccpch(
            implied(PCCPCH, 0, cell).withPower(cell.pccpchPower()), cell.diversity(), bch));
    all.addAll(cell.channels());
    Optional<Integer> pichOffset = firstOffsetChips(cell, FddPich.class);
    Optional<Integer> sccpchOffset = firstOffsetChips(cell, FddSccpch.class);
    if (cell.paging() && pichOffset.isEmpty()) {
      Basics basics = implied("pich", pichOffsetChips(sccpchOffset.orElse(0)), cell);
      all.add(FddPich.of(basics, codeBesideHsdpa(PICH_CODE, all), cell.diversity()));
    }
    if (cell.paging() && sccpchOffset.isEmpty()) {
      int offsetChips = pichOffset.orElse(-PICH_LEAD_CHIPS) + PICH_LEAD_CHIPS;
      all.add(
          sccpch(
              cell,
              Math.floorMod(offsetChips, Fdd.CHIPS_PER_FRAME),
              codeBesideHsdpa(SCCPCH_CODE, all)));
    }
    return all;
  }

  /**
   * A common channel's code of SF 256. Where HSDPA has the usual one, it is the last that is free
   * under C(16,0), which no HS-PDSCH can take. That leaves the first ones there to the HS-SCCHs.
   */
  static int codeBesideHsdpa(int usual, List<FddChannel> others) {
    int sf = FddSlotFormat.PLAIN.sf();
    List<FddChannel> hsdpa =
        others.stream()
            .filter(one -> one.kind() == Kind.HS_PDSCH || one.kind() == Kind.HS_SCCH)
            .toList();
    if (FddRules.isFree(sf, usual, hsdpa)) {
      return usual;
    }
    int underFirst = sf / HsCodes.SPREADING_FACTOR;
    return IntStream.range(0, sf)
        .map(i -> i < underFirst ? underFirst - 1 - i : i)
        .filter(code -> FddRules.isFree(sf, code, others))
        .findFirst()
        .orElse(usual);
  }

  public static int pichOffsetChips(int sccpchOffsetChips) {
    return Math.floorMod(sccpchOffsetChips - PICH_LEAD_CHIPS, Fdd.CHIPS_PER_FRAME);
  }

  /** Then both antennas send the CPICHs (TS 25.211 5.3.3.1). */
  static boolean hasDiversity(FddCellContent cell) {
    return cell.diversity() || cell.tstd() || cell.channels().stream().anyMatch(FddChannel::sttd);
  }

  /** It never rests, so its level is steady. A PCH block of zeros is a page for nobody. */
  private static FddSccpch sccpch(FddCellContent cell, int offsetChips, int code) {
    DataSource zeros = new DataSource.Pattern("0");
    List<TransportChannel> transport =
        List.of(
            TransportChannel.of("pch", TransportChannel.Kind.PCH, 1, 80, 1).carrying(zeros),
            TransportChannel.of("fach", TransportChannel.Kind.FACH, 4, 168, 1).carrying(zeros));
    return new FddSccpch(
        implied("s-ccpch", offsetChips, cell),
        Slots.of(2),
        code,
        cell.diversity(),
        new FddPayload.Coded(transport, true));
  }

  private static Optional<Integer> firstOffsetChips(
      FddCellContent cell, Class<? extends FddChannel> type) {
    return FddRules.ofType(type, cell.channels()).findFirst().map(FddChannel::offsetChips);
  }

  private static Basics implied(String name, int offsetChips, FddCellContent cell) {
    return new Basics(
        name, 0, offsetChips, PowerPlan.steady(FddCellContent.PICH_AND_SCCPCH_DB), cell.origin());
  }
}
