package utra.core.fdd;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import utra.core.Edition;
import utra.core.air.CodeBook;
import utra.core.air.CodeUse;
import utra.core.code.CodeListings;
import utra.core.plan.CellContent;
import utra.dsp.kernel.IqBuffer;

/** The downlink codes of TS 25.213. */
public final class FddCodeBook implements CodeBook {
  @Override
  public List<Table> tables(Edition edition) {
    return List.of(
        CodeListings.psc(),
        CodeListings.ssc(1),
        CodeListings.numbered(
            "ssc-allocation",
            "the SSC of each slot, by code group",
            List.of("group", "codes"),
            0,
            SscAllocation.CODE_GROUPS - 1,
            FddCodeBook::allocation,
            List.of()),
        CodeListings.ovsf(0, 512, List.of()),
        CodeListings.numbered(
            "scrambling",
            "primary scrambling codes, a frame of I and of Q",
            List.of("code", "i_hex", "q_hex"),
            0,
            DownlinkScrambling.PRIMARY_CODES - 1,
            FddCodeBook::scrambling,
            List.of()));
  }

  @Override
  public Optional<Missing> missing() {
    return Optional.empty();
  }

  /** This mode is only received. */
  @Override
  public List<CodeUse> uses(CellContent cell, Edition edition) {
    return List.of();
  }

  private static List<Object> allocation(int group) {
    return List.of(
        IntStream.range(0, Fdd.SLOTS_PER_FRAME)
            .mapToObj(slot -> Integer.toString(SscAllocation.code(group, slot) + 1))
            .collect(Collectors.joining(" ")));
  }

  private static List<Object> scrambling(int code) {
    IqBuffer chips = new IqBuffer(Fdd.CHIPS_PER_FRAME);
    DownlinkScrambling.primary(code, 0, chips.length(), chips, 0);
    return List.of(CodeListings.hex(chips.re), CodeListings.hex(chips.im));
  }
}
