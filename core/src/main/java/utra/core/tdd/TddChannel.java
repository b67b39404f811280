package utra.core.tdd;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import utra.core.plan.DataSource;
import utra.core.plan.FramePattern;
import utra.core.plan.Origin;
import utra.core.plan.PowerPlan;
import utra.core.plan.TransportChannel;

/**
 * One CCTrCH on its physical channels, or a PICH.
 *
 * @param codes in the order of the allocation message
 * @param power the Ec/Ior of each code; where empty, the reference power
 * @param tfciBits 0, 4, 8, 16 or 32 coded bits
 * @param tpc the commands of successive frames, repeated, 1 for up; empty where none is sent
 * @param variableSf uplink: whether a frame with fewer bits moves along the tree's lower branch
 * @param transport where there is none, {@code rawData} is sent uncoded
 * @param puncturingLimit PL, 0.4 to 1
 * @param interleaveBySlot whether the second interleaver covers a slot rather than the frame
 */
public record TddChannel(
    String name,
    Kind kind,
    boolean uplink,
    int burstType,
    List<Code> codes,
    Optional<PowerPlan> power,
    FramePattern frames,
    int tfciBits,
    String tpc,
    boolean variableSf,
    List<TransportChannel> transport,
    DataSource rawData,
    double puncturingLimit,
    boolean interleaveBySlot,
    Optional<Paging> paging,
    Optional<RandomAccess> randomAccess,
    Origin origin) {
  public TddChannel {
    codes = List.copyOf(codes);
    transport = List.copyOf(transport);
  }

  /** TS 25.221 5.2 and 5.3. An uplink DPCH of burst type 3 is the handover access burst. */
  public enum Kind {
    P_CCPCH,
    S_CCPCH,
    PICH,
    DPCH,
    PDSCH,
    PUSCH,
    PRACH
  }

  /**
   * One physical channel.
   *
   * @param code k, from 1
   * @param midamble k, from 1, where the user states it
   * @param carriesTfci whether its slot carries the TFCI; the edition says on which code
   */
  public record Code(int slot, int sf, int code, OptionalInt midamble, boolean carriesTfci) {}

  /**
   * A PICH's part of the paging block (TS 25.221 5.3.7, 6.2.2). Its block starts at the offset of
   * the channel's frame pattern, whose length is N_PICH.
   *
   * @param indicatorSymbols L_PI: 2, 4 or 8
   * @param paged the values PI that are set
   * @param pch the S-CCPCH whose PCH block follows after {@code gapFrames}; empty for none
   * @param subChannels N_PCH, each of two frames
   */
  public record Paging(
      int indicatorSymbols, List<Integer> paged, String pch, int gapFrames, int subChannels) {}

  /** A PRACH's midambles (TS 25.221 5.3.3.3). */
  public record RandomAccess(boolean oddShiftsOnly, boolean invertedCodeToo) {}
}
